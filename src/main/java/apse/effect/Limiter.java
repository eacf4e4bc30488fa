package apse.effect;

/**
 * Keeps the output within full scale. It looks at no future sample, so it adds no latency: the gain falls at once,
 * holds, and recovers. Sound that stays within full scale passes bit for bit.
 */
final class Limiter {
    /** Longer than half a cycle of the lowest bass note, so that the gain does not ride on the waveform. */
    private static final double HOLD_SECONDS = 0.03;

    private static final double RELEASE_SECONDS = 0.1;

    /** The gain is set back to exactly one from here, a step of a thousandth of a decibel. */
    private static final double RECOVERED = 0.9999;

    private final int holdFrames;
    private final double release;
    private double gain = 1;
    private int holding;

    Limiter(int rate) {
        holdFrames = (int) (HOLD_SECONDS * rate);
        release = 1 - Math.exp(-1 / (RELEASE_SECONDS * rate));
    }

    /** Limits a block whose largest sample has the size {@code blockPeak}. */
    void process(StereoBlock block, int frames, float blockPeak) {
        if (gain == 1 && blockPeak <= 1) {
            return;
        }
        for (int i = 0; i < frames; i++) {
            if (holding > 0) {
                holding--;
            } else {
                gain = gain > RECOVERED ? 1 : gain + (1 - gain) * release;
            }
            float peak = Math.max(Math.abs(block.left[i]), Math.abs(block.right[i]));
            if (peak * gain > 1) {
                gain = 1.0 / peak;
                holding = holdFrames;
            }
            block.left[i] = (float) (block.left[i] * gain);
            block.right[i] = (float) (block.right[i] * gain);
        }
    }
}
