package apse.app.library;

/**
 * What the library shows of a response's sound, and sorts and filters by.
 *
 * @param seconds the decay time, or how long it sounds if it does not die away as a room does
 * @param brightnessDb the spectrum's level from 2 to 8 kHz over that from 250 Hz to 1 kHz; 0 if it is flat
 * @param tail the level at even steps through the sound, as one digit each from 0 to {@link #TOP_LEVEL}. Text is small
 *     and immutable, which an array is not.
 */
public record Traits(double seconds, boolean decays, double brightnessDb, String tail) {
    static final int TOP_LEVEL = 30;
    static final int RADIX = TOP_LEVEL + 1;

    private static final double MEDIUM_FROM_SECONDS = 1;
    private static final double LONG_FROM_SECONDS = 3;

    /** Air and walls take some treble from every room, so the middle class lies below a flat spectrum. */
    private static final double NEUTRAL_FROM_DB = -6;

    private static final double BRIGHT_FROM_DB = -2;

    public enum Length {
        SHORT,
        MEDIUM,
        LONG
    }

    public enum Brightness {
        DARK,
        NEUTRAL,
        BRIGHT
    }

    public Length length() {
        return seconds < MEDIUM_FROM_SECONDS ? Length.SHORT : seconds < LONG_FROM_SECONDS ? Length.MEDIUM : Length.LONG;
    }

    public Brightness brightness() {
        return brightnessDb < NEUTRAL_FROM_DB
                ? Brightness.DARK
                : brightnessDb < BRIGHT_FROM_DB ? Brightness.NEUTRAL : Brightness.BRIGHT;
    }

    /** From 0, which is 60 dB down or more, to 1 at the loudest step. */
    public double level(int step) {
        return (double) Character.digit(tail.charAt(step), RADIX) / TOP_LEVEL;
    }
}
