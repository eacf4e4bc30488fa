package apse.impulse.step;

import apse.impulse.analysis.Fourier;
import apse.impulse.analysis.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** Designs the minimum-phase filter that makes a spectrum flat. */
final class InverseFilter {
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

    private final int size;
    private final double binHz;
    private final DoubleFFT_1D fft;

    /** The first bin of each cell, and the end of the last. */
    private final int[] edges;

    // Working space, by bin.
    private final double[] means;
    private final double[] peaks;
    private final double[] gains;
    private final double[] bins;

    /** For filters of {@code size} taps, a power of two. */
    InverseFilter(int size, int rate) {
        this.size = size;
        binHz = (double) rate / size;
        fft = Fourier.plan(size);
        means = new double[size / 2];
        peaks = new double[size / 2];
        gains = new double[size / 2];
        bins = new double[size];
        int narrowest = (int) Math.ceil(NARROWEST_CELL_HZ / binHz);
        IntStream lower =
                IntStream.iterate(0, bin -> bin < size / 2, bin -> Math.max(bin + narrowest, (int) (bin * CELL_RATIO)));
        edges = IntStream.concat(lower, IntStream.of(size / 2)).toArray();
    }

    /** Writes the taps that go {@code amount} of the way, for a power spectrum that is as fine as the filter's or finer. */
    void design(float[] power, int powerBins, double amount, float[] taps) {
        Arrays.fill(means, 0);
        Arrays.fill(peaks, 0);
        int group = powerBins / means.length;
        for (int fine = 0; fine < powerBins; fine++) {
            int bin = Math.min(means.length - 1, (fine + group / 2) / group);
            means[bin] += (double) power[fine] / group;
            peaks[bin] = Math.max(peaks[bin], power[fine]);
        }
        widenPeaks();
        findGains();
        minimumPhase(amount, taps);
    }

    /** A notch of a single bin would leave the frequencies between the bins to chance. */
    private void widenPeaks() {
        double below = peaks[0];
        for (int bin = 1; bin + 1 < peaks.length; bin++) {
            double own = peaks[bin];
            peaks[bin] = Math.max(own, Math.max(below, peaks[bin + 1]));
            below = own;
        }
    }

    /** The power gain of each bin that brings the spectrum to one. */
    private void findGains() {
        Arrays.fill(gains, 1);
        int low = (int) (LOW_HZ / binHz);
        int high = Math.min((int) (HIGH_HZ / binHz), (int) (0.9 * means.length));
        for (int round = 0; round < ROUNDS; round++) {
            Samples.stopIfInterrupted();
            divideBySmoothed(gains, means);
            holdDown(gains, 0, low, gains[low]);
            holdDown(gains, high, gains.length, gains[high]);
            for (int bin = 0; bin < gains.length; bin++) {
                if (gains[bin] * peaks[bin] > HIGHEST_PEAK) {
                    gains[bin] = HIGHEST_PEAK / peaks[bin];
                }
            }
        }
    }

    private void divideBySmoothed(double[] gains, double[] power) {
        double[] cells = new double[edges.length - 1];
        for (int cell = 0; cell < cells.length; cell++) {
            for (int bin = edges[cell]; bin < edges[cell + 1]; bin++) {
                cells[cell] += gains[bin] * power[bin];
            }
            cells[cell] /= edges[cell + 1] - edges[cell];
        }
        double strongest = Arrays.stream(cells).max().orElseThrow();
        double least = strongest == 0 ? 1 : DEEPEST * strongest;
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

    /** Writes the taps with these power gains, raised to {@code amount}, whose cepstrum is causal. */
    private void minimumPhase(double amount, float[] taps) {
        Arrays.fill(bins, 0);
        for (int bin = 0; bin < gains.length; bin++) {
            bins[2 * bin] = amount / 2 * Math.log(gains[bin]);
        }
        bins[1] = bins[size - 2];
        fft.realInverse(bins, true);
        // The mean level is of no account, and without it the taps are neither huge nor tiny.
        bins[0] = 0;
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
        fft.realInverse(bins, true);
        for (int i = 0; i < size; i++) {
            taps[i] = (float) bins[i];
        }
    }
}
