package apse.impulse.tail;

import apse.impulse.analysis.Samples;
import java.util.List;
import java.util.Random;

/** Noise that goes on where a room's recording ends, with its colour, its balance and the likeness of its channels. */
final class SyntheticTail {
    /** Each slice reads its bins from another place in here, which is far quicker than drawing them. */
    private static final float[] NOISE = new float[1 << 17];

    static {
        Random random = new Random(1);
        for (int i = 0; i < NOISE.length; i++) {
            NOISE[i] = (float) random.nextGaussian();
        }
    }

    private final Slices slices;

    /** The amplitude in each slot of a spectrum for an energy of one on its band's curve. */
    private final float[] colour;

    /** For each band, how much of each of several unrelated noises goes into each channel. */
    private final double[][][] blends;

    SyntheticTail(float[][] channels, Slices slices, List<BandDecay> bands) {
        this.slices = slices;
        int count = channels.length;
        double[] power = new double[slices.hop];
        blends = new double[bands.size()][count][count];
        float[][] spectra = new float[count][slices.size];
        int first = bands.stream().mapToInt(band -> band.late).min().orElse(0);
        int last = bands.stream().mapToInt(band -> band.seam).max().orElse(0);
        for (int slice = first; slice < last; slice++) {
            Samples.stopIfInterrupted();
            for (int channel = 0; channel < count; channel++) {
                slices.measure(channels[channel], slice, spectra[channel]);
            }
            for (int band = 0; band < bands.size(); band++) {
                BandDecay decay = bands.get(band);
                if (slice >= decay.late && slice < decay.seam) {
                    // Every slice counts alike, however far the sound has fallen.
                    observe(spectra, band, 1 / decay.remaining(slice), power);
                }
            }
        }
        colour = new float[slices.size];
        for (int band = 0; band < bands.size(); band++) {
            double total = Double.MIN_NORMAL;
            for (int channel = 0; channel < count; channel++) {
                total += blends[band][channel][channel];
            }
            // The channels may be resampled or turned, so their level need not be that of the band's curve.
            double onCurve = bands.get(band).lateShares();
            for (int slot = slices.from(band); slot < slices.to(band); slot++) {
                // A recorded slice passes the window twice and this noise once; the 2 for that cancels a bin's 2 slots.
                colour[slot] = (float) Math.sqrt(power[slot / 2] / onCurve);
            }
            factorise(blends[band], total);
        }
        // Bin 0 has one slot, which was measured at half its energy.
        colour[0] *= 2;
        colour[1] = 0;
    }

    private void observe(float[][] spectra, int band, double weight, double[] power) {
        int from = slices.from(band);
        int to = slices.to(band);
        for (int channel = 0; channel < spectra.length; channel++) {
            float[] spectrum = spectra[channel];
            for (int slot = from; slot < to; slot++) {
                power[slot / 2] += weight * spectrum[slot] * spectrum[slot];
            }
            for (int other = 0; other <= channel; other++) {
                blends[band][channel][other] += weight * Samples.dot(spectrum, spectra[other], from, to);
            }
        }
    }

    /** Replaces the lower half of a covariance, taken as shares of {@code total}, with its Cholesky factor. */
    private static void factorise(double[][] matrix, double total) {
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column <= row; column++) {
                double rest = matrix[row][column] / total;
                for (int k = 0; k < column; k++) {
                    rest -= matrix[row][k] * matrix[column][k];
                }
                if (column == row) {
                    // What rounding leaves of a channel that copies another is not a noise of its own.
                    matrix[row][row] = rest > 1e-12 ? Math.sqrt(rest) : 0;
                } else {
                    matrix[row][column] = matrix[column][column] == 0 ? 0 : rest / matrix[column][column];
                }
            }
        }
    }

    /** Picks the noises of the next slice, one for each channel. */
    void draw(Random random, int[] drawn) {
        for (int channel = 0; channel < drawn.length; channel++) {
            drawn[channel] = random.nextInt(0, NOISE.length - slices.size);
        }
    }

    /** Adds a channel's part of a band that holds {@code energy} in all channels together. */
    void add(float[] spectrum, int channel, int band, double energy, int[] drawn) {
        int to = slices.to(band);
        for (int source = 0; source <= channel; source++) {
            float gain = (float) (Math.sqrt(energy) * blends[band][channel][source]);
            int offset = drawn[source];
            for (int slot = slices.from(band); slot < to; slot++) {
                spectrum[slot] += gain * colour[slot] * NOISE[offset + slot];
            }
        }
    }
}
