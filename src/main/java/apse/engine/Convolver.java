package apse.engine;

/**
 * Convolves a stereo stream with fixed {@link Taps}.
 *
 * <p>One thread at a time may use a convolver. No method allocates, locks or does I/O, so all are safe on an audio
 * thread. The output does not depend on how the stream is cut into blocks.
 */
public interface Convolver {
    /**
     * Replaces the first {@code frames} samples of both arrays with the convolved signal. The count may be any number
     * and may change from call to call. Input that is not finite is taken as silence.
     */
    void process(float[] left, float[] right, int frames);

    /** The frames by which the output lags the exact convolution. */
    int latency();

    /** Forgets all input so far. Quick enough for one audio block, however long the taps are. */
    void reset();
}
