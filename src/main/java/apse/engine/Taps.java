package apse.engine;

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

    private Taps(Path... paths) {
        this(List.of(paths), paths[0].samples().length);
        if (this.paths.stream().anyMatch(path -> path.samples().length != length)) {
            throw new IllegalArgumentException(SAME_LENGTH);
        }
    }

    private Taps(List<Path> paths, int length) {
        this.paths = paths;
        this.length = length;
        if (length <= 0 || paths.stream().anyMatch(path -> path.samples().length < length)) {
            throw new IllegalArgumentException(SAME_LENGTH);
        }
    }

    /** The same filter on each side. */
    public static Taps mono(float[] both) {
        return stereo(both, both);
    }

    public static Taps stereo(float[] left, float[] right) {
        return new Taps(new Path(LEFT, LEFT, left), new Path(RIGHT, RIGHT, right));
    }

    public static Taps trueStereo(float[] leftToLeft, float[] leftToRight, float[] rightToLeft, float[] rightToRight) {
        return new Taps(
                new Path(LEFT, LEFT, leftToLeft),
                new Path(LEFT, RIGHT, leftToRight),
                new Path(RIGHT, LEFT, rightToLeft),
                new Path(RIGHT, RIGHT, rightToRight));
    }

    /** Mono, stereo or true stereo (LL, LR, RL, RR), by the number of channels. */
    public static Taps of(float[]... channels) {
        return switch (channels.length) {
            case 1 -> mono(channels[0]);
            case 2 -> stereo(channels[0], channels[1]);
            case 4 -> trueStereo(channels[0], channels[1], channels[2], channels[3]);
            default -> throw new IllegalArgumentException("Taps have 1, 2 or 4 channels, not " + channels.length);
        };
    }

    /** Only the first {@code taps} of each path. The arrays stay the same, and so are longer than {@link #length}. */
    public Taps first(int taps) {
        return new Taps(paths, taps);
    }

    public List<Path> paths() {
        return paths;
    }

    /** The number of taps in each path. */
    public int length() {
        return length;
    }
}
