package apse.app.play;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Tells two MIDI clocks apart that arrive on one port, as JACK and PipeWire merge their sources. Only timing can: the
 * ticks of one sender lie on a straight line, and those of two together do not.
 */
final class MergedClocks {
    /** Up to so many senders are looked for. */
    private static final int MOST_SENDERS = 3;

    /** A tick that is further than this from its line is not on it. */
    private static final double LOOSEST_NANOS = 1.5e6;

    /** One sender's line must fit this many times better than a line through all ticks, or it is only an unsteady clock. */
    private static final double CLEARLY_BETTER = 5;

    /** A line through all ticks that fits as well as this leaves no doubt. */
    private static final double STEADY_NANOS = 0.5e6;

    private static final double MOST_MISSED = 0.2;
    private static final int LEAST_TICKS = 12;
    private static final double SAME_TEMPO_SHARE = 0.02;

    private MergedClocks() {}

    /**
     * The time between the ticks of one sender; empty if there seems to be no other. The sender whose spacing is that
     * {@code followed} so far keeps the lead, and otherwise the fastest has it.
     */
    static OptionalDouble spacingOfOne(long[] ticks, double followed) {
        double unsteadiness = offOneLine(ticks);
        if (unsteadiness < STEADY_NANOS) {
            return OptionalDouble.empty();
        }
        double tolerance = Math.min(LOOSEST_NANOS, unsteadiness / CLEARLY_BETTER);
        OptionalDouble fastest = OptionalDouble.empty();
        for (int steps = ticks.length - 2; steps >= Math.max(LEAST_TICKS, ticks.length / (2 * MOST_SENDERS)); steps--) {
            OptionalDouble spacing = lineOf(steps, ticks, tolerance);
            if (spacing.isPresent() && Math.abs(spacing.getAsDouble() / followed - 1) < SAME_TEMPO_SHARE) {
                return spacing;
            }
            fastest = fastest.isPresent() ? fastest : spacing;
        }
        return fastest;
    }

    /** How far the ticks are from lying evenly: the distance that a quarter of them exceed. */
    private static double offOneLine(long[] ticks) {
        double spacing = (double) (ticks[ticks.length - 1] - ticks[0]) / (ticks.length - 1);
        double[] errors = new double[ticks.length];
        Arrays.setAll(errors, index -> Math.abs(ticks[index] - ticks[0] - index * spacing));
        Arrays.sort(errors);
        return errors[3 * errors.length / 4];
    }

    /** The spacing of a line that runs in so many steps from one of the first ticks to one of the last. */
    private static OptionalDouble lineOf(int steps, long[] ticks, double tolerance) {
        for (int first = 0; first <= MOST_SENDERS; first++) {
            for (int last = ticks.length - 1; last >= ticks.length - 1 - MOST_SENDERS; last--) {
                double spacing = (double) (ticks[last] - ticks[first]) / steps;
                int missed = 0;
                for (int step = 1; step < steps && missed <= MOST_MISSED * steps; step++) {
                    missed += distanceToNearest(ticks, ticks[first] + (long) (step * spacing)) > tolerance ? 1 : 0;
                }
                if (missed <= MOST_MISSED * steps) {
                    return OptionalDouble.of(spacing);
                }
            }
        }
        return OptionalDouble.empty();
    }

    private static long distanceToNearest(long[] ticks, long time) {
        int found = Arrays.binarySearch(ticks, time);
        int after = Math.min(ticks.length - 1, -found - 1);
        return found >= 0 ? 0 : Math.min(Math.abs(ticks[after] - time), Math.abs(ticks[Math.max(0, after - 1)] - time));
    }
}
