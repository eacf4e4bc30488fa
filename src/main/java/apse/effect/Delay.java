package apse.effect;

/** A stereo delay line. */
final class Delay {
    private final float[] left;
    private final float[] right;
    private int position;
    private boolean filled;

    Delay(int frames) {
        left = new float[frames];
        right = new float[frames];
    }

    int frames() {
        return left.length;
    }

    void process(Block block, int frames) {
        if (left.length == 0) {
            return;
        }
        for (int i = 0; i < frames; i++) {
            float oldLeft = filled ? left[position] : 0;
            float oldRight = filled ? right[position] : 0;
            left[position] = block.left[i];
            right[position] = block.right[i];
            block.left[i] = oldLeft;
            block.right[i] = oldRight;
            if (++position == left.length) {
                position = 0;
                filled = true;
            }
        }
    }

    /** Marks the line as empty: wiping minutes of sound would take longer than a block. */
    void reset() {
        position = 0;
        filled = false;
    }
}
