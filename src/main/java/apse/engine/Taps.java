package apse.engine;

import java.util.Arrays;
import java.util.List;

/**
 * The filters between two inputs and two outputs. The arrays are shared, not copied: nobody may change them afterwards.
 */
public final class Taps {
    public static final int LEFT = 0;
    public static final int RIGHT = 1;

    /** One filter, from the input on side {@code from} to the output on side {@code to}. */
    public record Path(int from, int to, float[] samples) {}

    private static final String SAME_LENGTH = "All paths need the same length, of at least one tap";

    private final List<Path> paths;
    private final int length;

    private Taps(int length, Path... paths) {
        this.paths = List.of(paths);
        this.length = length;
    }

    /** The same filter on each side. */
    public static Taps mono(float[] both) {
        return of(both);
    }

    public static Taps stereo(float[] left, float[] right) {
        return of(left, right);
    }

    public static Taps trueStereo(float[] leftToLeft, float[] leftToRight, float[] rightToLeft, float[] rightToRight) {
        return of(leftToLeft, leftToRight, rightToLeft, rightToRight);
    }

    /** Mono, stereo or true stereo (LL, LR, RL, RR), by the number of channels. */
    public static Taps of(float[]... channels) {
        if (Arrays.stream(channels).anyMatch(samples -> samples.length != channels[0].length)) {
            throw new IllegalArgumentException(SAME_LENGTH);
        }
        return first(channels.length == 0 ? 1 : channels[0].length, channels);
    }

    /** The same from the start of arrays that may be longer. */
    public static Taps first(int length, float[]... channels) {
        if (length <= 0 || Arrays.stream(channels).anyMatch(samples -> samples.length < length)) {
            throw new IllegalArgumentException(SAME_LENGTH);
        }
        return switch (channels.length) {
            case 1, 2 ->
                new Taps(
                        length,
                        new Path(LEFT, LEFT, channels[0]),
                        new Path(RIGHT, RIGHT, channels[channels.length - 1]));
            case 4 ->
                new Taps(
                        length,
                        new Path(LEFT, LEFT, channels[0]),
                        new Path(LEFT, RIGHT, channels[1]),
                        new Path(RIGHT, LEFT, channels[2]),
                        new Path(RIGHT, RIGHT, channels[3]));
            default -> throw new IllegalArgumentException("Taps have 1, 2 or 4 channels, not " + channels.length);
        };
    }

    public List<Path> paths() {
        return paths;
    }

    /** The number of taps in each path. */
    public int length() {
        return length;
    }
}
