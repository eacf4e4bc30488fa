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
    private static final int MOST_TAKES = 40;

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

    /**
     * Plays the signal until a take is below {@code cleanDb} on both sides, and returns that take's worse side, or the
     * last take's. A program that is still starting or a busy machine spoils some takes; a fault spoils them all.
     */
    public static Loopback firstClean(VirtualCard card, float[][] signal, double[][] expected, double cleanDb)
            throws IOException {
        for (int take = 1; ; take++) {
            float[][] recorded = card.play(signal[0], signal[1]);
            Loopback left = of(expected[0], recorded[0]);
            Loopback right = of(expected[1], recorded[1]);
            Loopback worse = left.errorDb > right.errorDb ? left : right;
            if ((worse.errorDb < cleanDb && left.delay == right.delay) || take == MOST_TAKES) {
                return worse;
            }
        }
    }
}
