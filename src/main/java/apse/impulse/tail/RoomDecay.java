package apse.impulse.tail;

import apse.impulse.analysis.DecayTime;
import apse.impulse.analysis.Onset;
import apse.impulse.analysis.Samples;
import apse.impulse.tail.RoomFacts.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The analysis of a response's decay. It holds no samples, so it is cheap to keep while a knob turns. */
public final class RoomDecay {
    /** Slices of about 40 ms tell the bass from the middle; a small room is over too soon for them. */
    private static final double SLICE_SECONDS = 0.03;

    private static final double SMALL_ROOM_SECONDS = 0.6;
    private static final double SHORTEST_ROOM_SECONDS = 0.1;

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

    /** Results up to this long are measured themselves, as they span too few slices to be foretold. */
    private static final double MEASURED_SECONDS = 1.5;

    private static final double CLOSE_ENOUGH = 0.01;
    private static final int MOST_TRIES = 6;

    private final RoomFacts facts;
    private final @Nullable Model model;

    /** Times are in slices; {@code energies} has a row for each band. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Model(Slices slices, double onset, double[][] energies, List<BandDecay> bands, Continuation continuation) {}

    private RoomDecay(RoomFacts facts, @Nullable Model model) {
        this.facts = facts;
        this.model = model;
    }

    private static RoomDecay none(Kind kind) {
        return new RoomDecay(new RoomFacts(kind, 0, false), null);
    }

    public static RoomDecay of(float[][] channels, int rate) {
        OptionalDouble measured = DecayTime.t30(channels, rate);
        int onset = Onset.of(channels, rate);
        int frames = Samples.soundingFrames(channels);
        double rough = Math.min(measured.orElse(Double.MAX_VALUE), (double) (frames - onset) / rate);
        if (rough < SHORTEST_ROOM_SECONDS) {
            return none(Kind.TOO_SHORT);
        }
        Slices slices = new Slices(rough < SMALL_ROOM_SECONDS ? SLICE_SECONDS / 2 : SLICE_SECONDS, rate);
        double[][] energies = energies(channels, slices, frames / slices.hop);
        double[] whole = new double[energies[0].length];
        Arrays.setAll(
                whole,
                at -> Arrays.stream(energies).mapToDouble(band -> band[at]).sum());
        int start = 1
                + IntStream.range(0, whole.length)
                        .reduce(0, (loudest, slice) -> whole[slice] > whole[loudest] ? slice : loudest);
        if (start + BandDecay.LEAST_SLICES > whole.length) {
            return none(Kind.STEADY);
        }
        BandDecay overall = new BandDecay(whole, start, 0);
        double first = (double) onset / slices.hop;
        boolean shallow = overall.fall * (overall.seam - start) < SHALLOW_DB;
        if (unevenDb(whole, overall, start) > (shallow ? MOST_UNEVEN_DB / 2 : MOST_UNEVEN_DB)
                || comesBack(whole, start, overall.seam)) {
            return none(Kind.UNEVEN);
        }
        if (!overall.decays || overall.floor > HIGHEST_FLOOR * whole[start - 1]) {
            return none(Kind.STEADY);
        }
        List<BandDecay> bands = Arrays.stream(energies)
                .map(band -> new BandDecay(band, start, overall.fall))
                .toList();
        Model model = new Model(slices, first, energies, bands, new Continuation(channels, slices, bands));
        double fitted = new Stretch(model, 0, hertz -> 1).foretoldT30().orElse(60 / overall.fall / slices.perSecond());
        if (start - first - 2 > LATEST_PEAK * fitted * slices.perSecond()) {
            return none(Kind.UNEVEN);
        }
        // The plain measurement is the finer one, unless a floor or an early end has misled it.
        double own = Math.abs(measured.orElse(0) / fitted - 1) < 0.1 ? measured.orElse(fitted) : fitted;
        boolean hasFloor = overall.floor * (whole.length - overall.seam) > AUDIBLE_FLOOR * overall.remaining(0);
        return new RoomDecay(new RoomFacts(Kind.ROOM, own, hasFloor), model);
    }

    private static double[][] energies(float[][] channels, Slices slices, int count) {
        double[][] energies = new double[slices.bands()][count];
        float[] spectrum = new float[slices.size];
        for (float[] channel : channels) {
            Samples.stopIfInterrupted();
            for (int slice = 0; slice < count; slice++) {
                slices.measure(channel, slice, spectrum);
                for (int band = 0; band < energies.length; band++) {
                    energies[band][slice] += Samples.energy(spectrum, slices.from(band), slices.to(band));
                }
            }
        }
        return energies;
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

    public RoomFacts facts() {
        return facts;
    }

    /** The analysed {@code channels} with this decay and no noise floor; the same arrays if there is nothing to do. */
    public float[][] apply(float[][] channels, Tail tail) {
        if (model == null || !(tail.changesDecay() || facts.hasFloor())) {
            return channels;
        }
        double own = facts.ownSeconds();
        double seconds = tail.seconds() == Tail.OWN ? own : tail.seconds();
        double early = Stretch.earlySeconds(Math.min(own, seconds));
        double factor = tail.seconds() == Tail.OWN ? 1 : factorFor(model, channels, seconds, early);
        return new Stretch(model, early, hertz -> factor * tail.factorAt(hertz)).render(channels);
    }

    /** The early sound is not stretched, so the factor that gives a T30 is not quite the ratio of the times. */
    private double factorFor(Model room, float[][] channels, double seconds, double early) {
        double plain = seconds / facts.ownSeconds();
        double factor = plain;
        for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
            double tried = factor;
            Stretch stretch = new Stretch(room, early, hertz -> tried);
            OptionalDouble result = seconds < MEASURED_SECONDS
                    ? DecayTime.t30(stretch.render(channels), room.slices().rate)
                    : stretch.foretoldT30();
            double error = result.orElse(seconds) / seconds;
            if (Math.abs(error - 1) < CLOSE_ENOUGH) {
                break;
            }
            factor = Math.max(plain / 2, Math.min(2 * plain, factor / error));
        }
        return factor;
    }
}
