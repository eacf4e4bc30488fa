package apse.device.stream;

import apse.device.DeviceRequest;
import java.util.stream.IntStream;

/** Sample rates as devices report them. */
public final class Rates {
    /** Ten times the error of a poor crystal, and less than a pulled-down film rate's 0.1 %. */
    private static final double TOLERANCE = 0.0009;

    private Rates() {}

    /** The standard rate that a measured one such as 47999 stands for, or else the same in whole hertz. */
    public static int standard(double measured) {
        return IntStream.of(
                        8_000, 11_025, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 64_000, 88_200, 96_000, 176_400,
                        192_000)
                .filter(rate -> Math.abs(measured - rate) <= TOLERANCE * rate)
                .findFirst()
                .orElse((int) Math.round(measured));
    }

    public static boolean isPlayable(int rate) {
        return rate >= DeviceRequest.MIN_RATE && rate <= DeviceRequest.MAX_RATE;
    }
}
