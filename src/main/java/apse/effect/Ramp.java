package apse.effect;

/** A gain that moves to its target in a straight line, so that no change clicks. */
final class Ramp {
    private double target;
    private double step;
    private int remaining;
    private int hold;

    Ramp(double gain) {
        target = gain;
    }

    /** Heads for {@code gain}, unless it does so already. */
    void follow(double gain, int frames) {
        if (gain != target) {
            move(gain, 0, frames);
        }
    }

    /** Stays where it is for {@code holdFrames}, then reaches {@code gain} over {@code frames}. */
    void move(double gain, int holdFrames, int frames) {
        step = frames == 0 ? 0 : (gain - value()) / frames;
        target = gain;
        remaining = frames;
        hold = frames == 0 ? 0 : holdFrames;
    }

    void jump(double gain) {
        move(gain, 0, 0);
    }

    double target() {
        return target;
    }

    boolean isSteady() {
        return remaining == 0;
    }

    boolean isSilent() {
        return remaining == 0 && target == 0;
    }

    /** Moves on by one frame. */
    void step() {
        if (hold > 0) {
            hold--;
        } else if (remaining > 0) {
            remaining--;
        }
    }

    double value() {
        return target - step * remaining;
    }

    void scale(StereoBlock block, int frames) {
        int at = 0;
        for (; at < frames && remaining > 0; at++) {
            step();
            float gain = (float) value();
            block.left[at] *= gain;
            block.right[at] *= gain;
        }
        if (target != 1) {
            float gain = (float) target;
            for (int i = at; i < frames; i++) {
                block.left[i] *= gain;
                block.right[i] *= gain;
            }
        }
    }

    /** Scales only the difference between left and right. */
    void scaleSide(StereoBlock block, int frames) {
        int at = 0;
        for (; at < frames && remaining > 0; at++) {
            step();
            widen(block, at, at + 1, value());
        }
        if (target != 1) {
            widen(block, at, frames, target);
        }
    }

    private static void widen(StereoBlock block, int from, int to, double gain) {
        float share = (float) (gain - 1) / 2;
        for (int i = from; i < to; i++) {
            float change = share * (block.left[i] - block.right[i]);
            block.left[i] += change;
            block.right[i] -= change;
        }
    }
}
