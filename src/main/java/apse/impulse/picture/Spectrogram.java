package apse.impulse.picture;

import apse.impulse.ImpulseResponse;
import apse.impulse.analysis.Periodogram;
import apse.impulse.analysis.Samples;
import java.util.Arrays;

/** The power density of a response, all channels together, over time and frequency. */
public final class Spectrogram {
    public static final double LOW_HZ = 30;
    private static final double HIGH_HZ = 20_000;

    /** About 20 Hz a bin, which resolves the low rows and still shows single echoes. */
    private static final double WINDOW_SECONDS = 0.04;

    /** A short response gets a shorter window, or the picture would be one smear. */
    private static final int LEAST_WINDOWS = 8;

    private static final int SHORTEST_WINDOW = 256;

    private final float[][] decibels;
    private final double highHz;

    private Spectrogram(float[][] decibels, double highHz) {
        this.decibels = decibels;
        this.highHz = highHz;
    }

    public static Spectrogram of(ImpulseResponse response, int columns, int rows) {
        return of(response, 0, response.seconds(), columns, rows);
    }

    /** The same for the part between two times. */
    public static Spectrogram of(
            ImpulseResponse response, double fromSeconds, double toSeconds, int columns, int rows) {
        double first = fromSeconds * response.rate();
        double frames = Math.max(1, (toSeconds - fromSeconds) * response.rate());
        double highHz = Math.min(HIGH_HZ, response.rate() / 2.0);
        double window = Math.min(WINDOW_SECONDS * response.rate(), frames / LEAST_WINDOWS);
        Periodogram periodogram = new Periodogram(Math.max(SHORTEST_WINDOW, window));
        double[] edges = new double[rows + 1];
        Arrays.setAll(
                edges,
                row -> LOW_HZ * Math.pow(highHz / LOW_HZ, (double) row / rows) * periodogram.size() / response.rate());

        double columnFrames = frames / columns;
        int windows = (int) Math.ceil(2 * columnFrames / periodogram.size());
        float[][] channels = response.channels();
        float[][] decibels = new float[columns][rows];
        double[] bins = new double[periodogram.bins()];
        float most = -Float.MAX_VALUE;
        for (int column = 0; column < columns; column++) {
            Samples.stopIfInterrupted();
            Arrays.fill(bins, 0);
            for (float[] channel : channels) {
                for (int i = 0; i < windows; i++) {
                    periodogram.add(bins, (int) (first + (column + (i + 0.5) / windows) * columnFrames), channel);
                }
            }
            for (int row = 0; row < rows; row++) {
                decibels[column][row] =
                        (float) (10 * Math.log10(density(bins, edges[row], edges[row + 1]) + Double.MIN_NORMAL));
                most = Math.max(most, decibels[column][row]);
            }
        }
        for (float[] column : decibels) {
            for (int row = 0; row < rows; row++) {
                column[row] -= most;
            }
        }
        return new Spectrogram(decibels, highHz);
    }

    /** The mean of the bins in a wide row, or the line between the two bins around a narrow one. */
    private static double density(double[] bins, double from, double to) {
        if (to - from > 1) {
            int last = Math.min(bins.length - 1, (int) to);
            int lowest = (int) Math.ceil(from);
            double sum = 0;
            for (int bin = lowest; bin <= last; bin++) {
                sum += bins[bin];
            }
            return sum / Math.max(1, last + 1 - lowest);
        }
        double centre = (from + to) / 2;
        int below = Math.min(bins.length - 2, (int) centre);
        return bins[below] + (centre - below) * (bins[below + 1] - bins[below]);
    }

    /**
     * By column and row, with 0 dB at the maximum. Rows rise in equal ratios from {@link #LOW_HZ} to {@link #highHz()}.
     */
    public float[][] decibels() {
        return decibels;
    }

    public double highHz() {
        return highHz;
    }
}
