package apse.impulse.tail;

import apse.impulse.analysis.Onset;
import apse.impulse.analysis.Samples;
import apse.impulse.tail.RoomFacts.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a response dies away, band by band, and what that makes it. Rumble and hiss have no say, as it is judged in the
 * middle of hearing. It holds no samples, and serves every rate and size at which the response is played.
 */
public final class RoomAnalysis {
    /** Slices of about 40 ms tell the bass from the middle; a small room is over too soon for them. */
    private static final double SLICE_SECONDS = 0.03;

    private static final double SMALL_ROOM_SECONDS = 0.6;
    private static final double SHORTEST_ROOM_SECONDS = 0.1;

    private static final double MIDDLE_HZ = 707;
    private static final double LOWEST_HEARD_HZ = 20;
    private static final double HIGHEST_HEARD_HZ = 20_000;

    /** The slices of a room's tail stray from its course by a decibel or two, and those of a spring by little more. */
    private static final double MOST_UNEVEN_DB = 5;

    /** What falls by less than this has to be twice as even to pass for a room, or rustling leaves would. */
    private static final double SHALLOW_DB = 25;

    /** A room is loudest within this share of its decay time. */
    private static final double LATEST_PEAK = 0.3;

    /** Steady sound within 20 dB of the loudest slice is part of a texture, and no recording's noise. */
    private static final double HIGHEST_FLOOR = 0.01;

    /** A late slice is an echo if it is 15 dB above where the decay had got to, and within 35 dB of the loudest. */
    private static final double ECHO_RISE = 30;

    private static final double FAINTEST_ECHO = 3e-4;

    /** A floor with less than this share of the response's energy is not heard. */
    private static final double AUDIBLE_FLOOR = 1e-7;

    /** A cabinet has less of its energy than this after the first 20 ms, even if the room around it can be heard. */
    private static final double LEAST_LATE_SHARE = 0.02;

    /** Times are in slices; {@code start} is the first after the loudest, and {@code overall} null if too few follow. */
    private record Bands(
            Kind kind,
            Octaves recorded,
            double onset,
            int start,
            @Nullable BandDecay overall) {
        OptionalDouble midT30(double size) {
            return overall == null || kind != Kind.ROOM
                    ? OptionalDouble.empty()
                    : recorded.midT30(
                            size,
                            energies ->
                                    BandDecay.ofBass(energies, start, overall).withoutNoise());
        }
    }

    private final Bands bands;
    private final List<BandDecay> decays;
    private final OptionalDouble seconds;
    private final Arrivals arrivals;

    private RoomAnalysis(Bands bands, float[][] channels, double rate) {
        this.bands = bands;
        decays = decays(bands);
        seconds = bands.midT30(1);
        arrivals = Arrivals.of(channels, rate, seconds.orElse(Double.MAX_VALUE));
    }

    public static RoomAnalysis of(float[][] channels, double rate) {
        return new RoomAnalysis(bands(channels, rate, Octaves::of), channels, rate);
    }

    /** The same as {@link #decaySeconds()}, with no more work than that needs. */
    public static OptionalDouble decaySeconds(float[][] channels, double rate) {
        return bands(channels, rate, Octaves::middleOf).midT30(1);
    }

    private static Bands bands(float[][] channels, double rate, BiFunction<float[][], Slices, Octaves> measure) {
        double onset = Onset.of(channels, rate) / rate;
        double sounding = Samples.soundingFrames(channels) / rate - onset;
        Bands bands = judged(measure.apply(channels, new Slices(sliceSeconds(sounding), rate)), onset);
        Slices finer =
                new Slices(sliceSeconds(Math.min(sounding, bands.midT30(1).orElse(0))), rate);
        if (finer.size < bands.recorded.slices().size) {
            bands = judged(measure.apply(channels, finer), onset);
        }
        if (sounding < SHORTEST_ROOM_SECONDS
                || (bands.kind == Kind.ROOM && bands.midT30(1).orElse(0) < SHORTEST_ROOM_SECONDS)) {
            bands = new Bands(Kind.TOO_SHORT, bands.recorded, bands.onset, bands.start, bands.overall);
        }
        return bands;
    }

    private static double sliceSeconds(double decaySeconds) {
        return decaySeconds < SMALL_ROOM_SECONDS ? SLICE_SECONDS / 2 : SLICE_SECONDS;
    }

