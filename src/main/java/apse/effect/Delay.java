package apse.effect;

import apse.dsp.Arena;

/** A stereo delay line. */
final class Delay {
    private final int length;
    private final float[] left;
    private final float[] right;
    private int position;
    private boolean filled;

    Delay(int frames) {
        length = frames;
        left = Arena.array(frames);
        right = Arena.array(frames);
    }

    int frames() {
        return length;
    }

    void process(StereoBlock block, int frames) {
        if (length == 0) {
            return;
        }
        for (int i = 0; i < frames; i++) {
            float oldLeft = filled ? left[position] : 0;
            float oldRight = filled ? right[position] : 0;
            left[position] = block.left[i];
            right[position] = block.right[i];
            block.left[i] = oldLeft;
            block.right[i] = oldRight;
            if (++position == length) {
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
