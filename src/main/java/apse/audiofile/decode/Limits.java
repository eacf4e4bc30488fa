package apse.audiofile.decode;

import java.math.BigDecimal;
import java.math.MathContext;

/** The rates and channel counts that Apse opens. Decoders check them before they size anything by a header. */
public final class Limits {
    /** Third-order ambisonics. */
    private static final int MOST_CHANNELS = 16;

    private static final double LOWEST_RATE_HZ = 1_000;
    private static final double HIGHEST_RATE_HZ = 768_000;

    private Limits() {}

    public static void check(double rate, long channels) throws BadAudioException {
        if (channels < 1 || channels > MOST_CHANNELS) {
            throw new BadAudioException("it has " + channels + " channels; 1 to " + MOST_CHANNELS + " are supported");
        }
        if (!(rate >= LOWEST_RATE_HZ && rate <= HIGHEST_RATE_HZ)) {
            throw new BadAudioException("its sample rate" + describe(rate) + " is outside 1 to 768 kHz");
        }
    }

    private static String describe(double rate) {
        boolean shortToWrite = rate == 0 || (rate > 1e-6 && rate < 1e12);
        return shortToWrite
                ? " of "
                        + new BigDecimal(rate, MathContext.DECIMAL32)
                                .stripTrailingZeros()
                                .toPlainString() + " Hz"
                : "";
    }
}
