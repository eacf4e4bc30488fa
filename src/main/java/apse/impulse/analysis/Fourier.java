package apse.impulse.analysis;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** JTransforms, kept on the calling thread: its pool would take every core from under the audio thread. */
public final class Fourier {
    static {
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    /** Larger plans hold tens of megabytes, and no knob asks for them again and again. */
    private static final int LARGEST_KEPT = 1 << 17;

    private static final int LARGEST_FLOAT_KEPT = 1 << 22;

    /** From this size on only the last plan is kept, for the next step of the knob that needed it. */
    private static final int LARGE_FLOAT = 1 << 21;

    // A plan for a power of two only reads its tables, so threads may share it.
    private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();
    private static final Map<Integer, FloatFFT_1D> FLOAT_PLANS = new ConcurrentHashMap<>();

    private Fourier() {}

    /** The least power of two that holds so many frames. */
    public static int sizeFor(double frames) {
        return Integer.highestOneBit(Math.max(2, (int) Math.ceil(frames)) * 2 - 1);
    }

    /** Real transforms keep DC in slot 0, Nyquist in slot 1, and bin k in slots 2k and 2k + 1. */
    public static DoubleFFT_1D plan(int size) {
        return isKept(size, LARGEST_KEPT) ? PLANS.computeIfAbsent(size, DoubleFFT_1D::new) : new DoubleFFT_1D(size);
    }

    /** The same in single precision. */
    public static FloatFFT_1D floatPlan(int size) {
        if (!isKept(size, LARGEST_FLOAT_KEPT)) {
            return new FloatFFT_1D(size);
        }
        if (size >= LARGE_FLOAT) {
            FLOAT_PLANS.keySet().removeIf(other -> other >= LARGE_FLOAT && other != size);
        }
        return FLOAT_PLANS.computeIfAbsent(size, FloatFFT_1D::new);
    }

    private static boolean isKept(int size, int largest) {
        return size <= largest && Integer.bitCount(size) == 1;
    }
}
