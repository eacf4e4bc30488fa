package apse.device.pacing;

import apse.device.pacing.Geometry.Clocks;

/**
 * Finds out whether the two lines run on different clocks, and then steers the resampling ratio with a critically
 * damped proportional-integral loop. Until then the ratio is exactly one.
 */
final class DriftTracker {
    /** Per second. Slow enough that the noise of the fill bends the pitch by a fraction of a cent. */
    private static final double PROPORTIONAL = 0.25;

    private static final double INTEGRAL = PROPORTIONAL * PROPORTIONAL / 4;

    /** 1000 ppm: several times the error of any crystal, and under two cents. */
    private static final double MOST_DRIFT = 1e-3;

    private static final int WINDOWS_TO_BE_SURE = 3;

    /** Per window: a burst is remembered for some seconds. */
    private static final double UNREST_DECAY = 0.95;

    private final Geometry geometry;
    private double baseline = Double.NaN;
    private double baselinePeak;
    private double unrest;
    private double baselineSeconds;
    private int windowsAway;
    private boolean drifting;
    private double drift;
    private double ratio = 1;

    DriftTracker(Geometry geometry) {
        this.geometry = geometry;
    }

    /** The fill was moved on purpose. What is known of the clocks stays. */
    void rebase() {
        baseline = Double.NaN;
        windowsAway = 0;
    }

    void observe(FillWindow window, double seconds, double target, int grain) {
        if (drifting) {
            double error = (window.mean() - target) / geometry.rate();
            drift = limit(drift + INTEGRAL * error * seconds);
            ratio = 1 + limit(drift + PROPORTIONAL * error);
        } else if (Double.isNaN(baseline)) {
            baseline = window.mean();
            baselinePeak = window.most();
            baselineSeconds = 0;
        } else {
            baselineSeconds += seconds;
            double moved = window.mean() - baseline;
            windowsAway = hasSlid(window, grain) ? windowsAway + 1 : 0;
            if (windowsAway == WINDOWS_TO_BE_SURE) {
                drifting = true;
                drift = limit(moved / baselineSeconds / geometry.rate());
            }
        }
    }

    private boolean hasSlid(FillWindow window, int grain) {
        double moved = Math.abs(window.mean() - baseline);
        if (geometry.clocks() == Clocks.SEPARATE) {
            return moved > grain + window.range() / 16;
        }
        // One name may hide two cards, but the proof has to be strong: the mean follows the phase of the polls by up to
        // a grain, and a sound server's fill wanders by more than its steps explain.
        unrest = Math.max(UNREST_DECAY * unrest, window.range() - 2 * geometry.swing());
        return moved > grain + window.range() / 8 + 2 * unrest && Math.abs(window.most() - baselinePeak) > 0.75 * grain;
    }

    boolean isDrifting() {
        return drifting;
    }

    /** Input frames per output frame. */
    double ratio() {
        return ratio;
    }

    private static double limit(double value) {
        return Math.max(-MOST_DRIFT, Math.min(MOST_DRIFT, value));
    }
}
