package apse.effect;

/**
 * A fade between two signals at constant power. Their correlation decides its law: equal gain if they are alike, and
 * equal power if they are unrelated.
 */
final class Crossfade {
    /** Signals that nearly cancel would need a gain that is too large once they stop cancelling. */
    private static final double LEAST_CORRELATION = -0.5;

    private double first;
    private double second;
    private double product;

    /** The gain of a signal that is so far in, from 0 to 1. */
    static float gain(double progress, double correlation) {
        if (progress <= 0 || progress >= 1) {
            return progress <= 0 ? 0 : 1;
        }
        double sine = Math.sin(Math.PI / 2 * progress);
        return (float) (sine / Math.sqrt(1 + 2 * correlation * sine * Math.sqrt(1 - sine * sine)));
    }

    void forget() {
        first = 0;
        second = 0;
        product = 0;
    }

    void compare(StereoBlock a, StereoBlock b, int frames) {
        for (int i = 0; i < frames; i++) {
            first += (double) a.left[i] * a.left[i] + (double) a.right[i] * a.right[i];
            second += (double) b.left[i] * b.left[i] + (double) b.right[i] * b.right[i];
            product += (double) a.left[i] * b.left[i] + (double) a.right[i] * b.right[i];
        }
    }

    /** Of all that was compared. Silence counts as alike. */
    double correlation() {
        return first * second > 0 ? Math.max(LEAST_CORRELATION, product / Math.sqrt(first * second)) : 1;
    }
}
