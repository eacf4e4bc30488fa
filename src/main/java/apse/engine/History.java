package apse.engine;

import apse.dsp.Aligned;
import apse.dsp.Kernels;
import java.util.Arrays;

/** The recent input of one side, cleaned, in a ring. Times count frames since the last reset; before it was silence. */
final class History {
    /** The ring's end is repeated before its start, so that this many frames before any time lie in one stretch. */
    static final int LOOK_BACK = 1024;

    private static final int RING = Aligned.START + LOOK_BACK;

    final float[] samples;
    private final Kernels kernels;
    private final int capacity;
    private boolean holdsStaleInput;

    History(Kernels kernels, int frames) {
        this.kernels = kernels;
        capacity = Plan.powerOfTwoFrom(frames + 2 * LOOK_BACK);
        samples = Aligned.floats(LOOK_BACK + (long) capacity + Kernels.FIR_FRAMES);
    }

    /** Where the frame at {@code time} lies. Up to {@link Kernels#FIR_FRAMES} frames after it lie in one stretch. */
    int indexOf(long time) {
        return RING + (int) (time & (capacity - 1));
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
        if (at < RING + Kernels.FIR_FRAMES) {
            System.arraycopy(samples, at, samples, at + capacity, Math.min(count, RING + Kernels.FIR_FRAMES - at));
        } else if (at + count >= RING + capacity) {
            System.arraycopy(
                    samples, Aligned.START + capacity, samples, Aligned.START, at + count - capacity - Aligned.START);
        }
    }

    void read(long time, float[] target, int to, int count) {
        int silent = (int) Math.max(0, Math.min(count, -time));
        Arrays.fill(target, to, to + silent, 0);
        int at = indexOf(time + silent);
        int straight = Math.min(count - silent, RING + capacity - at);
        System.arraycopy(samples, at, target, to + silent, straight);
        System.arraycopy(samples, RING, target, to + silent + straight, count - silent - straight);
    }

    /** Makes ready for time to start again from zero. */
    void reset() {
        holdsStaleInput = true;
        Arrays.fill(samples, Aligned.START, RING, 0);
        Arrays.fill(samples, indexOf(-LOOK_BACK - Kernels.FIR_FRAMES), RING + capacity, 0);
    }
}
