package apse.impulse.tail;

import apse.impulse.analysis.DecayTime;
import apse.impulse.analysis.Onset;
import apse.impulse.analysis.Samples;
import apse.impulse.tail.RoomFacts.Kind;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What kind of response this is, and how long it rings. Both are judged in the middle of hearing, where rumble and hiss
 * have no say. Times are in slices.
 *
 * @param start the first slice after the loudest, from which the decay is followed
 * @param middle the decay from 250 Hz to 4 kHz; null if there is none to put a time to
 */
record BroadbandDecay(
        Kind kind,
        Octaves recorded,
        double onset,
        int start,
        @Nullable BandDecay middle) {
    /** Slices of about 40 ms tell the bass from the middle; a small room is over too soon for them. */
    private static final double SLICE_SECONDS = 0.03;

    private static final double SMALL_ROOM_SECONDS = 0.6;
    private static final double SHORTEST_ROOM_SECONDS = 0.1;

    /** The slices of a hall's tail stray from its course by a decibel or two, and those of a flutter echo by six. */
    private static final double MOST_UNEVEN_DB = 7;

    /** What falls by less than this has to be far more even to pass for a room, or rustling leaves would. */
    private static final double SHALLOW_DB = 20;

    private static final double MOST_UNEVEN_IF_SHALLOW_DB = 2.5;

    /** A room is loudest within this share of its decay time. */
    private static final double LATEST_PEAK = 0.3;

    /** Steady sound within 20 dB of the loudest slice is part of a texture, and no recording's noise. */
    private static final double HIGHEST_FLOOR = 0.01;

    /** A late slice is an echo if it is 15 dB above where the decay had got to, and within 35 dB of the loudest. */
    private static final double ECHO_RISE = 30;

    private static final double FAINTEST_ECHO = 3e-4;

    private static final double LONGEST_GAP_SECONDS = 0.2;

    /** A slice that holds more than this of all that follows a gap is a single echo. */
    private static final double MOST_OF_TAIL = 0.4;

    static BroadbandDecay of(float[][] channels, double rate, BiFunction<float[][], Slices, Octaves> measure) {
        double onset = Onset.of(channels, rate) / rate;
        double sounding = Samples.soundingFrames(channels) / rate - onset;
        BroadbandDecay judged = of(measure.apply(channels, slicesFor(sounding, rate)), onset);
        Slices finer = slicesFor(Math.min(sounding, judged.midT30(1).orElse(0)), rate);
        if (finer.size < judged.recorded.slices().size) {
            judged = of(measure.apply(channels, finer), onset);
        }
        double seconds = judged.midT30(1).orElse(judged.kind == Kind.ROOM ? 0 : sounding);
        return Math.min(sounding, seconds) < SHORTEST_ROOM_SECONDS
                ? new BroadbandDecay(Kind.TOO_SHORT, judged.recorded, judged.onset, judged.start, judged.middle)
                : judged;
    }

    private static Slices slicesFor(double decaySeconds, double rate) {
        return new Slices(decaySeconds < SMALL_ROOM_SECONDS ? SLICE_SECONDS / 2 : SLICE_SECONDS, rate);
    }

    private static BroadbandDecay of(Octaves recorded, double onsetSeconds) {
        double[] energies = recorded.middle();
        double perSecond = recorded.slices().perSecond();
        int start = 1 + loudest(energies, 0, energies.length);
        BroadbandDecay first = from(start, recorded, energies, onsetSeconds * perSecond);
        int searched = Math.min(energies.length, start + (int) (LONGEST_GAP_SECONDS * perSecond));
        if (first.kind != Kind.UNEVEN || start + 1 >= searched) {
            return first;
        }
        // Close to the source in a large hall, a gap lies between the direct sound and the tail.
        int rise = loudest(energies, start + 1, searched);
        boolean tail = energies[rise]
                < MOST_OF_TAIL * Arrays.stream(energies, rise, energies.length).sum();
        BroadbandDecay later = from(rise + 1, recorded, energies, first.onset);
        return tail && later.kind == Kind.ROOM ? later : first;
    }

    private static int loudest(double[] energies, int from, int to) {
        return IntStream.range(from, to)
                .reduce(from, (loudest, slice) -> energies[slice] > energies[loudest] ? slice : loudest);
    }

    private static BroadbandDecay from(int start, Octaves recorded, double[] energies, double onset) {
        if (start + BandDecay.LEAST_SLICES > energies.length) {
            return new BroadbandDecay(Kind.STEADY, recorded, onset, start, null);
        }
        BandDecay decay = BandDecay.ofMiddle(energies, start, recorded.slices().perSecond());
        boolean shallow = decay.fall * (decay.seam - start) < SHALLOW_DB;
        if (comesBack(energies, start, decay.seam)) {
            return new BroadbandDecay(Kind.UNEVEN, recorded, onset, start, null);
        }
        if (unevenDb(energies, decay, start) > (shallow ? MOST_UNEVEN_IF_SHALLOW_DB : MOST_UNEVEN_DB)) {
            // The repeats of an echo have a decay time, though they are no tail.
            return new BroadbandDecay(Kind.UNEVEN, recorded, onset, start, shallow ? null : decay);
        }
        if (!decay.decays || decay.floor > HIGHEST_FLOOR * energies[start - 1]) {
            return new BroadbandDecay(Kind.STEADY, recorded, onset, start, null);
        }
        double decayTime = 2 * (decay.timeOf(decay.remaining(start) / 1000) - start);
        Kind kind = start - onset - 2 > LATEST_PEAK * decayTime ? Kind.UNEVEN : Kind.ROOM;
        return new BroadbandDecay(kind, recorded, onset, start, decay);
    }

    /** Whether an echo follows the seam, which a continued tail would wipe out. */
    private static boolean comesBack(double[] energies, int start, int seam) {
        double lowest = energies[seam - 1];
        for (int slice = seam; slice < energies.length; slice++) {
            lowest = Math.min(lowest, energies[slice]);
            if (energies[slice] > Math.max(ECHO_RISE * lowest, FAINTEST_ECHO * energies[start - 1])) {
                return true;
            }
        }
        return false;
    }

    /** The spread of the share that each slice has of what is still to come. In an even decay it is constant. */
    private static double unevenDb(double[] energies, BandDecay decay, int start) {
        double[] shares = IntStream.range(start, decay.seam)
                .mapToDouble(slice -> 10 * Math.log10(1e-9 + energies[slice] / decay.remaining(slice)))
                .toArray();
        double mean = Arrays.stream(shares).average().orElse(0);
        return Math.sqrt(Arrays.stream(shares)
                .map(share -> (share - mean) * (share - mean))
                .average()
                .orElse(0));
    }

    /** The T30 of the octave around {@code hertz}, in seconds, once the response is {@code size} times as long. */
    OptionalDouble t30(double hertz, double size) {
        if (middle == null) {
            return OptionalDouble.empty();
        }
        double[] energies = recorded.octave(hertz * size);
        double[] sound = BandDecay.ofBass(energies, start, middle).withoutNoise(energies);
        return DecayTime.ofEnergies(sound, recorded.slices().perSecond() / size);
    }

    /** What ISO 3382 quotes for a room: the mean of the octaves at 500 Hz and 1 kHz. */
    OptionalDouble midT30(double size) {
        return DoubleStream.concat(t30(500, size).stream(), t30(1000, size).stream())
                .average();
    }
}
