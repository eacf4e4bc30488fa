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
        // Each of the section's outputs is the mean of a state before and after a frame.
        double ofBand = (band - damping * high) / 2;
        double ofLow = (low - high) / 2;
        inputShare = high + ofBand * cross + ofLow * lowFromInput;
        bandShare = ofBand * scale + ofLow * cross;
        lowShare = ofLow * (2 - lowFromInput) - ofBand * cross;
    }

    void reset() {
        leftBand = 0;
        leftLow = 0;
        rightBand = 0;
        rightLow = 0;
    }

    /** Both sides in one loop, and the sums ordered so that each frame waits for the last as little as it can. */
    void process(StereoBlock block, int from, int to) {
        double bandL = leftBand;
        double lowL = leftLow;
        double bandR = rightBand;
        double lowR = rightLow;
        for (int i = from; i < to; i++) {
            double left = block.left[i];
            double right = block.right[i];
            block.left[i] = (float) (inputShare * left + bandShare * bandL + lowShare * lowL);
            block.right[i] = (float) (inputShare * right + bandShare * bandR + lowShare * lowR);
            left -= lowL;
            right -= lowR;
            lowL = (lowL + cross * bandL) + lowFromInput * left;
            lowR = (lowR + cross * bandR) + lowFromInput * right;
            bandL = bandFromBand * bandL + cross * left;
            bandR = bandFromBand * bandR + cross * right;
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
