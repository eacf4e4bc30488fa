package apse.effect.port;

import apse.dsp.Arena;
import java.util.concurrent.atomic.AtomicLong;

/** Carries the output from the audio thread to one reader. When the reader falls behind, blocks are lost and counted. */
public final class OutputTap {
    private final float[][] ring;
    private final int capacity;
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();
    private final AtomicLong lost = new AtomicLong();

    public OutputTap(int capacityFrames) {
        capacity = capacityFrames;
        ring = new float[][] {Arena.array(capacityFrames), Arena.array(capacityFrames)};
    }

    /** For the audio thread; never waits. */
    public void write(float[] left, float[] right, int frames) {
        long end = written.get();
        if (end + frames - read.get() > capacity) {
            lost.addAndGet(frames);
            return;
        }
        int at = (int) (end % capacity);
        int first = Math.min(frames, capacity - at);
        System.arraycopy(left, 0, ring[0], at, first);
        System.arraycopy(right, 0, ring[1], at, first);
        System.arraycopy(left, first, ring[0], 0, frames - first);
        System.arraycopy(right, first, ring[1], 0, frames - first);
        written.set(end + frames);
    }

    /** Moves waiting frames into the two arrays and returns how many; 0 when none wait. */
    public int read(float[][] into) {
        long start = read.get();
        int at = (int) (start % capacity);
        int frames = (int) Math.min(written.get() - start, Math.min(into[0].length, capacity - at));
        System.arraycopy(ring[0], at, into[0], 0, frames);
        System.arraycopy(ring[1], at, into[1], 0, frames);
        read.set(start + frames);
        return frames;
    }

    public long lostFrames() {
        return lost.get();
    }
}
