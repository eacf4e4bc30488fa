package apse.impulse.step;

import apse.dsp.Decibels;
import apse.impulse.analysis.Fourier;
import apse.impulse.analysis.Loudness;
import apse.impulse.analysis.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Takes the colour out of a response and leaves its course in time. Each output gets the inverse of its smoothed
 * spectrum, with single resonances pulled down too, as a minimum-phase filter, which adds no delay.
 */
public final class Flatten {
    /** Outside this range nothing is raised further than at its ends: what lies there is mostly rumble and hiss. */
    private static final double LOW_HZ = 120;

    private static final double HIGH_HZ = 14_000;

    /** The spectrum is averaged in cells of a twelfth of an octave, and no narrower than a slow echo's ripple. */
    private static final double CELL_RATIO = Math.pow(2, 1.0 / 12);

    private static final double NARROWEST_CELL_HZ = 12;

    /** As a ratio of powers: 9 dB, which the random peaks of a room's spectrum seldom pass. */
    private static final double HIGHEST_PEAK = 8;

    /** Relative to the strongest cell. Further down lies the rounding of the samples. */
    private static final double DEEPEST = 1e-12;

    /** Pulling a peak down leaves a hollow, which the next round fills. */
    private static final int ROUNDS = 5;

    private static final double LEAST_RING_SECONDS = 0.5;
    private static final double MOST_RING_SECONDS = 3;
    private static final double INAUDIBLE = Decibels.toGain(-100);

    private final int size;
    private final double binHz;
    private final DoubleFFT_1D fft;

    /** The first bin of each cell, and the end of the last. */
    private final int[] edges;

    private Flatten(int frames, int rate) {
        size = Fourier.sizeFor(
                frames + Math.max(LEAST_RING_SECONDS * rate, Math.min(frames, MOST_RING_SECONDS * rate)));
        binHz = (double) rate / size;
        fft = Fourier.plan(size);
        int narrowest = (int) Math.ceil(NARROWEST_CELL_HZ / binHz);
        IntStream lower =
                IntStream.iterate(0, bin -> bin < size / 2, bin -> Math.max(bin + narrowest, (int) (bin * CELL_RATIO)));
        edges = IntStream.concat(lower, IntStream.of(size / 2)).toArray();
    }

    /** Flattens one, two or four (LL, LR, RL, RR) channels by an amount from 0 to 1. Loudness and balance stay. */
    public static float[][] apply(float[][] channels, double amount, int rate) {
        int frames = Samples.frames(channels);
        Flatten flatten = new Flatten(frames, rate);
        float[][] flat = new float[channels.length][];
        for (int output = 0; output < Math.min(2, channels.length); output++) {
            float[][] paths = Loudness.pathsTo(output, channels);
            float[][] filtered = Samples.peak(paths) == 0 ? paths : flatten.filter(paths, amount);
            for (int path = 0; path < paths.length; path++) {
                flat[output + 2 * path] = filtered[path];
            }
        }
        double inaudible = INAUDIBLE * Samples.peak(flat);
        int end = Samples.frames(flat);
        while (end > frames && Samples.peak(flat, end - 1, end) <= inaudible) {
            end--;
        }
        int length = end;
        Arrays.setAll(flat, channel -> Edits.slice(flat[channel], 0, length));
        double gain = Loudness.gain(channels, rate) / Loudness.gain(flat, rate);
        Arrays.setAll(flat, channel -> Edits.scaled(flat[channel], gain));
        return flat;
    }

    private float[][] filter(float[][] paths, double amount) {
        double[][] spectra = Arrays.stream(paths).map(this::spectrum).toArray(double[][]::new);
        double[] filter = minimumPhase(inverse(power(spectra)), amount);
        float[][] filtered = new float[paths.length][size];
        for (int path = 0; path < paths.length; path++) {
            double[] bins = spectra[path];
            bins[0] *= filter[0];
            bins[1] *= filter[1];
            for (int slot = 2; slot < size; slot += 2) {
                double real = bins[slot] * filter[slot] - bins[slot + 1] * filter[slot + 1];
                bins[slot + 1] = bins[slot] * filter[slot + 1] + bins[slot + 1] * filter[slot];
                bins[slot] = real;
            }
            fft.realInverse(bins, true);
            for (int i = 0; i < size; i++) {
                filtered[path][i] = (float) bins[i];
            }
        }
        double gain = Math.sqrt(Samples.energy(paths, 0, size) / Samples.energy(filtered, 0, size));
        return Arrays.stream(filtered).map(path -> Edits.scaled(path, gain)).toArray(float[][]::new);
    }

