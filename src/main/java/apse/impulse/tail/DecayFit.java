package apse.impulse.tail;

import apse.impulse.analysis.DecayTime;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * Finds how far a room's bands must be stretched for a decay time. That is not quite the ratio of the times: the early
 * sound stays as it is, and weighs less against a longer tail, more so in one octave than in the next.
 */
final class DecayFit {
    /** The octaves that keep their proportions exactly. The others follow the first two. */
    static final List<Double> OCTAVES_HZ = List.of(500.0, 1000.0, 2000.0);

    /** Results up to this long are measured themselves, as they span too few slices to be foretold. */
    private static final double MEASURED_SECONDS = 1.5;

    private static final double MEASURING_SLICE_SECONDS = 0.015;
    private static final double CLOSE_ENOUGH = 1.01;
    private static final int MOST_TRIES = 6;

    /** No factor strays further than this from the ratio of the times. */
    private static final double FURTHEST = 3;

    /** For {@link Tail.Band#UNSTATED}: how far the two meanings may differ, and how far an octave may then stray. */
    private static final double AGREEING = 1.15;

    private static final double LEEWAY = 1.09;

    /** A room that keeps its own time is stretched only if its new tail would change that by more than this. */
    private static final double OWN_LEEWAY = 1.03;

    private final RoomDecay.Model room;
    private final double seconds;
    private final double early;
    private final double plain;
    private final Function<Stretch, float[][]> trial;
    private final double[] factors = new double[OCTAVES_HZ.size()];

    /** {@code trial} renders a stretch, so that it can be measured. */
    DecayFit(RoomDecay.Model room, double ownSeconds, Tail tail, Function<Stretch, float[][]> trial) {
        this.room = room;
        this.trial = trial;
        seconds = tail.seconds() == Tail.OWN ? ownSeconds : tail.seconds();
        early = Stretch.earlySeconds(Math.min(ownSeconds, seconds));
        plain = seconds / ownSeconds;
        Arrays.fill(factors, plain);
        if (tail.band() == Tail.Band.MID) {
            fitOctaves(errors(), tail.seconds() == Tail.OWN ? OWN_LEEWAY : 1);
            return;
        }
        fitOverall();
        if (tail.band() == Tail.Band.UNSTATED) {
            double[] errors = errors();
            fitOctaves(errors, isWithin(Math.sqrt(errors[0] * errors[1]), AGREEING) ? LEEWAY : 1);
        }
    }

    /** The fitted stretch, times a further factor that depends on the frequency. */
    Stretch stretch(DoubleUnaryOperator further) {
        return new Stretch(room, early, hertz -> factorAt(hertz) * further.applyAsDouble(hertz));
    }

    private double factorAt(double hertz) {
        // The octaves are places 0 to 2, and one octave beyond them the middle's factor holds again.
        double place = Math.log(hertz / OCTAVES_HZ.get(0)) / Math.log(2);
        int below = (int) Math.floor(Math.max(-1, Math.min(factors.length, place)));
        double along = Math.max(0, Math.min(1, place - below));
        return (1 - along) * factorOf(below) + along * factorOf(below + 1);
    }

    private double factorOf(int octave) {
        return octave >= 0 && octave < factors.length ? factors[octave] : (factors[0] + factors[1]) / 2;
    }

    private void fitOverall() {
        for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
            Stretch stretch = stretch(hertz -> 1);
            OptionalDouble result = seconds < MEASURED_SECONDS
                    ? DecayTime.t30(trial.apply(stretch), room.slices().rate)
                    : stretch.foretold().overallT30();
            double error = result.orElse(seconds) / seconds;
            if (isWithin(error, CLOSE_ENOUGH)) {
                return;
            }
            Arrays.fill(factors, plain * limited(factors[0] / error / plain, FURTHEST));
        }
    }

    private void fitOctaves(double[] first, double leeway) {
        double[] errors = first;
        for (int attempt = 1;
                !Arrays.stream(errors).allMatch(error -> isWithin(error, leeway * CLOSE_ENOUGH));
                attempt++) {
            for (int octave = 0; octave < factors.length; octave++) {
                double beyond = errors[octave] / limited(errors[octave], leeway);
                factors[octave] = plain * limited(factors[octave] / beyond / plain, FURTHEST);
            }
            if (attempt == MOST_TRIES) {
                return;
            }
            errors = errors();
        }
    }

    /** Each octave's T30, against its share of the time asked for. */
    private double[] errors() {
        Stretch stretch = stretch(hertz -> 1);
        Octaves result = seconds < MEASURED_SECONDS
                ? Octaves.middleOf(trial.apply(stretch), new Slices(MEASURING_SLICE_SECONDS, room.slices().rate))
                : stretch.foretold();
        double[] errors = new double[factors.length];
        Arrays.setAll(errors, octave -> {
            double wanted = seconds * room.proportions().get(octave);
            return result.t30(OCTAVES_HZ.get(octave)).orElse(wanted) / wanted;
        });
        return errors;
    }

    private static boolean isWithin(double ratio, double most) {
        return ratio < most && ratio > 1 / most;
    }

    private static double limited(double ratio, double most) {
        return Math.max(1 / most, Math.min(most, ratio));
    }
}
