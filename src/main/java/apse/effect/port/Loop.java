package apse.effect.port;

/** Plays a stereo sound over and over. */
public final class Loop implements Source {
    private final float[] soundLeft;
    private final float[] soundRight;
    private int position;

    /** The arrays are kept, not copied, and need the same length of at least one frame. */
    public Loop(float[] left, float[] right) {
        if (left.length == 0 || left.length != right.length) {
            throw new IllegalArgumentException("A loop needs two sides of the same length, of at least one frame");
        }
        soundLeft = left;
        soundRight = right;
    }

    @Override
    public void fill(float[] left, float[] right, int frames) {
        for (int at = 0; at < frames; ) {
            int count = Math.min(frames - at, soundLeft.length - position);
            System.arraycopy(soundLeft, position, left, at, count);
            System.arraycopy(soundRight, position, right, at, count);
            position = (position + count) % soundLeft.length;
            at += count;
        }
    }
}
