package apse.impulse;

import apse.audiofile.AudioFileException;
import apse.audiofile.AudioLocation;
import apse.impulse.analysis.Onset;
import apse.impulse.analysis.Samples;
import java.util.regex.Pattern;

/** Tells a true-stereo set from two stereo effects that happen to be called left and right. */
final class StereoPair {
    /** Shares of energy. */
    private static final double SILENT = 1e-6;

    private static final double CANCELLED = 0.1;
    private static final double MOST_IMBALANCE = 100;
    private static final double COPY = 0.98;

    /** A response that is over so soon is a gain or a polarity, not a space. */
    private static final double CLICK_SECONDS = 0.002;

    private static final double RING_SECONDS = 0.05;

    private static final Pattern ONE_SIDED = Pattern.compile("(?i)solo|only|mute");

    private StereoPair() {}

    static boolean behavesAsOne(AudioLocation leftFile, AudioLocation rightFile) throws AudioFileException {
        float[][] left = ClipSet.head(leftFile);
        float[][] right = ClipSet.head(rightFile);
        double rate = left[0].length / ClipSet.HEAD_SECONDS;
        double leftEnergy = energy(left);
        double rightEnergy = energy(right);
        double all = leftEnergy + rightEnergy;
        if (leftEnergy == 0 || rightEnergy == 0) {
            // The sound comes later, so the names are all there is to go by.
            return true;
        }
        boolean balanced = Math.max(leftEnergy, rightEnergy) < MOST_IMBALANCE * Math.min(leftEnergy, rightEnergy);
        // What a centred input gains or loses by going through both files.
        double shared = 2 * (dot(left[0], right[0]) + dot(left[1], right[1]));
        boolean cancels = all + shared < CANCELLED * all;
        boolean twins = isCopy(left[0], right[1]) || isCopy(left[1], right[0]);
        double leastSide = Math.min(energy(left[1], right[0]), energy(left[0], right[1]));
        boolean oneSided = leastSide < SILENT * all
                && (twins || ONE_SIDED.matcher(leftFile.name()).find());
        boolean onlyGains =
                isCopy(left[0], left[1]) && isCopy(left[0], right[0]) && after(left, CLICK_SECONDS, rate) < SILENT;
        double leftRing = after(left, RING_SECONDS, rate);
        double rightRing = after(right, RING_SECONDS, rate);
        boolean oneRings = Math.max(leftRing, rightRing) > 0.1 && Math.min(leftRing, rightRing) < SILENT;
        return balanced && !cancels && !oneSided && !onlyGains && !oneRings;
    }

    /** The share of the energy that comes more than so long after the first sound. */
    private static double after(float[][] channels, double seconds, double rate) {
        int from = Onset.of(channels, rate) + (int) (seconds * rate);
        return Samples.energy(channels, from, Integer.MAX_VALUE) / energy(channels);
    }

    private static boolean isCopy(float[] a, float[] b) {
        return dot(a, b) * dot(a, b) > COPY * energy(a) * energy(b);
    }

    private static double dot(float[] a, float[] b) {
        return Samples.dot(a, b, 0, Integer.MAX_VALUE);
    }

    private static double energy(float[]... channels) {
        return Samples.energy(channels, 0, Integer.MAX_VALUE);
    }
}
