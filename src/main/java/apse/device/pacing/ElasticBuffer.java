package apse.device.pacing;

/**
 * Finished sound on its way to the output. The round trip is corrected here, after the effect, so that the effect's
 * input stays whole and a dropout does not ring on in its tail.
 */
final class ElasticBuffer {
    /** Frames: a power of two above the longest round trip. */
    private static final int SIZE = 1 << 16;

    private static final int MASK = SIZE - 1;

    /** The frames over which a cut is smoothed: about 3 ms. */
    private static final int SPLICE = 128;

    private final float[] ringLeft = new float[SIZE];
    private final float[] ringRight = new float[SIZE];
    private final SincInterpolator interpolator = new SincInterpolator();
    private long written;
    private long position;
    private double fraction;
    private int silence;
    private int spliceLeft;
    private float lastLeft;
    private float lastRight;
    private float cutLeft;
    private float cutRight;

    void write(float[] left, float[] right, int frames) {
        for (int i = 0, at = (int) written; i < frames; i++, at++) {
            ringLeft[at & MASK] = left[i];
            ringRight[at & MASK] = right[i];
        }
        written += frames;
        position = Math.max(position, written - SIZE + SincInterpolator.REACH);
    }

    /** Negative while frames that were skipped in advance have yet to arrive. */
    double held() {
        return written - position - fraction + silence;
    }

    /** Skips frames, or if negative inserts silence. */
    void correct(int frames) {
        if (frames == 0) {
            return;
        }
        position += Math.max(0, frames - silence);
        silence = Math.max(0, silence - frames);
        splice();
    }

    /** The device has fallen silent, so what follows has to fade in. */
    void resumeFromSilence() {
        lastLeft = 0;
        lastRight = 0;
        splice();
    }

    /** Gives up to {@code most} frames, taking {@code ratio} held frames for each. Returns how many. */
    int read(float[] left, float[] right, int most, double ratio) {
        boolean untouched = ratio == 1 && fraction == 0;
        long end = untouched ? written : written - SincInterpolator.REACH;
        int count = 0;
        for (; count < most && (silence > 0 || position < end); count++) {
            if (silence > 0) {
                emit(left, right, count, 0, 0);
                if (--silence == 0) {
                    splice();
                }
            } else if (untouched) {
                int at = (int) position++ & MASK;
                emit(left, right, count, ringLeft[at], ringRight[at]);
            } else {
                interpolator.aim(fraction);
                emit(left, right, count, interpolator.read(ringLeft, position), interpolator.read(ringRight, position));
                int whole = (int) (fraction + ratio);
                fraction = fraction + ratio - whole;
                position += whole;
            }
        }
        return count;
    }

    private void splice() {
        cutLeft = lastLeft;
        cutRight = lastRight;
        spliceLeft = SPLICE;
    }

    private void emit(float[] left, float[] right, int at, float nextLeft, float nextRight) {
        lastLeft = nextLeft;
        lastRight = nextRight;
        if (spliceLeft > 0) {
            float old = (float) --spliceLeft / SPLICE;
            lastLeft += old * (cutLeft - nextLeft);
            lastRight += old * (cutRight - nextRight);
        }
        left[at] = lastLeft;
        right[at] = lastRight;
    }
}
