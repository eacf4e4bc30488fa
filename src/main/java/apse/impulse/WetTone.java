package apse.impulse;

import apse.impulse.analysis.Biquad;

/**
 * The part of a {@link Shape} that needs no new response, and so is applied while the sound plays.
 *
 * @param lowCutHz 0 for none
 * @param highCutHz infinite for none
 * @param width the gain on the difference between the response's sides
 */
public record WetTone(double lowCutHz, double highCutHz, double width, double delayMs) {
    public static final WetTone NEUTRAL = new WetTone(0, Double.POSITIVE_INFINITY, 1, 0);

    public static WetTone of(Shape shape) {
        return new WetTone(
                shape.lowCutHz() > Shape.LOW_CUT_OFF ? shape.lowCutHz() : NEUTRAL.lowCutHz,
                shape.highCutHz() < Shape.HIGH_CUT_OFF ? shape.highCutHz() : NEUTRAL.highCutHz,
                shape.width(),
                shape.delayMs());
    }

    public boolean hasLowCut() {
        return lowCutHz > 0;
    }

    public boolean hasHighCut() {
        return Double.isFinite(highCutHz);
    }

    public int delayFrames(int rate) {
        return (int) Math.round(delayMs * rate / 1000);
    }

    /** The share of a sine wave's power that passes both cuts. */
    public double passedAt(double hertz, int rate) {
        return Biquad.passed(
                Biquad.warpedToTheFourth(hertz, rate),
                Biquad.warpedToTheFourth(lowCutHz, rate),
                Biquad.warpedToTheFourth(highCutHz, rate));
    }
}
