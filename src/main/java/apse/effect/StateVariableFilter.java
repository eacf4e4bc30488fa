package apse.effect;

/**
 * A stereo second-order section, in the trapezoidal form of Zavalishin and Simper. It has the response of a bilinear
 * biquad, but unlike one it stays quiet and stable while it is retuned.
 */
final class StateVariableFilter {
    /** A state that is smaller heads for the denormal range. */
    private static final double TINY = 1e-30;

    private double bandFromBand;
    private double cross;
    private double lowFromInput;
    private double inputShare;
    private double bandShare;
    private double lowShare;
    private double leftBand;
    private double leftLow;
    private double rightBand;
    private double rightLow;

    /**
     * Makes it (high s² + band s + low) / (s² + damping s + 1).
     *
     * @param warped the pre-warped frequency that s is relative to
     */
    void tune(double warped, double damping, double high, double band, double low) {
        double scale = 2 / (1 + warped * (warped + damping));
        bandFromBand = scale - 1;
        cross = warped * scale;
        lowFromInput = warped * cross;
        // Each output is the mean of a state before and after a frame.
        inputShare = high;
        bandShare = (band - damping * high) / 2;
        lowShare = (low - high) / 2;
    }

    void reset() {
        leftBand = 0;
        leftLow = 0;
        rightBand = 0;
        rightLow = 0;
    }

    /** Both sides in one loop, and the sums ordered so that each frame waits for the last as little as it can. */
    void process(Block block, int from, int to) {
        double lowFromLow = 1 - lowFromInput;
        double bandL = leftBand;
        double lowL = leftLow;
        double bandR = rightBand;
        double lowR = rightLow;
        for (int i = from; i < to; i++) {
            double left = block.left[i];
            double right = block.right[i];
            double nextBandL = (bandFromBand * bandL + cross * left) - cross * lowL;
            double nextLowL = (lowFromLow * lowL + lowFromInput * left) + cross * bandL;
            double nextBandR = (bandFromBand * bandR + cross * right) - cross * lowR;
            double nextLowR = (lowFromLow * lowR + lowFromInput * right) + cross * bandR;
            block.left[i] =
                    (float) (inputShare * left + bandShare * (bandL + nextBandL) + lowShare * (lowL + nextLowL));
            block.right[i] =
                    (float) (inputShare * right + bandShare * (bandR + nextBandR) + lowShare * (lowR + nextLowR));
            bandL = nextBandL;
            lowL = nextLowL;
            bandR = nextBandR;
            lowR = nextLowR;
        }
        leftBand = flushed(bandL);
        leftLow = flushed(lowL);
        rightBand = flushed(bandR);
        rightLow = flushed(lowR);
    }

    private static double flushed(double state) {
        return Math.abs(state) < TINY ? 0 : state;
    }
}
