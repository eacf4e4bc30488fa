package apse.effect.port;

import java.util.concurrent.atomic.AtomicLong;

/** The last seconds of a signal. The audio thread writes, and any other takes a copy; neither waits. */
public final class Recent {
    /** The writer has this much room beyond what can be asked for, so that it does not catch up with a copy. */
    private static final double MARGIN_SECONDS = 0.5;

    private final int rate;
    private final int mostFrames;
    private final float[][] ring;
    private final AtomicLong written = new AtomicLong();

    public Recent(double seconds, int rate) {
        this.rate = rate;
        mostFrames = (int) (seconds * rate);
        ring = new float[2][mostFrames + (int) (MARGIN_SECONDS * rate)];
    }

    /** For the audio thread. */
    public void write(float[] left, float[] right, int frames) {
        long end = written.get();
        int at = (int) (end % ring[0].length);
        int first = Math.min(frames, ring[0].length - at);
        System.arraycopy(left, 0, ring[0], at, first);
        System.arraycopy(right, 0, ring[1], at, first);
        if (first < frames) {
            System.arraycopy(left, first, ring[0], 0, frames - first);
            System.arraycopy(right, first, ring[1], 0, frames - first);
        }
        written.lazySet(end + frames);
    }

    /** Both sides, up to the newest frame. What lies before the first is silence. */
    public float[][] last(double seconds) {
        int frames = Math.min(mostFrames, (int) (seconds * rate));
        int at = Math.floorMod(written.get() - frames, ring[0].length);
        int first = Math.min(frames, ring[0].length - at);
        float[][] copy = new float[2][frames];
        for (int side = 0; side < 2; side++) {
            System.arraycopy(ring[side], at, copy[side], 0, first);
            System.arraycopy(ring[side], 0, copy[side], first, frames - first);
        }
        return copy;
    }
}
