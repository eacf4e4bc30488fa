package apse.impulse.analysis;

import java.util.concurrent.CancellationException;

/** Sums over samples. A channel counts as silent past its end. */
public final class Samples {
    private static final int MAGNITUDE_BITS = 0x7fffffff;

    private Samples() {}

    /** The length of the longest channel. */
    public static int frames(float[][] channels) {
        int frames = 0;
        for (float[] channel : channels) {
            frames = Math.max(frames, channel.length);
        }
        return frames;
    }

    /** The length without the digital silence at the end. */
    public static int soundingFrames(float[][] channels) {
        int end = 0;
        for (float[] channel : channels) {
            int last = channel.length;
            while (last > end && channel[last - 1] == 0) {
                last--;
            }
            end = Math.max(end, last);
        }
        return end;
    }

    public static float peak(float[][] channels) {
        return peak(channels, 0, Integer.MAX_VALUE);
    }

    public static float peak(float[][] channels, int from, int to) {
        float peak = 0;
        for (float[] channel : channels) {
            peak = Math.max(peak, peak(channel, from, to));
        }
        return peak;
    }

    public static float peak(float[] samples, int from, int to) {
        // Magnitudes order like their bits, and the maximum of integers is several times faster.
        int peak = 0;
        int end = Math.min(to, samples.length);
        for (int i = from; i < end; i++) {
            peak = Math.max(peak, Float.floatToRawIntBits(samples[i]) & MAGNITUDE_BITS);
        }
        return Float.intBitsToFloat(peak);
    }

    public static double energy(float[][] channels, int from, int to) {
        double sum = 0;
        for (float[] channel : channels) {
            sum += energy(channel, from, to);
        }
        return sum;
    }

    public static double energy(float[] samples, int from, int to) {
        return dot(samples, samples, from, to);
    }

    public static double dot(float[] a, float[] b, int from, int to) {
        double sum = 0;
        int end = Math.min(to, Math.min(a.length, b.length));
        for (int i = from; i < end; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum;
    }

    /** The energy of all channels in each whole block from {@code from} on. */
    public static double[] blockEnergies(float[][] channels, int from, int block) {
        double[] energies = new double[(frames(channels) - from) / block];
        for (int i = 0; i < energies.length; i++) {
            energies[i] = energy(channels, from + i * block, from + (i + 1) * block);
        }
        return energies;
    }

    /** Adds {@code samples} times {@code gain} to {@code sum}, which is at least as long. */
    public static void addScaled(float[] sum, float[] samples, float gain) {
        for (int i = 0; i < samples.length; i++) {
            sum[i] += gain * samples[i];
        }
    }

    /** Lets long work on samples end at an interrupt or a {@link Cancellation}. The thread stays interrupted. */
    public static void stopIfInterrupted() {
        CollectionGate.pass();
        if (Thread.currentThread().isInterrupted() || Cancellation.isDue()) {
            throw new CancellationException();
        }
    }
}
