package apse.engine;

import apse.dsp.Arena;
import apse.dsp.Kernels;
import java.util.Arrays;

/** The recent input of one side, cleaned, in a ring. Times count frames since the last reset; before it was silence. */
final class History {
    /** The ring's end is repeated before its start, so that this many frames before any time lie in one stretch. */
    static final int LOOK_BACK = 1024;

    final float[] samples;
    private final Kernels kernels;
    private final int capacity;

    /** Where the ring starts. Its start is repeated after its end as well, for the length of one write. */
    private final int ring;

    private boolean holdsStaleInput;

    History(Kernels kernels, Arena arena, int frames) {
        this.kernels = kernels;
        capacity = capacity(frames);
        Arena.Slice slice = arena.take(floats(frames));
        samples = slice.array();
        ring = slice.start() + LOOK_BACK;
    }

    /** The memory that it takes to remember this many frames. */
    static long floats(int frames) {
        return LOOK_BACK + (long) capacity(frames) + Kernels.FIR_FRAMES;
    }

    private static int capacity(int frames) {
        return Plan.powerOfTwoFrom(frames + 2 * LOOK_BACK);
    }

    /** Where the frame at {@code time} lies. Up to {@link Kernels#FIR_FRAMES} frames after it lie in one stretch. */
    int indexOf(long time) {
        return ring + (int) (time & (capacity - 1));
    }

    /** How many frames before {@code time} may be read in place. A reset leaves older input in the ring. */
    long validBefore(long time) {
        return holdsStaleInput ? time : Long.MAX_VALUE;
    }

    /** Appends up to {@link Kernels#FIR_FRAMES} frames. */
    void write(long time, float[] source, int from, int count) {
        int at = indexOf(time);
        System.arraycopy(source, from, samples, at, count);
        kernels.sanitize(samples, at, count);
        if (at < ring + Kernels.FIR_FRAMES) {
            System.arraycopy(samples, at, samples, at + capacity, Math.min(count, ring + Kernels.FIR_FRAMES - at));
        } else if (at + count >= ring + capacity) {
            int margin = ring - LOOK_BACK;
            System.arraycopy(samples, margin + capacity, samples, margin, at + count - capacity - margin);
        }
    }

    void read(long time, float[] target, int to, int count) {
        int silent = (int) Math.max(0, Math.min(count, -time));
        Arrays.fill(target, to, to + silent, 0);
        int at = indexOf(time + silent);
        int straight = Math.min(count - silent, ring + capacity - at);
        System.arraycopy(samples, at, target, to + silent, straight);
        System.arraycopy(samples, ring, target, to + silent + straight, count - silent - straight);
    }

    /** Makes ready for time to start again from zero. */
    void reset() {
        holdsStaleInput = true;
        Arrays.fill(samples, ring - LOOK_BACK, ring, 0);
        Arrays.fill(samples, indexOf(-LOOK_BACK - Kernels.FIR_FRAMES), ring + capacity, 0);
    }
}
