package apse.device;

/** One channel or a neighbouring pair of an output, counted from 0. One channel gets the mean of left and right. */
public record OutputChannels(int first, int count) {
    /** The first pair, or the only channel of a mono device. */
    public static final OutputChannels STEREO = new OutputChannels(0, 2);

    public OutputChannels {
        if (first < 0 || count < 1 || count > 2) {
            throw new IllegalArgumentException("The output must be one channel or a pair, from the first channel up");
        }
    }
}
