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

    /**
     * Takes input whose output nobody will hear, which may be far quicker than {@link #process}. This is how a new
     * convolver joins a stream that is under way. The arrays may be spoilt.
     *
     * @param stillToPrime the frames that will be primed after these, before the first call of {@link #process}
     */
    default void prime(float[] left, float[] right, int frames, long stillToPrime) {
        process(left, right, frames);
    }

    /** The frames by which the output lags the exact convolution. */
    int latency();

    /** Forgets all input so far. Quick enough for one audio block, however long the taps are. */
    void reset();
}
