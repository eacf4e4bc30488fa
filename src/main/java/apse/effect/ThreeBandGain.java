package apse.effect;

import apse.dsp.Decibels;
import apse.impulse.analysis.Biquad;

/**
 * A gain each for bass, middle and treble, from two fourth-order Butterworth shelves. Equal gains leave the phase alone,
 * so it can come in without a sound, and the same decibels negated undo it exactly.
 */
final class ThreeBandGain {
    /** Where the Bass and Treble knobs are half in effect. */
    private static final double BASS_HZ = 250;

    private static final double TREBLE_HZ = 3000;

    private static final double[] DAMPINGS = {2 * Math.cos(Math.PI / 8), 2 * Math.cos(3 * Math.PI / 8)};

    /** The shelves are retuned once in so many frames. */
    private static final int STEP_FRAMES = 16;

    private final StateVariableFilter[] bassShelf = {new StateVariableFilter(), new StateVariableFilter()};
    private final StateVariableFilter[] trebleShelf = {new StateVariableFilter(), new StateVariableFilter()};
    private final int rate;
    private final double bassWarped;
    private final double trebleWarped;
    private double bassDb;
    private double middleDb;
    private double trebleDb;

    ThreeBandGain(int rate) {
        this.rate = rate;
        bassWarped = Biquad.warp(BASS_HZ, rate);
        trebleWarped = Biquad.warp(TREBLE_HZ, rate);
    }

    /** The gain in power that these settings give at a frequency. For any thread. */
    double powerAt(double hertz, double bass, double middle, double treble) {
        double warped = Biquad.warp(hertz, rate);
        return Decibels.toGain(2 * treble)
                * shelfPower(warped / bassWarped, bass - middle)
                * shelfPower(warped / trebleWarped, middle - treble);
    }

    private static double shelfPower(double frequency, double decibels) {
        double eighth = Math.pow(frequency, 8);
        return (eighth + Decibels.toGain(decibels)) / (eighth + Decibels.toGain(-decibels));
    }

    void reset() {
        bassDb = 0;
        middleDb = 0;
        trebleDb = 0;
        for (int section = 0; section < DAMPINGS.length; section++) {
            bassShelf[section].reset();
            trebleShelf[section].reset();
        }
    }

    /** Moves from its last gains to these, in decibels, over the block. */
    void process(StereoBlock block, int frames, double bass, double middle, double treble) {
        double gain = Decibels.toGain(middleDb);
        for (int at = 0; at < frames; at += STEP_FRAMES) {
            int end = Math.min(frames, at + STEP_FRAMES);
            double share = (double) (end - at) / (frames - at);
            bassDb += share * (bass - bassDb);
            middleDb += share * (middle - middleDb);
            trebleDb += share * (treble - trebleDb);
            double step = (Decibels.toGain(middleDb) - gain) / (end - at);
            for (int i = at; i < end; i++) {
                gain += step;
                block.left[i] *= (float) gain;
                block.right[i] *= (float) gain;
            }
            shelve(trebleShelf, trebleWarped, middleDb - trebleDb, true, block, at, end);
            shelve(bassShelf, bassWarped, bassDb - middleDb, false, block, at, end);
        }
    }

    /** Lets the lows lie so many decibels over the highs. The side of the middle stays put, so no step is heard there. */
    private static void shelve(
            StateVariableFilter[] shelf,
            double warped,
            double decibels,
            boolean lowsStay,
            StereoBlock block,
            int from,
            int to) {
        // The zeros lie this far above the shelf's frequency, and the poles as far below.
        double spread = Decibels.toGain(decibels / 8);
        double square = spread * spread;
        double high = lowsStay ? 1 / (square * square) : 1;
        for (int section = 0; section < shelf.length; section++) {
            shelf[section].tune(
                    warped / spread,
                    DAMPINGS[section],
                    high,
                    high * DAMPINGS[section] * square,
                    high * square * square);
            shelf[section].process(block, from, to);
        }
    }
}
