package apse.impulse.analysis;

/** A second-order Butterworth filter: 3 dB down at its frequency, then 12 dB per octave. */
public record Biquad(double b0, double b1, double b2, double a1, double a2) {
    /** Keeps the state out of the slow denormal range in silence, and is itself too small for a float. */
    private static final double DENORMAL_GUARD = 1e-100;

    /** A frequency at or past the Nyquist frequency is held at this share of the rate. */
    private static final double HIGHEST_SHARE = 0.49;

    public static Biquad lowPass(double hertz, double rate) {
        double k = warp(hertz, rate);
        return over(k, Math.sqrt(2), k * k, 2 * k * k);
    }

    public static Biquad highPass(double hertz, double rate) {
        return highPass(hertz, Math.sqrt(2), rate);
    }

    /** One section of a steeper filter; {@code damping} is one over its Q. */
    static Biquad highPass(double hertz, double damping, double rate) {
        return over(warp(hertz, rate), damping, 1, -2);
    }

    /** The share of the power that passes a high pass and a low pass. All are {@link #warpedToTheFourth}. */
    public static double passed(double frequency, double highPass, double lowPass) {
        return (highPass == 0 ? 1 : frequency / (frequency + highPass)) / (1 + frequency / lowPass);
    }

    public static double warpedToTheFourth(double hertz, double rate) {
        double k = Double.isFinite(hertz) ? warp(hertz, rate) : hertz;
        return k * k * k * k;
    }

    /** The frequency of the analogue filter that the bilinear transform brings to {@code hertz}. */
    public static double warp(double hertz, double rate) {
        double angle = Math.PI * Math.min(HIGHEST_SHARE, hertz / rate);
        // Not tan, which newer JDKs work out in an array where the processor has no routine for it.
        return Math.sin(angle) / Math.cos(angle);
    }

    private static Biquad over(double k, double damping, double outer, double middle) {
        double a0 = 1 + damping * k + k * k;
        return new Biquad(outer / a0, middle / a0, outer / a0, 2 * (k * k - 1) / a0, (1 - damping * k + k * k) / a0);
    }

    /** Filters in place, from rest. */
    public void filter(float[] samples) {
        filter(samples, samples.length);
    }

    /** The same for the first {@code frames}. */
    public void filter(float[] samples, int frames) {
        double first = 0;
        double second = 0;
        for (int i = 0; i < frames; i++) {
            double in = samples[i];
            double out = b0 * in + first;
            first = b1 * in + second - a1 * out;
            second = b2 * in + DENORMAL_GUARD - a2 * out;
            samples[i] = (float) out;
        }
    }
}
