package apse.impulse.tail;

import apse.impulse.analysis.DecayTime;
import apse.impulse.analysis.Samples;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The course of a response's level in time, as a whole and in the bands of {@link BandWeighting}. It holds a few
 * kilobytes, and takes a millisecond or two to measure however long the response is. Ages are in frames. Immutable.
 */
public final class Envelope {
    /** The bands are measured in cells of time that are this fraction of their age wide. */
    private static final int CELL_DIVISOR = 8;

    private static final int SLICES_PER_CELL = 3;
    private static final int POINTS_OF_A_DECAY = 150;

    /** Stands for silence, which has no logarithm. */
    private static final double LEAST_POWER = 1e-40;

    private final Slices slices;
    private final int frames;

    /** The energy still to come at the start of each hop. */
    private final double[] remaining;

    private final double[] cellAges;
    private final double[][] logPowers;

    /** Of the first {@code frames} of these channels. Whatever follows must be silence. */
    public Envelope(float[][] channels, int frames, int rate) {
        this.frames = frames;
        slices = BandWeighting.slicesAt(rate);
        int hops = frames / slices.hop + 1;
        remaining = new double[hops + 1];
        for (int hop = hops - 1; hop >= 0; hop--) {
            remaining[hop] = remaining[hop + 1] + Samples.energy(channels, hop * slices.hop, (hop + 1) * slices.hop);
        }
        int cells = 0;
        for (int slice = 0; slice < hops; slice = cellEnd(slice)) {
            cells++;
        }
        cellAges = new double[cells];
        logPowers = new double[cells][];
        float[] spectrum = new float[slices.size];
        for (int slice = 0, cell = 0; cell < cells; slice = cellEnd(slice), cell++) {
            int width = Math.min(hops, cellEnd(slice)) - slice;
            cellAges[cell] = (slice + (width - 1) / 2.0) * slices.hop;
            logPowers[cell] = measure(channels, slice, width, spectrum);
        }
    }

    private static int cellEnd(int slice) {
        return slice + Math.max(1, slice / CELL_DIVISOR);
    }

    private double[] measure(float[][] channels, int first, int width, float[] spectrum) {
        double[] powers = new double[slices.bands()];
        int count = Math.min(width, SLICES_PER_CELL);
        for (int taken = 0; taken < count; taken++) {
            for (float[] channel : channels) {
                slices.measure(channel, first + (2 * taken + 1) * width / (2 * count), spectrum);
                for (int band = 0; band < powers.length; band++) {
                    powers[band] += Samples.energy(spectrum, slices.from(band), slices.to(band)) / count;
                }
            }
        }
        Arrays.setAll(powers, band -> Math.log(powers[band] + LEAST_POWER));
        return powers;
    }

    public int frames() {
        return frames;
    }

    /** The energy that is still to come. Safe on the audio thread. */
    public double remaining(long age) {
        if (age >= frames) {
            return 0;
        }
        double hops = (double) Math.max(0, age) / slices.hop;
        int before = (int) hops;
        return remaining[before] + (hops - before) * (remaining[before + 1] - remaining[before]);
    }

    /** The age by which this share of the energy has come, to within a hop. */
    public int ageOf(double share) {
        int hop = 0;
        while (remaining[hop] > (1 - share) * remaining[0]) {
            hop++;
        }
        return Math.min(frames, hop * slices.hop);
    }

    /** Writes the power in each band, which is none once the response has ended. */
    public void powersAt(long age, double[] powers) {
        int found = Arrays.binarySearch(cellAges, (double) Math.max(0, age));
        int before = found >= 0 ? found : -found - 2;
        int after = Math.min(cellAges.length - 1, before + 1);
        double along =
                after == before ? 0 : (Math.max(0, age) - cellAges[before]) / (cellAges[after] - cellAges[before]);
        for (int band = 0; band < powers.length; band++) {
            double from = logPowers[before][band];
            powers[band] = age >= frames ? 0 : Math.exp(from + along * (logPowers[after][band] - from));
        }
    }

    /** The highest power that a band reaches. */
    public double peak(int band) {
        double highest = Double.NEGATIVE_INFINITY;
        for (double[] cell : logPowers) {
            highest = Math.max(highest, cell[band]);
        }
        return Math.exp(highest);
    }

    /** The T30 between two frequencies; empty if it does not fall far enough to tell. */
    public OptionalDouble decaySeconds(double lowHz, double highHz) {
        int step = Math.max(slices.hop, frames / POINTS_OF_A_DECAY);
        float[] amplitudes = new float[1 + frames / step];
        double[] powers = new double[slices.bands()];
        for (int point = 0; point < amplitudes.length; point++) {
            powersAt((long) point * step, powers);
            double sum = 0;
            for (int band = 0; band < powers.length; band++) {
                sum += slices.centreHz(band) >= lowHz && slices.centreHz(band) < highHz ? powers[band] : 0;
            }
            amplitudes[point] = (float) Math.sqrt(sum);
        }
        return DecayTime.t30(new float[][] {amplitudes}, slices.perSecond() * slices.hop / step);
    }
}
