package apse.impulse.step;

import apse.dsp.Decibels;
import apse.impulse.analysis.Fourier;
import apse.impulse.analysis.Loudness;
import apse.impulse.analysis.Samples;
import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Takes the colour out of a response and leaves its course in time. Each output gets the inverse of its smoothed
 * spectrum, with single resonances pulled down too, as a minimum-phase filter, which adds no delay.
 */
public final class Flatten {
    private static final double LEAST_RING_SECONDS = 0.5;

    /** A longer filter would be slow to make, and its notches are narrow enough for any resonance. */
    private static final double LONGEST_FILTER_SECONDS = 2.7;

    private static final double INAUDIBLE = Decibels.toGain(-80);

    private Flatten() {}

    /** Flattens one, two or four (LL, LR, RL, RR) channels by an amount from 0 to 1. Energy and balance stay. */
    public static float[][] apply(float[][] channels, double amount, int rate) {
        int frames = Samples.frames(channels);
        int longest = Fourier.sizeFor(LONGEST_FILTER_SECONDS * rate);
        // The padding shows what lies between the bins of a response that is loud to its end.
        int size = Fourier.sizeFor(frames + Math.max(LEAST_RING_SECONDS * rate, Math.min(frames, longest)));
        int taps = Math.min(size, longest);
        InverseFilter inverse = new InverseFilter(taps, rate);
        FloatFFT_1D whole = Fourier.floatPlan(size);
        FloatFFT_1D blocks = 2 * taps == size ? whole : Fourier.floatPlan(2 * taps);
        float[][] flat = new float[channels.length][];
        for (int output = 0; output < Math.min(2, channels.length); output++) {
            float[][] paths = Loudness.pathsTo(output, channels);
            float[] filter = Arrays.copyOf(inverse.of(power(paths, whole, size), amount), 2 * taps);
            blocks.realForward(filter);
            float[][] filtered = Arrays.stream(paths)
                    .map(path -> filtered(path, filter, blocks))
                    .toArray(float[][]::new);
            double after = Samples.energy(filtered, 0, frames + taps);
            double gain = after == 0 ? 0 : Math.sqrt(Samples.energy(paths, 0, frames) / after);
            for (int path = 0; path < paths.length; path++) {
                flat[output + 2 * path] = Edits.scaled(filtered[path], gain);
            }
        }
        int end = end(flat, frames);
        Arrays.setAll(flat, channel -> Edits.slice(flat[channel], 0, end));
        return flat;
    }

    /** For the same sound on both inputs; but where the paths cancel, one input alone would still be heard. */
    private static float[] power(float[][] paths, FloatFFT_1D fft, int size) {
        float[][] spectra = new float[paths.length][];
        double gain = 1 / Math.max(Float.MIN_NORMAL, Samples.peak(paths));
        for (int path = 0; path < paths.length; path++) {
            Samples.stopIfInterrupted();
            spectra[path] = new float[size];
            Samples.addScaled(spectra[path], paths[path], (float) gain);
            fft.realForward(spectra[path]);
            spectra[path][1] = 0;
        }
        float[] power = new float[size / 2];
        for (int bin = 0; bin < power.length; bin++) {
            float real = 0;
            float imaginary = 0;
            float apart = 0;
            for (float[] bins : spectra) {
                real += bins[2 * bin];
                imaginary += bins[2 * bin + 1];
                apart += bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1];
            }
            power[bin] = Math.max(real * real + imaginary * imaginary, apart / 4);
        }
        return power;
    }

    /** Overlap-add with the spectrum of a filter. An engine would do it too, but takes seconds to warm up. */
    private static float[] filtered(float[] samples, float[] filter, FloatFFT_1D fft) {
        int hop = filter.length / 2;
        float[] result = new float[samples.length + hop];
        float[] block = new float[filter.length];
        for (int from = 0; from < samples.length; from += hop) {
            Samples.stopIfInterrupted();
            int count = Math.min(hop, samples.length - from);
            System.arraycopy(samples, from, block, 0, count);
            Arrays.fill(block, count, block.length, 0);
            fft.realForward(block);
            block[0] *= filter[0];
            block[1] *= filter[1];
            for (int slot = 2; slot < block.length; slot += 2) {
                float real = block[slot] * filter[slot] - block[slot + 1] * filter[slot + 1];
                block[slot + 1] = block[slot] * filter[slot + 1] + block[slot + 1] * filter[slot];
                block[slot] = real;
            }
            fft.realInverse(block, true);
            for (int i = 0; i < count + hop; i++) {
                result[from + i] += block[i];
            }
        }
        return result;
    }

    /** Where the filter has rung out. */
    private static int end(float[][] flat, int leastFrames) {
        double inaudible = INAUDIBLE * INAUDIBLE * Samples.energy(flat, 0, Integer.MAX_VALUE);
        int end = Samples.frames(flat);
        for (double left = 0; end > leastFrames && left < inaudible; end--) {
            left += Samples.energy(flat, end - 1, end);
        }
        return end;
    }
}
