package apse.impulse.analysis;

import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** JTransforms, kept on the calling thread: its pool would take every core from under the audio thread. */
public final class Fourier {
    static {
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Fourier() {}

    /** The least power of two that holds so many frames. */
    public static int sizeFor(double frames) {
        return Integer.highestOneBit(Math.max(2, (int) Math.ceil(frames)) * 2 - 1);
    }

    /** Real transforms keep DC in slot 0, Nyquist in slot 1, and bin k in slots 2k and 2k + 1. */
    public static DoubleFFT_1D plan(int size) {
        return new DoubleFFT_1D(size);
    }

    /** The same in single precision. */
    public static FloatFFT_1D floatPlan(int size) {
        return new FloatFFT_1D(size);
    }
}
