package apse.dsp;

import java.util.Optional;

/**
 * The inner loops of convolution, written once with the Vector API and once in plain Java.
 *
 * <p>Kernels hold no state, so any thread may call them. Once compiled they allocate nothing.
 */
public abstract class Kernels {
    /** The floats in the widest vector. Counts are rounded up to whole vectors, so arrays need this much to spare. */
    public static final int WIDEST = 16;

    /** The most outputs that one call of {@link #fir} computes. */
    public static final int FIR_FRAMES = 4 * WIDEST;

    /** -240 dB. The product of two larger values stays clear of denormals, which Java cannot have the CPU flush. */
    static final float QUIETEST = 1e-12f;

    /** +180 dB. Anything louder is no audio, and could overflow to infinity inside a transform. */
    static final float LOUDEST = 1e9f;

    Kernels() {}

    /** The vector kernels if this JVM and CPU can run them well, and the portable ones if not. */
    public static Kernels active() {
        return KernelChoice.BEST;
    }

    /** "portable", or "vector-" and the width in bits. */
    public abstract String name();

    /** Why these are not the vector kernels, in words for the user. */
    public abstract Optional<String> fallbackReason();

    /** A transform of {@code bins} complex points, a power of two from {@link #WIDEST} up, for one thread's use. */
    public abstract Fft fft(int bins);

    /** Zeroes the samples that are not finite, absurdly loud or inaudibly quiet. May run on to a whole vector. */
    public abstract void sanitize(float[] samples, int at, int count);

    /** Adds {@code source} to {@code sum}. May run on to a whole vector. */
    public abstract void add(float[] source, int sourceAt, float[] sum, int sumAt, int count);

    /**
     * Adds {@code taps[tapsAt + k] * input[inputAt + i - k]} to {@code sum[sumAt + i]}, for each k below {@code
     * tapCount}, a multiple of {@link #FIR_FRAMES}, and each i below {@code frames}. May run on to {@link #FIR_FRAMES}.
     */
    public abstract void fir(
            float[] taps, int tapsAt, int tapCount, float[] input, int inputAt, float[] sum, int sumAt, int frames);

    /** The floats in a vector. */
    abstract int lanes();

    /** See {@link DelayLine}. The bins lie on one page. */
    abstract void multiply(DelayLine line, DelayLine.Use use, Spectra filters, float[] sum, int at, int from, int to);
}
