package apse.effect;

import apse.impulse.analysis.Biquad;

/** A Butterworth low or high cut of 12 dB per octave that glides to each new frequency, and in and out of the signal. */
final class CutFilter {
    private static final double DAMPING = Math.sqrt(2);

    private final StateVariableFilter filter = new StateVariableFilter();
    private final boolean cutsLows;
    private final int rate;

    /** The pre-warped frequency at which it comes in and goes out. */
    private final double open;

    private final Ramp logFrequency;
    private final Ramp depth = new Ramp(0);

    private CutFilter(boolean cutsLows, double openHz, int rate) {
        this.cutsLows = cutsLows;
        this.rate = rate;
        open = Biquad.warp(openHz, rate);
        logFrequency = new Ramp(Math.log(open));
    }

    static CutFilter lowCut(int rate) {
        return new CutFilter(true, 20, rate);
    }

    static CutFilter highCut(int rate) {
        return new CutFilter(false, 20_000, rate);
    }

    void follow(boolean on, double hertz, int glide) {
        if (depth.isSilent()) {
            filter.reset();
        }
        logFrequency.follow(Math.log(on ? Biquad.warp(hertz, rate) : open), glide);
        depth.follow(on ? 1 : 0, glide);
        tune();
    }

    void reset() {
        filter.reset();
    }

    void process(StereoBlock block, int frames) {
        int at = 0;
        for (; at < frames && !(logFrequency.isSteady() && depth.isSteady()); at++) {
            logFrequency.step();
            depth.step();
            tune();
            filter.process(block, at, at + 1);
        }
        if (!depth.isSilent()) {
            filter.process(block, at, frames);
        }
    }

    private void tune() {
        double left = 1 - depth.value();
        filter.tune(Math.exp(logFrequency.value()), DAMPING, cutsLows ? 1 : left, DAMPING * left, cutsLows ? left : 1);
    }
}
