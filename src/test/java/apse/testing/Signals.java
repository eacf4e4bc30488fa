package apse.testing;

import java.util.Arrays;
import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;

/** Seeded test signals, and double-precision references that share no code with the product. */
public final class Signals {
    private Signals() {}

    /** Uniform noise between plus and minus {@code peak}. */
    public static float[] noise(int frames, double peak, long seed) {
        Random random = new Random(seed);
        float[] samples = new float[frames];
        for (int i = 0; i < frames; i++) {
            samples[i] = (float) (peak * (2 * random.nextDouble() - 1));
        }
        return samples;
    }

    /** Noise that falls by {@code decayDb} over its length, with an energy of one: a plain room. */
    public static float[] decayingNoise(int frames, double decayDb, long seed) {
        float[] samples = noise(frames, 1, seed);
        for (int i = 0; i < frames; i++) {
            samples[i] *= (float) Math.pow(10, -decayDb * i / frames / 20);
        }
        float scale = (float) (1 / Math.sqrt(energy(samples, 0, frames)));
        for (int i = 0; i < frames; i++) {
            samples[i] *= scale;
        }
        return samples;
    }

    public static float[] sine(int frames, double hertz, double rate, double peak) {
        float[] samples = new float[frames];
        for (int i = 0; i < frames; i++) {
            samples[i] = (float) (peak * Math.sin(2 * Math.PI * hertz * i / rate));
        }
        return samples;
    }

    /** Silence with a single one. */
    public static float[] impulse(int frames, int at) {
        float[] samples = new float[frames];
        samples[at] = 1;
        return samples;
    }

    /** The whole convolution, tail included. */
    public static double[] convolve(float[] signal, float[] filter) {
        int length = signal.length + filter.length - 1;
        int size = Math.max(2, Integer.highestOneBit(length) * 2);
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        double[] a = Arrays.copyOf(widen(signal), size);
        double[] b = Arrays.copyOf(widen(filter), size);
        fft.realForward(a);
        fft.realForward(b);
        a[0] *= b[0];
        a[1] *= b[1];
        for (int k = 2; k < size; k += 2) {
            double real = a[k] * b[k] - a[k + 1] * b[k + 1];
            a[k + 1] = a[k] * b[k + 1] + a[k + 1] * b[k];
            a[k] = real;
        }
        fft.realInverse(a, true);
        return Arrays.copyOf(a, length);
    }

    /** The difference relative to the expected signal, over the length of {@code actual}. Silence never passes. */
    public static double errorDb(double[] expected, float[] actual) {
        double signal = 0;
        double error = 0;
        for (int i = 0; i < actual.length; i++) {
            double wanted = i < expected.length ? expected[i] : 0;
            signal += wanted * wanted;
            error += (actual[i] - wanted) * (actual[i] - wanted);
        }
        if (signal == 0 || Double.isNaN(error)) {
            throw new AssertionError(signal == 0 ? "The expected signal is silent" : "The signal holds a NaN");
        }
        return 10 * Math.log10(error / signal + 1e-30);
    }

    public static double errorDb(float[] expected, float[] actual) {
        return errorDb(widen(expected), actual);
    }

    /** Over the length of {@code expected}. NaN if either holds one. */
    public static double largestDifference(float[] expected, float[] actual) {
        double largest = 0;
        for (int i = 0; i < expected.length; i++) {
            largest = Math.max(largest, Math.abs((double) actual[i] - expected[i]));
        }
        return largest;
    }

    /** The RMS level in dB relative to full scale. */
    public static double levelDb(float[] samples, int from, int to) {
        return 10 * Math.log10(energy(samples, from, to) / (to - from) + 1e-30);
    }

    public static double energy(float[] samples, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += (double) samples[i] * samples[i];
        }
        return sum;
    }

    public static double[] widen(float[] samples) {
        double[] wide = new double[samples.length];
        Arrays.setAll(wide, i -> samples[i]);
        return wide;
    }
}
