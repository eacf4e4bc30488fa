package apse.effect;

import java.util.Arrays;

/** Working space for one block of stereo sound. */
final class StereoBlock {
    /** Longer calls are cut into blocks of this many frames, which stay in the first-level cache. */
    static final int CAPACITY = 1024;

    /** Smaller values head for the denormal range, where many processors slow down a hundredfold. */
    private static final int TINY_BITS = Float.floatToRawIntBits(1e-30f);

    /** Larger values are not sound, and could add up to infinity in an engine. */
    private static final int HUGE_BITS = Float.floatToRawIntBits(1e12f);

    private static final int ENERGY_STRIDE = 4;

    final float[] left = new float[CAPACITY];
    final float[] right = new float[CAPACITY];

    void clear(int frames) {
        Arrays.fill(left, 0, frames, 0);
        Arrays.fill(right, 0, frames, 0);
    }

    void copy(StereoBlock from, int frames) {
        System.arraycopy(from.left, 0, left, 0, frames);
        System.arraycopy(from.right, 0, right, 0, frames);
    }

    void add(StereoBlock other, int frames) {
        for (int i = 0; i < frames; i++) {
            left[i] += other.left[i];
            right[i] += other.right[i];
        }
    }

    boolean isSilent(int frames) {
        for (int i = 0; i < frames; i++) {
            if (left[i] != 0 || right[i] != 0) {
                return false;
            }
        }
        return true;
    }

    /** A rough one: it is taken from every block, and only has to tell a loud voice from a faint one. */
    double energy(int frames) {
        float sum = 0;
        for (int i = 0; i < frames; i += ENERGY_STRIDE) {
            sum += left[i] * left[i] + right[i] * right[i];
        }
        return ENERGY_STRIDE * sum;
    }

    /** Replaces whatever is not a usable sample, NaN included, with silence. */
    void clean(int frames) {
        for (int i = 0; i < frames; i++) {
            if (!isUsable(left[i])) {
                left[i] = 0;
            }
            if (!isUsable(right[i])) {
                right[i] = 0;
            }
        }
    }

    /** Sizes order like their bits, so one unsigned comparison checks both bounds. */
    private static boolean isUsable(float sample) {
        int size = Float.floatToRawIntBits(sample) & Integer.MAX_VALUE;
        return Integer.compareUnsigned(size - TINY_BITS, HUGE_BITS - TINY_BITS) < 0;
    }
}
