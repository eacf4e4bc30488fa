package apse.effect;

import apse.dsp.Decibels;
import apse.impulse.analysis.Samples;

/**
 * Lowers the wet sound while the player plays. It asks only <em>whether</em> there is playing, not how loud it is, and
 * waits out the gaps between notes, so that it does not pump.
 */
final class Duck {
    private static final double DEEPEST_DB = 18;

    /** Peaks under the first level are an input's noise, and from the second on they are playing. */
    private static final double QUIET_DB = -52;

    private static final double PLAYING_DB = -36;

    private static final double ATTACK_SECONDS = 0.008;

    /** Bridges eighth notes down to 100 beats a minute. */
    private static final double HOLD_SECONDS = 0.3;

    private static final double BLOOM_SECONDS = 0.15;
    private static final double KNOB_SECONDS = 0.02;

    /** The gain is worked out once in so many frames, and moves in a straight line between. */
    private static final int STEP_FRAMES = 32;

    /** A share that is this close to its goal has arrived. */
    private static final double ARRIVED = 1e-5;

    private final double attack;
    private final double bloom;
    private final double knob;
    private final int holdSteps;

    private double wantedAmount;
    private double amount;
    private float peak;
    private int untilStep = STEP_FRAMES;
    private int holding;
    private double held;
    private double playing;
    private double goal = 1;
    private double slope;

    Duck(int rate) {
        double step = (double) STEP_FRAMES / rate;
        attack = -Math.expm1(-step / ATTACK_SECONDS);
        bloom = -Math.expm1(-step / BLOOM_SECONDS);
        knob = -Math.expm1(-step / KNOB_SECONDS);
        holdSteps = (int) (HOLD_SECONDS / step);
    }

    /** With {@code glide} 0, a chain starts at its settings. */
    void follow(double wanted, int glide) {
        if (isOff()) {
            held = 0;
            playing = 0;
        }
        wantedAmount = wanted;
        amount = glide == 0 ? wanted : amount;
    }

    private boolean isOff() {
        return wantedAmount == 0 && amount == 0 && slope == 0;
    }

    void process(StereoBlock dry, StereoBlock wet, int frames) {
        if (isOff()) {
            return;
        }
        for (int at = 0; at < frames; ) {
            int end = Math.min(frames, at + untilStep);
            peak = Math.max(peak, Math.max(Samples.peak(dry.left, at, end), Samples.peak(dry.right, at, end)));
            for (; at < end; at++) {
                float gain = (float) (goal - slope * --untilStep);
                wet.left[at] *= gain;
                wet.right[at] *= gain;
            }
            if (untilStep == 0) {
                step();
            }
        }
    }

    private void step() {
        double heard = Math.max(0, Math.min(1, (Decibels.ofGain(peak) - QUIET_DB) / (PLAYING_DB - QUIET_DB)));
        if (heard >= held) {
            held = heard;
            holding = holdSteps;
        } else if (holding > 0) {
            holding--;
        } else {
            held = approach(held, heard, bloom);
        }
        playing = approach(playing, held, held > playing ? attack : bloom);
        amount = approach(amount, wantedAmount, knob);
        double next = Decibels.toGain(-DEEPEST_DB * amount * playing);
        slope = (next - goal) / STEP_FRAMES;
        goal = next;
        peak = 0;
        untilStep = STEP_FRAMES;
    }

    private static double approach(double from, double to, double share) {
        return Math.abs(to - from) < ARRIVED ? to : from + share * (to - from);
    }
}
