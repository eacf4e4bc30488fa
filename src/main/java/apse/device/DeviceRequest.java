package apse.device;

import org.jspecify.annotations.Nullable;

/**
 * What to open. A name matches a device exactly, or else as a part of only one device's name; null is the default
 * device. An absent device is never replaced by another.
 *
 * @param rate in hertz, or {@link #AUTO} for the device's own rate, which is 48 kHz where there is a choice
 * @param buffer in frames, or {@link #AUTO} for the smallest that is clean
 */
public record DeviceRequest(
        Backend backend,
        @Nullable String input,
        @Nullable String output,
        InputChannels channels,
        int rate,
        int buffer,
        OutputChannels outputChannels) {
    public static final int AUTO = 0;
    public static final int MIN_RATE = 8_000;
    public static final int MAX_RATE = 192_000;
    public static final int MIN_BUFFER = 64;
    public static final int MAX_BUFFER = 8192;

    public DeviceRequest {
        requireAutoOrWithin("sample rate", rate, MIN_RATE, MAX_RATE, "Hz");
        requireAutoOrWithin("buffer", buffer, MIN_BUFFER, MAX_BUFFER, "frames");
    }

    /** Plays through the output's first pair. */
    public DeviceRequest(
            Backend backend,
            @Nullable String input,
            @Nullable String output,
            InputChannels channels,
            int rate,
            int buffer) {
        this(backend, input, output, channels, rate, buffer, OutputChannels.STEREO);
    }

    private static void requireAutoOrWithin(String what, int value, int least, int most, String unit) {
        if (value != AUTO && (value < least || value > most)) {
            throw new IllegalArgumentException(
                    "The " + what + " must be from " + least + " to " + most + " " + unit + ", not " + value);
        }
    }
}
