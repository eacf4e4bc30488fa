package apse.dsp;

/** Conversions between decibels and linear ratios. */
public final class Decibels {
    /** What silence reads as, so that no caller has to handle an infinity. */
    public static final double FLOOR = -200;

    private Decibels() {}

    public static double toGain(double decibels) {
        return Math.pow(10, decibels / 20);
    }

    public static double ofGain(double gain) {
        return ofPower(gain * gain);
    }

    public static double ofPower(double power) {
        return Math.max(FLOOR, 10 * Math.log10(power));
    }
}
