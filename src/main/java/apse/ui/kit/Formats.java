package apse.ui.kit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the window shows them. */
public final class Formats {
    private Formats() {}

    public static String time(double seconds) {
        if (seconds >= 0.9995) {
            return String.format(Locale.ROOT, seconds < 9.995 ? "%.2f s" : "%.1f s", seconds);
        }
        return seconds == 0
                ? "0 ms"
                : String.format(Locale.ROOT, seconds < 0.02 ? "%.1f ms" : "%.0f ms", seconds * 1000);
    }

    public static String percent(double share) {
        double percent = 100 * share;
        return String.format(Locale.ROOT, percent < 1 ? "%.2f %%" : percent < 10 ? "%.1f %%" : "%.0f %%", percent);
    }

    public static String decibels(double level) {
        return String.valueOf(Math.round(level)).replace('-', '−') + " dB";
    }

    public static String rate(double hertz) {
        return plain(hertz / 1000) + " kHz";
    }

    public static String frames(int frames, int rate) {
        return frames + " · " + time((double) frames / rate);
    }

    /** To four digits, without trailing zeros or an exponent. */
    public static String plain(double number) {
        return new BigDecimal(number, new MathContext(4)).stripTrailingZeros().toPlainString();
    }
}
