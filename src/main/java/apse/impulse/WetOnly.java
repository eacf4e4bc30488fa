package apse.impulse;

import apse.dsp.Decibels;
import apse.impulse.analysis.Samples;
import java.util.Arrays;

/** Recognises a response that leaves out the dry sound, so that the silence at its start is the dry sound's place. */
final class WetOnly {
    private static final double BLOCK_SECONDS = 0.005;

    /** A shorter gap is not heard as a delay of its own. */
    private static final double LEAST_GAP_SECONDS = 0.02;

    /** A repeat is this loud against the peak, and this much louder than what leads up to it. */
    private static final double LEAST_REPEAT = Decibels.toGain(-40);

    private static final double REPEAT_RISE = Decibels.toGain(18);

    /** A share of the energy. */
    private static final double NO_TAIL = 1e-3;

    /** Tape wanders, and an effect's own latency adds to the gap. */
    private static final double DRIFT = 0.03;

    /** The share of the gap that must be quiet before the repeat. Other taps may lie in the rest. */
    private static final double QUIET_SHARE = 0.125;

    /** The longest pre-delay that is believed, and the time in which a tail builds up. */
    private static final double MOST_PRE_DELAY_SECONDS = 0.25;

    private static final double BUILD_UP_SECONDS = 0.25;

    /** Only an edit or a computation is this silent. */
    private static final double EDITED_SILENCE = Decibels.toGain(-100);

    /** A tail starts this far under its fullest, and no 5 ms of it stand out from their neighbours by more. */
    private static final double BUILD_UP = 6;

    private static final double SMOOTH = 3;

    private WetOnly() {}

    static boolean needsGap(float[][] channels, int onset, double rate) {
        return onset >= LEAST_GAP_SECONDS * rate && (isEcho(channels, onset, rate) || isTail(channels, onset, rate));
    }

    /**
     * Whether a repeat follows the first sound as long after as that follows the start of the file. A room's reflection
     * may do so by chance, but then a tail follows it, and not silence or one more repeat.
     */
    private static boolean isEcho(float[][] channels, int onset, double rate) {
        double least = LEAST_REPEAT * Samples.peak(channels);
        int slack = (int) (DRIFT * onset + BLOCK_SECONDS * rate / 2);
        if (!repeatsAt(2 * onset, slack, channels, onset, least) || Samples.peak(channels, 0, onset - slack) >= least) {
            return false;
        }
        return repeatsAt(3 * onset, 2 * slack, channels, onset, least)
                || Samples.energy(channels, 5 * onset / 2, Integer.MAX_VALUE)
                        < NO_TAIL * Samples.energy(channels, 0, Integer.MAX_VALUE);
    }

    private static boolean repeatsAt(int due, int slack, float[][] channels, int gap, double least) {
        double repeat = Samples.peak(channels, due - slack, due + slack);
        double before = Samples.peak(channels, due - slack - (int) (QUIET_SHARE * gap), due - slack);
        return repeat > least && repeat > REPEAT_RISE * before;
    }

    /** Whether a dense sound swells out of perfect silence, with no direct sound or reflection to lead it. */
    private static boolean isTail(float[][] channels, int onset, double rate) {
        if (onset > MOST_PRE_DELAY_SECONDS * rate
                || Samples.peak(channels, 0, onset * 3 / 4) > EDITED_SILENCE * Samples.peak(channels)) {
            return false;
        }
        int block = (int) Math.ceil(BLOCK_SECONDS * rate);
        double[] levels = new double[(int) (BUILD_UP_SECONDS / BLOCK_SECONDS)];
        Arrays.setAll(levels, i -> Samples.energy(channels, onset + i * block, onset + (i + 1) * block));
        int fullest = 0;
        for (int i = 0; i < levels.length; i++) {
            fullest = levels[i] > levels[fullest] ? i : fullest;
        }
        double following = Samples.energy(channels, onset + (fullest + 1) * block, onset + (fullest + 9) * block) / 8;
        return levels[fullest] > BUILD_UP * levels[0] && levels[fullest] < SMOOTH * following;
    }
}
