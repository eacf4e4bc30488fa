package apse.testing;

import java.io.IOException;
import java.util.Arrays;

/**
 * How a recording matches the signal that it should be a delayed copy of.
 *
 * @param delay in frames, where the two correlate best
 * @param errorDb over the whole recording at that delay
 */
public record Loopback(int delay, double errorDb) {
    private static final int MOST_TAKES_TO_START = 20;
    private static final int CLEAN_TAKES = 4;
    private static final int MOST_SPOILED = 2;

    /** Plays the signal once, and returns both sides of what came back. */
    public interface Take {
        float[][] record() throws IOException;
    }

    public static Loopback of(double[] expected, float[] recorded) {
        int length = recorded.length;
        float[] reversed = new float[length];
        for (int i = 0; i < Math.min(length, expected.length); i++) {
            reversed[length - 1 - i] = (float) expected[i];
        }
        double[] correlation = Signals.convolve(recorded, reversed);
        int delay = 0;
        for (int lag = 0; lag < length / 2; lag++) {
            delay = correlation[length - 1 + lag] > correlation[length - 1 + delay] ? lag : delay;
        }
        return new Loopback(delay, Signals.errorDb(expected, Arrays.copyOfRange(recorded, delay, length)));
    }

    public static Loopback steady(VirtualCard card, float[][] signal, double[][] expected, double cleanDb)
            throws IOException {
        return steady(() -> card.play(signal[0], signal[1]), expected, cleanDb);
    }

    /** The first take below {@code cleanDb}, as a program that is starting spoils some, or else the last one tried. */
    public static Loopback firstClean(Take take, double[][] expected, double cleanDb) throws IOException {
        Loopback last = ofBothSides(expected, take.record());
        for (int taken = 1; last.errorDb >= cleanDb && taken < MOST_TAKES_TO_START; taken++) {
            last = ofBothSides(expected, take.record());
        }
        return last;
    }

    /**
     * After a first clean take, takes must be clean at that same delay, but for the odd one that a busy machine spoils.
     * Returns the worst of the clean takes, or else the one that was too many.
     */
    public static Loopback steady(Take take, double[][] expected, double cleanDb) throws IOException {
        Loopback worst = firstClean(take, expected, cleanDb);
        if (worst.errorDb >= cleanDb) {
            return worst;
        }
        for (int clean = 1, spoiled = 0; clean < CLEAN_TAKES; ) {
            Loopback next = ofBothSides(expected, take.record()).requiring(worst.delay);
            if (next.errorDb < cleanDb) {
                clean++;
                worst = next.errorDb > worst.errorDb ? next : worst;
            } else if (++spoiled > MOST_SPOILED) {
                return next;
            }
        }
        return worst;
    }

    private static Loopback ofBothSides(double[][] expected, float[][] recorded) {
        Loopback left = of(expected[0], recorded[0]);
        Loopback right = of(expected[1], recorded[1]).requiring(left.delay);
        return left.errorDb > right.errorDb ? left : right;
    }

    /** Whether {@link #steady} gave up because the delay had moved. Silence looks the same. */
    public boolean isAtAnotherDelay() {
        return errorDb == 0;
    }

    /** At another delay, the sound is as wrong as can be. */
    private Loopback requiring(int wanted) {
        return delay == wanted ? this : new Loopback(delay, 0);
    }
}