    private static Bands judged(Octaves recorded, double onset) {
        int count = recorded.length();
        double[] judged = recorded.middle();
        int start = 1
                + IntStream.range(0, count)
                        .reduce(0, (loudest, slice) -> judged[slice] > judged[loudest] ? slice : loudest);
        double first = onset * recorded.slices().perSecond();
        if (start + BandDecay.LEAST_SLICES > count) {
            return new Bands(Kind.STEADY, recorded, first, start, null);
        }
        BandDecay overall = BandDecay.ofWhole(judged, start);
        return new Bands(kindOf(judged, overall, start, first), recorded, first, start, overall);
    }

    private static List<BandDecay> decays(Bands bands) {
        BandDecay overall = bands.overall;
        if (overall == null || bands.kind != Kind.ROOM) {
            return List.of();
        }
        BandDecay[] decays = new BandDecay[bands.recorded.slices().bands()];
        for (int band = 0; band < decays.length; band++) {
            double[] energies = bands.recorded.band(band);
            decays[band] = band > 0 && bands.recorded.slices().centreHz(band) > MIDDLE_HZ
                    ? BandDecay.ofTreble(energies, bands.start, overall, decays[band - 1])
                    : BandDecay.ofBass(energies, bands.start, overall);
        }
        return List.of(decays);
    }

    private static Kind kindOf(double[] energies, BandDecay decay, int start, double onset) {
        boolean shallow = decay.fall * (decay.seam - start) < SHALLOW_DB;
        if (unevenDb(energies, decay, start) > (shallow ? MOST_UNEVEN_DB / 2 : MOST_UNEVEN_DB)
                || comesBack(energies, start, decay.seam)) {
            return Kind.UNEVEN;
        }
        if (!decay.decays || decay.floor > HIGHEST_FLOOR * energies[start - 1]) {
            return Kind.STEADY;
        }
        double decayTime = 2 * (decay.timeOf(decay.remaining(start) / 1000) - start);
        return start - onset - 2 > LATEST_PEAK * decayTime ? Kind.UNEVEN : Kind.ROOM;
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

    /** The mid-band T30; empty for a response that does not die away as a room does. */
    public OptionalDouble decaySeconds() {
        return seconds;
    }

    /** For the response at {@code size} times its length, after a lead-in of so many of its own seconds. */
    public RoomFacts facts(double size, double leadInSeconds) {
        boolean room = bands.kind == Kind.ROOM;
        double own = room ? size * (size == 1 ? seconds : bands.midT30(size)).orElse(seconds.orElse(0)) : 0;
        Optional<Arrivals> parts = arrivals(size, leadInSeconds);
        return new RoomFacts(
                bands.kind,
                own,
                room && hasFloor(),
                parts.map(Arrivals::directEnd).orElse(0.0),
                parts.map(Arrivals::earlyEnd).orElse(0.0));
    }

    /** Likewise; empty for a response that is all direct sound. */
    public Optional<Arrivals> arrivals(double size, double leadInSeconds) {
        return arrivals.lateShare() > LEAST_LATE_SHARE
                ? Optional.of(arrivals.placed(size, leadInSeconds))
                : Optional.empty();
    }

    private boolean hasFloor() {
        double noise = 0;
        double whole = 0;
        for (int band = 0; band < decays.size(); band++) {
            double heard = bands.recorded.slices().shareBetween(band, LOWEST_HEARD_HZ, HIGHEST_HEARD_HZ);
            noise += heard * decays.get(band).noise;
            whole += heard * decays.get(band).remaining(0);
        }
        return noise > AUDIBLE_FLOOR * whole;
    }

    /** The decay of these channels: the analysed ones, turned, at another rate and size, or with their lead-in. */
    public RoomDecay placedOn(float[][] channels, int rate, double size, double leadInSeconds) {
        RoomFacts facts = facts(size, leadInSeconds);
        if (facts.kind() != Kind.ROOM) {
            return new RoomDecay(facts, null);
        }
        Slices slices = bands.recorded.slices().resampled(rate, size);
        double step = bands.recorded.slices().perSecond() / slices.perSecond() / size;
        double leadIn = size * leadInSeconds * slices.perSecond();
        List<BandDecay> retimed =
                decays.stream().map(band -> band.retimed(step, leadIn)).toList();
        return new RoomDecay(
                facts,
                new RoomDecay.Model(
                        slices, leadIn + bands.onset / step, retimed, new Continuation(channels, slices, retimed)));
    }
}
