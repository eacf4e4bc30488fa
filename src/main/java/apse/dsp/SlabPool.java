package apse.dsp;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * The arrays that {@link Arena}s have given back, for the next ones to use. All have one size, so a convolver of any
 * length fits in those of any other, and changing a response leaves nothing for the garbage collector. For any thread
 * but the audio thread.
 */
public final class SlabPool {
    /** Just under 6 MiB: the smallest array that ZGC never moves and that fills its pages. */
    static final int SLAB_FLOATS = 6 * 1024 * 1024 / Float.BYTES - 16;

    private final Deque<float[]> free = new ConcurrentLinkedDeque<>();
    private final long mostFree;
    private final Runnable beforeGrowing;

    /** Keeps up to this much memory that nobody uses. */
    public SlabPool(long mostFreeBytes) {
        this(mostFreeBytes, () -> {});
    }

    /** The same. {@code beforeGrowing} runs before each new array is made, and may block. */
    public SlabPool(long mostFreeBytes, Runnable beforeGrowing) {
        this.beforeGrowing = beforeGrowing;
        mostFree = mostFreeBytes / Float.BYTES / SLAB_FLOATS;
    }

    /** Lets go of what it keeps beyond this much. */
    public void trimTo(long bytes) {
        for (long kept = free.size(); kept > 0 && kept * Float.BYTES * SLAB_FLOATS > bytes; kept--) {
            free.pollLast();
        }
    }

    /** It holds whatever its last user left in it. */
    float[] take() {
        float[] slab = free.poll();
        if (slab != null) {
            return slab;
        }
        beforeGrowing.run();
        return new float[SLAB_FLOATS];
    }

    void giveBack(float[] slab) {
        if (free.size() < mostFree) {
            free.push(slab);
        }
    }
}