    private double[] spectrum(float[] samples) {
        Samples.stopIfInterrupted();
        double[] bins = new double[size];
        for (int i = 0; i < samples.length; i++) {
            bins[i] = samples[i];
        }
        fft.realForward(bins);
        return bins;
    }

    /** For the same sound on both inputs; but where the paths cancel, one input alone would still be heard. */
    private double[] power(double[][] spectra) {
        double[] power = new double[size / 2];
        for (int bin = 0; bin < power.length; bin++) {
            double real = 0;
            double imaginary = 0;
            double apart = 0;
            for (double[] bins : spectra) {
                double own = bin == 0 ? 0 : bins[2 * bin + 1];
                real += bins[2 * bin];
                imaginary += own;
                apart += bins[2 * bin] * bins[2 * bin] + own * own;
            }
            power[bin] = Math.max(real * real + imaginary * imaginary, apart / 4);
        }
        return power;
    }

    /** The power gain of each bin that brings the spectrum to one. */
    private double[] inverse(double[] power) {
        double[] gains = new double[power.length];
        Arrays.fill(gains, 1);
        int low = (int) (LOW_HZ / binHz);
        int high = Math.min((int) (HIGH_HZ / binHz), (int) (0.9 * power.length));
        for (int round = 0; round < ROUNDS; round++) {
            Samples.stopIfInterrupted();
            divideBySmoothed(gains, power);
            holdDown(gains, 0, low, gains[low]);
            holdDown(gains, high, gains.length, gains[high]);
            for (int bin = 0; bin < gains.length; bin++) {
                if (gains[bin] * power[bin] > HIGHEST_PEAK) {
                    gains[bin] = HIGHEST_PEAK / power[bin];
                }
            }
        }
        return gains;
    }

    private void divideBySmoothed(double[] gains, double[] power) {
        double[] cells = new double[edges.length - 1];
        for (int cell = 0; cell < cells.length; cell++) {
            for (int bin = edges[cell]; bin < edges[cell + 1]; bin++) {
                cells[cell] += gains[bin] * power[bin];
            }
            cells[cell] /= edges[cell + 1] - edges[cell];
        }
        double least = DEEPEST * Arrays.stream(cells).max().orElseThrow();
        for (int cell = 0; cell < cells.length; cell++) {
            // At each edge the level is the mean of the two cells that meet there, and it glides from edge to edge.
            double from = least + (cells[Math.max(0, cell - 1)] + cells[cell]) / 2;
            double to = least + (cells[cell] + cells[Math.min(cells.length - 1, cell + 1)]) / 2;
            double step = Math.pow(from / to, 1.0 / (edges[cell + 1] - edges[cell]));
            double gain = 1 / from;
            for (int bin = edges[cell]; bin < edges[cell + 1]; bin++) {
                gains[bin] *= gain;
                gain *= step;
            }
        }
    }

    private static void holdDown(double[] gains, int from, int to, double most) {
        for (int bin = from; bin < to; bin++) {
            gains[bin] = Math.min(gains[bin], most);
        }
    }

    /** The spectrum with these power gains, raised to {@code amount}, whose cepstrum is causal. */
    private double[] minimumPhase(double[] gains, double amount) {
        double[] bins = new double[size];
        for (int bin = 0; bin < gains.length; bin++) {
            bins[2 * bin] = amount / 2 * Math.log(gains[bin] / gains[0]);
        }
        bins[1] = bins[size - 2];
        fft.realInverse(bins, true);
        for (int i = 1; i < size / 2; i++) {
            bins[i] *= 2;
            bins[size - i] = 0;
        }
        fft.realForward(bins);
        bins[0] = Math.exp(bins[0]);
        bins[1] = Math.exp(bins[1]);
        for (int slot = 2; slot < size; slot += 2) {
            double magnitude = Math.exp(bins[slot]);
            bins[slot] = magnitude * Math.cos(bins[slot + 1]);
            bins[slot + 1] = magnitude * Math.sin(bins[slot + 1]);
        }
        return bins;
    }
}
