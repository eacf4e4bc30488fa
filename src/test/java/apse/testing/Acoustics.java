package apse.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** Measurements of rooms and tones, in double precision and sharing no code with the product. */
public final class Acoustics {
    private Acoustics() {}

    /** Schroeder's T30, by least squares from -5 to -35 dB, with no allowance for noise. */
    public static double t30(double rate, float[]... channels) {
        double[] left = new double[channels[0].length + 1];
        for (int i = left.length - 2; i >= 0; i--) {
            left[i] = left[i + 1];
            for (float[] channel : channels) {
                left[i] += (double) channel[i] * channel[i];
            }
        }
        int[] fitted = IntStream.iterate(0, i -> i < left.length, i -> i + 16)
                .filter(i -> left[i] < left[0] * Math.pow(10, -0.5) && left[i] > left[0] * Math.pow(10, -3.5))
                .toArray();
        double middle = Arrays.stream(fitted).average().orElseThrow();
        double slope = Arrays.stream(fitted)
                        .mapToDouble(i -> (i - middle) * 10 * Math.log10(left[i] / left[0]))
                        .sum()
                / Arrays.stream(fitted)
                        .mapToDouble(i -> (i - middle) * (i - middle))
                        .sum();
        return -60 / slope / rate;
    }

    /** The T30 of one octave. */
    public static double t30At(double hertz, double rate, float[]... channels) {
        return t30(
                rate,
                Arrays.stream(channels)
                        .map(samples -> octave(samples, hertz, rate))
                        .toArray(float[][]::new));
    }

    /** The mean of the octaves at 500 Hz and 1 kHz. */
    public static double midT30(double rate, float[]... channels) {
        return (t30At(500, rate, channels) + t30At(1000, rate, channels)) / 2;
    }

    /** The octave around a frequency, by four band-pass sections. */
    public static float[] octave(float[] samples, double hertz, double rate) {
        double turn = 2 * Math.PI * hertz / rate;
        double alpha = Math.sin(turn) / 2;
        double twiceCosine = 2 * Math.cos(turn);
        float[] band = samples.clone();
        for (int section = 0; section < 4; section++) {
            double last = 0;
            double before = 0;
            for (int i = 0; i < band.length; i++) {
                double state = (band[i] + twiceCosine * last - (1 - alpha) * before) / (1 + alpha);
                band[i] = (float) (alpha * (state - before));
                before = last;
                last = state;
            }
        }
        return band;
    }

    /** The power gain at each of {@code size / 2} frequencies. */
    public static double[] powerSpectrum(float[] samples, int size) {
        double[] bins = Arrays.copyOf(Signals.widen(samples), size);
        new DoubleFFT_1D(size).realForward(bins);
        bins[1] = 0;
        return IntStream.range(0, size / 2)
                .mapToDouble(bin -> bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1])
                .toArray();
    }

    /** The amplitude and phase of one frequency between two frames, under a Hann window. */
    public record Tone(double decibels, double phase) {
        public static Tone in(float[] samples, int from, int to, double hertz, double rate) {
            double real = 0;
            double imaginary = 0;
            for (int i = from; i < to; i++) {
                double windowed = samples[i] * (1 - Math.cos(2 * Math.PI * (i - from) / (to - from)));
                real += windowed * Math.cos(2 * Math.PI * hertz * i / rate);
                imaginary -= windowed * Math.sin(2 * Math.PI * hertz * i / rate);
            }
            double amplitude = 2 * Math.hypot(real, imaginary) / (to - from);
            return new Tone(20 * Math.log10(amplitude + 1e-15), Math.atan2(imaginary, real));
        }
    }

    /** How far a tone lies from {@code hertz}, by its change of phase between two runs of {@code frames}. */
    public static double centsOff(float[] samples, int from, int frames, double hertz, double rate) {
        double first = Tone.in(samples, from, from + frames, hertz, rate).phase();
        double second =
                Tone.in(samples, from + frames, from + 2 * frames, hertz, rate).phase();
        double off = Math.IEEEremainder(second - first, 2 * Math.PI) / (2 * Math.PI) * rate / frames;
        return 1200 * Math.log(1 + off / hertz) / Math.log(2);
    }

    public static double correlation(float[] a, float[] b, int from, int to) {
        return IntStream.range(from, to).mapToDouble(i -> (double) a[i] * b[i]).sum()
                / Math.sqrt(Signals.energy(a, from, to) * Signals.energy(b, from, to));
    }

    /** Sine waves with this peak each, faded over 20 ms at both ends and followed by silence up to {@code frames}. */
    public static float[] chord(int soundingFrames, int frames, double rate, double peak, double... hertz) {
        float[] samples = new float[frames];
        for (int i = 0; i < soundingFrames; i++) {
            double fade = Math.min(1, Math.min(i, soundingFrames - i) / (0.02 * rate));
            for (double note : hertz) {
                samples[i] += (float) (peak * fade * fade * (3 - 2 * fade) * Math.sin(2 * Math.PI * note * i / rate));
            }
        }
        return samples;
    }
}
