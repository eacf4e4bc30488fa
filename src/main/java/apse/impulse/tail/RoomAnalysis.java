package apse.impulse.tail;

import static java.util.Objects.requireNonNull;

import apse.impulse.analysis.Samples;
import apse.impulse.tail.RoomFacts.Kind;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How a response begins and how it dies away, band by band. It holds no samples, and serves every rate and size at which
 * the response is played.
 */
public final class RoomAnalysis {
    /** Above this, air lets no band ring much longer than those below it. */
    private static final double TREBLE_HZ = 2000;

    private static final double LOWEST_HEARD_HZ = 20;
    private static final double HIGHEST_HEARD_HZ = 20_000;

    /** Noise with less than this share of the response's energy is not heard: in the middle of hearing, and in all. */
    private static final double AUDIBLE_IN_MIDDLE = 1e-7;

    private static final double AUDIBLE = 1e-5;

    /**
     * A cabinet that rings for {@code CABINET_SECONDS} has less of its energy than this after the first 20 ms. The longer
     * a response rings, the surer it is a room, and the less it need have there, down to {@code LEAST_LATE_SHARE}.
     */
    private static final double CABINET_LATE_SHARE = 0.1;

    private static final double CABINET_SECONDS = 0.15;
    private static final double LEAST_LATE_SHARE = 1e-3;

    private final BroadbandDecay judged;
    private final List<BandDecay> bands;
    private final OptionalDouble seconds;
    private final Optional<Arrivals> arrivals;

    private RoomAnalysis(float[][] channels, double rate) {
        judged = BroadbandDecay.of(channels, rate, Octaves::of);
        bands = judged.kind() == Kind.ROOM ? bandsOf(judged) : List.of();
        seconds = judged.midT30(1);
        double ring = Math.min(
                Samples.soundingFrames(channels) / rate,
                seconds.orElse(judged.kind() == Kind.TOO_SHORT ? 0 : Double.MAX_VALUE));
        double least = Math.max(LEAST_LATE_SHARE, CABINET_LATE_SHARE * Math.pow(CABINET_SECONDS / ring, 2));
        arrivals = Optional.of(Arrivals.of(channels, rate, ring)).filter(found -> found.lateShare() > least);
    }

    public static RoomAnalysis of(float[][] channels, double rate) {
        return new RoomAnalysis(channels, rate);
    }

    private static List<BandDecay> bandsOf(BroadbandDecay judged) {
        BandDecay middle = requireNonNull(judged.middle());
        Slices slices = judged.recorded().slices();
        BandDecay[] bands = new BandDecay[slices.bands()];
        for (int band = 0; band < bands.length; band++) {
            double[] energies = judged.recorded().band(band);
            bands[band] = band > 0 && slices.centreHz(band) > TREBLE_HZ
                    ? BandDecay.ofTreble(energies, judged.start(), middle, bands[band - 1])
                    : BandDecay.ofBass(energies, judged.start(), middle);
        }
        return List.of(bands);
    }

    /** The mid-band T30; empty for a response that does not die away. */
    public OptionalDouble decaySeconds() {
        return seconds;
    }

    /** The same, with no more work than that needs. */
    public static OptionalDouble decaySeconds(float[][] channels, double rate) {
        return BroadbandDecay.of(channels, rate, Octaves::middleOf).midT30(1);
    }

    /** For the response at {@code size} times its length, after a lead-in of so many of its own seconds. */
    public RoomFacts facts(double size, double leadInSeconds) {
        boolean room = judged.kind() == Kind.ROOM;
        double own = room ? (size == 1 ? seconds : judged.midT30(size)).orElse(size * seconds.orElse(0)) : 0;
        Optional<Arrivals> parts = arrivals(size, leadInSeconds);
        return new RoomFacts(
                judged.kind(),
                own,
                room && hasFloor(),
                parts.map(Arrivals::directEnd).orElse(0.0),
                parts.map(Arrivals::earlyEnd).orElse(0.0));
    }

    /** Likewise; empty for a response that is all direct sound. */
    public Optional<Arrivals> arrivals(double size, double leadInSeconds) {
        return arrivals.map(found -> found.placed(size, leadInSeconds));
    }

    private boolean hasFloor() {
        double noise = 0;
        double whole = 0;
        for (int band = 0; band < bands.size(); band++) {
            double heard = judged.recorded().slices().shareBetween(band, LOWEST_HEARD_HZ, HIGHEST_HEARD_HZ);
            noise += heard * bands.get(band).noise;
            whole += heard * bands.get(band).remaining(0);
        }
        BandDecay middle = requireNonNull(judged.middle());
        return middle.noise > AUDIBLE_IN_MIDDLE * middle.remaining(0) || noise > AUDIBLE * whole;
    }

    /** The decay of these channels: the analysed ones, turned, at another rate and size, or with their lead-in. */
    public RoomDecay placedOn(float[][] channels, int rate, double size, double leadInSeconds) {
        RoomFacts facts = facts(size, leadInSeconds);
        if (facts.kind() != Kind.ROOM) {
            return new RoomDecay(facts, null);
        }
        Slices analysed = judged.recorded().slices();
        Slices slices = analysed.resampled(rate, size);
        double step = analysed.perSecond() / slices.perSecond() / size;
        double leadIn = size * leadInSeconds * slices.perSecond();
        List<BandDecay> retimed =
                bands.stream().map(band -> band.retimed(step, leadIn)).toList();
        List<Double> proportions = DecayFit.OCTAVES_HZ.stream()
                .map(hertz -> judged.t30(hertz, size).orElse(facts.ownSeconds()) / facts.ownSeconds())
                .toList();
        SyntheticTail continuation = new SyntheticTail(channels, slices, retimed);
        return new RoomDecay(
                facts, new RoomDecay.Model(slices, leadIn + judged.onset() / step, retimed, proportions, continuation));
    }
}
