package apse.effect;

import apse.dsp.Decibels;
import apse.impulse.tail.Envelope;
import apse.impulse.tail.Tail;

/**
 * Gives a convolver's tail another decay at once. Its output is multiplied by a gain that runs at the difference of the
 * two slopes, and its input divided by the same, which is exactly the convolution with the sloped response.
 *
 * <p>That only holds over a few decibels, so it bridges the time until the new response is there. A convolver that gets
 * no more input can follow any distance.
 */
final class LiveDecay {
    private static final int BANDS = 3;
    private static final int BASS = 0;
    private static final int MIDDLE = 1;
    private static final int TREBLE = 2;
    private static final double[] LOW_HZ = {80, 400, 4000};
    private static final double[] TYPICAL_HZ = {125, 750, 5600};
    private static final double[] HIGH_HZ = {220, 1400, 8000};

    /** How far the gain may run while there is input, and upwards in any case. */
    private static final double REACH_DB = 18;

    /** A deeper shelf would spread into the middle. */
    private static final double DEEPEST_SHELF_DB = 48;

    /** A longer decay gathers more sound, so the input gives way as the matched level is about to. */
    private static final double MOST_MATCH_DB = 12;

    private static final double MATCH_DB_PER_SECOND = 300;

    /** A new decay time leaves the start of a room as it is. */
    private static final double EARLY_SECONDS = 0.08;

    private final int rate;
    private final Tail built;
    private final double tailShare;

    /** The measured T30 of each band, or 0 if it cannot be told. */
    private final double[] ownSeconds = new double[BANDS];

    private final double[] dbPerFrame = new double[BANDS];
    private final ThreeBandGain input;
    private final ThreeBandGain output;
    private boolean active;
    private double wantedMatchDb;
    private double matchDb;
    private volatile double bassDb;
    private volatile double middleDb;
    private volatile double trebleDb;

    LiveDecay(Envelope envelope, Tail built, boolean levelIsMatched, int rate) {
        this.rate = rate;
        this.built = built;
        double whole = envelope.remaining(0);
        tailShare = levelIsMatched && whole > 0 ? envelope.remaining((long) (EARLY_SECONDS * rate)) / whole : 0;
        for (int band = 0; band < BANDS; band++) {
            ownSeconds[band] =
                    envelope.decaySeconds(LOW_HZ[band], HIGH_HZ[band]).orElse(0);
        }
        input = new ThreeBandGain(rate);
        output = new ThreeBandGain(rate);
    }

    /** Whether it was built with these settings of Decay, Bass and Treble. */
    boolean isBuiltFor(Tail tail) {
        return built.seconds() == tail.seconds() && built.bass() == tail.bass() && built.treble() == tail.treble();
    }

    Tail built() {
        return built;
    }

    /** Whether it was built to ring longer at this frequency than those settings do. */
    boolean outlasts(Tail tail, double hertz, double roomSeconds) {
        return built.secondsAt(hertz, roomSeconds) > tail.secondsAt(hertz, roomSeconds);
    }

    /** Whether it has changed the sound. For any thread, as is {@link #powerAt}. */
    boolean hasRun() {
        return bassDb != 0 || middleDb != 0 || trebleDb != 0;
    }

    /** The gain in power that the output has reached. */
    double powerAt(double hertz) {
        return output.powerAt(hertz, bassDb, middleDb, trebleDb);
    }

    double highestPower() {
        return Decibels.toGain(2 * Math.max(middleDb, Math.max(bassDb, trebleDb)));
    }

    /** Takes up the knobs, in a room whose own decay time is known. */
    void follow(Tail wanted, double roomSeconds) {
        for (int band = 0; band < BANDS; band++) {
            double from = built.secondsAt(TYPICAL_HZ[band], roomSeconds);
            double ratio = wanted.secondsAt(TYPICAL_HZ[band], roomSeconds) / from;
            dbPerFrame[band] = 60 / (ownSeconds[band] > 0 ? ownSeconds[band] : from) * (1 - 1 / ratio) / rate;
            if (band == MIDDLE) {
                wantedMatchDb =
                        within(-Decibels.ofPower(1 + tailShare * (ratio - 1)), -MOST_MATCH_DB, MOST_MATCH_DB / 2);
            }
        }
        active |= !isBuiltFor(wanted);
    }

    /** For a convolver that holds no sound. */
    void reset() {
        if (active) {
            bassDb = 0;
            middleDb = 0;
            trebleDb = 0;
            matchDb = 0;
            input.reset();
            output.reset();
        }
    }

    /** Moves on by a block, and prepares that block for the convolver. */
    void processInput(StereoBlock block, int frames, boolean onlyRings) {
        if (!active) {
            return;
        }
        double lowest = onlyRings ? Decibels.FLOOR : -REACH_DB;
        double middle = within(middleDb + frames * dbPerFrame[MIDDLE], Math.min(middleDb, lowest), REACH_DB);
        bassDb = beside(middle, bassDb + frames * dbPerFrame[BASS], lowest);
        trebleDb = beside(middle, trebleDb + frames * dbPerFrame[TREBLE], lowest);
        middleDb = middle;
        double most = MATCH_DB_PER_SECOND * frames / rate;
        matchDb += within(wantedMatchDb - matchDb, -most, most);
        input.process(block, frames, undoing(bassDb), undoing(middle), undoing(trebleDb));
    }

    private static double beside(double middle, double decibels, double lowest) {
        return within(within(decibels, lowest, REACH_DB), middle - DEEPEST_SHELF_DB, middle + DEEPEST_SHELF_DB);
    }

    private double undoing(double decibels) {
        return matchDb - Math.max(-REACH_DB, decibels);
    }

    void processOutput(StereoBlock block, int frames) {
        if (active) {
            output.process(block, frames, bassDb, middleDb, trebleDb);
        }
    }

    private static double within(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
