package apse.device;

/** One channel or a neighbouring pair of an input, counted from 0. */
public record InputChannels(int first, int count) {
    /** The input is not opened at all. */
    public static final InputChannels CLOSED = new InputChannels(0, 0);

    /** The first pair, or the only channel of a mono device. */
    public static final InputChannels STEREO = new InputChannels(0, 2);

    public InputChannels {
        if (first < 0 || count < 0 || count > 2) {
            throw new IllegalArgumentException("The input must be one channel or a pair, from the first channel up");
        }
    }

    public boolean isOpen() {
        return count > 0;
    }
}
