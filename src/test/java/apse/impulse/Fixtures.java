package apse.impulse;

import apse.audiofile.AudioLocation;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;

/** Files to load, and measurements of what is heard that share no code with the product. */
public final class Fixtures {
    public static final int RATE = 48_000;

    private Fixtures() {}

    static Recording load(Path file, int rate, float[]... channels) throws IOException {
        return Recording.load(AudioLocation.of(Wavs.write(file, rate, channels)));
    }

    static Recipe raw(Layout layout, double turnDegrees) {
        return new Recipe(layout, turnDegrees, Recipe.LeadIn.KEEP, Recipe.Level.AS_RECORDED, Shape.NEUTRAL);
    }

    /** Noise with an energy of one that falls 60 dB in {@code decaySeconds}. */
    public static float[] room(double seconds, double decaySeconds, int rate, long seed) {
        return Signals.decayingNoise((int) (seconds * rate), 60 * seconds / decaySeconds, seed);
    }

    public static float[] delayed(float[] samples, int frames) {
        float[] delayed = new float[frames + samples.length];
        System.arraycopy(samples, 0, delayed, frames, samples.length);
        return delayed;
    }

    public static float[] scaled(float[] samples, double gain) {
        return narrow(Arrays.stream(Signals.widen(samples))
                .map(sample -> sample * gain)
                .toArray());
    }

    public static float[] sum(float[] a, float[] b) {
        float[] sum = Arrays.copyOf(a, Math.max(a.length, b.length));
        for (int i = 0; i < b.length; i++) {
            sum[i] += b[i];
        }
        return sum;
    }

    public static float[] narrow(double[] samples) {
        float[] narrow = new float[samples.length];
        for (int i = 0; i < samples.length; i++) {
            narrow[i] = (float) samples[i];
        }
        return narrow;
    }

    /** The frame of the largest magnitude from {@code from} on. */
    public static int peakFrame(float[] samples, int from) {
        int peak = from;
        for (int i = from; i < samples.length; i++) {
            peak = Math.abs(samples[i]) > Math.abs(samples[peak]) ? i : peak;
        }
        return peak;
    }

    /** The gain of a response for a sine. */
    public static double responseDb(float[] taps, double hertz, double rate) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < taps.length; i++) {
            if (taps[i] != 0) {
                real += taps[i] * Math.cos(2 * Math.PI * hertz * i / rate);
                imaginary += taps[i] * Math.sin(2 * Math.PI * hertz * i / rate);
            }
        }
        return 10 * Math.log10(real * real + imaginary * imaginary);
    }

    /** Wet against dry, by playing the same looped pink noise into both inputs and metering both as BS.1770 does. */
    static double loudnessDb(ImpulseResponse response) {
        int rate = response.rate();
        int period = Integer.highestOneBit(Math.max(rate, 2 * response.frames())) * 2;
        float[] loop = pink(period, rate);
        float[] dry = sum(loop, delayed(loop, period));
        float[][] sides = {new float[0], new float[0]};
        for (var path : response.taps().paths()) {
            sides[path.to()] = sum(sides[path.to()], path.samples());
        }
        double wet = 0;
        for (float[] side : sides) {
            wet += weightedEnergy(Signals.convolve(dry, side), period, rate);
        }
        return 10 * Math.log10(wet / (2 * weightedEnergy(Signals.widen(dry), period, rate)));
    }

    private static float[] pink(int frames, int rate) {
        Random random = new Random(1);
        double[] bins = new double[frames];
        for (int bin = 1; bin < frames / 2; bin++) {
            double hertz = (double) bin * rate / frames;
            double phase = 2 * Math.PI * random.nextDouble();
            if (hertz >= 20 && hertz <= 20_000) {
                bins[2 * bin] = Math.cos(phase) / Math.sqrt(hertz);
                bins[2 * bin + 1] = Math.sin(phase) / Math.sqrt(hertz);
            }
        }
        new DoubleFFT_1D(frames).realInverse(bins, true);
        return narrow(bins);
    }

    /** The K-weighted energy of the second period, by the standard's two biquads, carried over to the rate. */
    private static double weightedEnergy(double[] samples, int period, int rate) {
        double k = Math.tan(Math.PI * 1681.974450955533 / rate);
        double kq = k / 0.7071752369554196;
        double high = 1.584864701130855;
        double band = 1.258720930232562;
        double[] shelved = biquad(
                samples,
                new double[] {high + band * kq + k * k, 2 * (k * k - high), high - band * kq + k * k},
                new double[] {1 + kq + k * k, 2 * (k * k - 1), 1 - kq + k * k});
        k = Math.tan(Math.PI * 38.13547087602444 / rate);
        kq = k / 0.5003270373238773;
        double[] weighted = biquad(
                shelved, new double[] {1, -2, 1}, new double[] {1 + kq + k * k, 2 * (k * k - 1), 1 - kq + k * k});
        return Arrays.stream(weighted, period, 2 * period)
                .map(sample -> sample * sample)
                .sum();
    }

    private static double[] biquad(double[] x, double[] b, double[] a) {
        double[] y = new double[x.length];
        for (int i = 2; i < x.length; i++) {
            y[i] = (b[0] * x[i] + b[1] * x[i - 1] + b[2] * x[i - 2] - a[1] * y[i - 1] - a[2] * y[i - 2]) / a[0];
        }
        return y;
    }
}
