package apse.effect.port;

import apse.dsp.Arena;
import apse.impulse.analysis.SampleBuffer;
import java.util.concurrent.atomic.AtomicLong;

/** A ring buffer with the last seconds of a signal. The audio thread writes, and any other takes a copy; neither waits. */
public final class Recent {
    /** The writer has this much room beyond what can be asked for, so that it does not catch up with a copy. */
    private static final double MARGIN_SECONDS = 0.5;

    private final int rate;
    private final int mostFrames;
    private final int capacity;
    /** The left side, and then the right. */
    private final float[] rings;

    private final int start;

    private final AtomicLong written = new AtomicLong();

    public Recent(double seconds, int rate) {
        this.rate = rate;
        mostFrames = (int) (seconds * rate);
        capacity = mostFrames + (int) (MARGIN_SECONDS * rate);
        Arena.Slice slice = new Arena(0).take(2L * capacity);
        rings = slice.array();
        start = slice.start();
    }

    /** For the audio thread. */
    public void write(float[] left, float[] right, int frames) {
        long end = written.get();
        int at = (int) (end % capacity);
        int first = Math.min(frames, capacity - at);
        System.arraycopy(left, 0, rings, start + at, first);
        System.arraycopy(right, 0, rings, start + capacity + at, first);
        if (first < frames) {
            System.arraycopy(left, first, rings, start, frames - first);
            System.arraycopy(right, first, rings, start + capacity, frames - first);
        }
        written.lazySet(end + frames);
    }

    /** Both sides, up to the newest frame. What lies before the first is silence. */
    public float[][] last(double seconds) {
        return last(seconds, new SampleBuffer());
    }

    /** The same in the arrays of {@code into}. */
    public float[][] last(double seconds, SampleBuffer into) {
        int frames = Math.min(mostFrames, (int) (seconds * rate));
        float[][] copy = into.clearExactly(2, frames);
        int at = Math.floorMod(written.get() - frames, capacity);
        int first = Math.min(frames, capacity - at);
        for (int side = 0; side < 2; side++) {
            System.arraycopy(rings, start + side * capacity + at, copy[side], 0, first);
            System.arraycopy(rings, start + side * capacity, copy[side], first, frames - first);
        }
        return copy;
    }
}
