package apse.effect.port;

import apse.dsp.Arena;

/** Plays a stereo sound over and over. */
public final class Loop implements Source {
    private final float[] soundLeft;
    private final float[] soundRight;
    private final int length;
    private int position;

    /** The arrays are kept, not copied, and need the same length of at least one frame. */
    public Loop(float[] left, float[] right) {
        this(left, right, sharedLength(left, right));
    }

    private Loop(float[] left, float[] right, int length) {
        soundLeft = left;
        soundRight = right;
        this.length = length;
    }

    /** The same sound, copied where that spares the audio thread a wait for the collector. */
    public static Loop forLiveSound(float[] left, float[] right) {
        float[] heldLeft = Arena.holding(left);
        return new Loop(heldLeft, right == left ? heldLeft : Arena.holding(right), sharedLength(left, right));
    }

    private static int sharedLength(float[] left, float[] right) {
        if (left.length == 0 || left.length != right.length) {
            throw new IllegalArgumentException("A loop needs two sides of the same length, of at least one frame");
        }
        return left.length;
    }

    @Override
    public void fill(float[] left, float[] right, int frames) {
        for (int at = 0; at < frames; ) {
            int count = Math.min(frames - at, length - position);
            System.arraycopy(soundLeft, position, left, at, count);
            System.arraycopy(soundRight, position, right, at, count);
            position = (position + count) % length;
            at += count;
        }
    }
}
