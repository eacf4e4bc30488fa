package apse.impulse.tail;

import apse.impulse.analysis.Fourier;
import apse.impulse.analysis.Periodogram;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * A short-time Fourier transform: cuts a response into overlapping slices of time, and each slice's spectrum into bands.
 * Slice n is centred on frame n times the hop. Slices that are put back unchanged add up to the response.
 */
final class Slices {
    private static final double BAND_RATIO = Math.cbrt(2);

    /** A single bin's level flickers too much to follow. */
    private static final int LEAST_BINS = 2;

    private static final int LEAST_SIZE = 16;

    final double rate;
    final int size;
    final int hop;

    private final FloatFFT_1D fft;
    private final float[] window;

    /** Where each band begins in a spectrum, and where the last ends. A bin takes two slots. */
    private final int[] edges;

    Slices(double leastSeconds, double rate) {
        this(rate, Fourier.sizeFor(Math.max(LEAST_SIZE, leastSeconds * rate)), Slices::thirdOctaves);
    }

    private Slices(double rate, int size, IntFunction<IntStream> lowestBins) {
        this.rate = rate;
        this.size = size;
        hop = size / 2;
        fft = Fourier.floatPlan(size);
        window = new float[size];
        for (int i = 0; i < size; i++) {
            window[i] = (float) Periodogram.window(i, size);
        }
        edges = IntStream.concat(lowestBins.apply(hop), IntStream.of(hop))
                .map(bin -> 2 * bin)
                .toArray();
    }

    private static IntStream thirdOctaves(int bins) {
        return IntStream.iterate(
                0, bin -> bin < 0.9 * bins, bin -> Math.max(bin + LEAST_BINS, (int) (bin * BAND_RATIO)));
    }

    /** The same bands, of the response at another rate and {@code stretch} times as long. Some may be empty. */
    Slices resampled(double newRate, double stretch) {
        double alike = size * stretch * newRate / rate;
        int newSize = Fourier.sizeFor(Math.max(LEAST_SIZE, alike / Math.sqrt(2)));
        return new Slices(
                newRate,
                newSize,
                bins -> IntStream.range(0, bands()).map(band ->
                        (int) Math.min(bins, Math.round((from(band) / 2.0 - 0.5) * newSize / alike + 0.5))));
    }

    int bands() {
        return edges.length - 1;
    }

    int from(int band) {
        return edges[band];
    }

    int to(int band) {
        return edges[band + 1];
    }

    double centreHz(int band) {
        return (edgeHz(band) + edgeHz(band + 1)) / 2;
    }

    /** The share of a band that lies between two frequencies. */
    double shareBetween(int band, double lowHz, double highHz) {
        double overlap = Math.min(highHz, edgeHz(band + 1)) - Math.max(lowHz, edgeHz(band));
        return overlap > 0 ? overlap / (edgeHz(band + 1) - edgeHz(band)) : 0;
    }

    /** Gives each band of a spectrum its gain. */
    void scale(float[] spectrum, double[] gains) {
        // Slot 1 holds the highest frequency, not the lowest.
        float highest = (float) (spectrum[1] * gains[gains.length - 1]);
        for (int band = 0; band < gains.length; band++) {
            float gain = (float) gains[band];
            for (int slot = from(band); slot < to(band); slot++) {
                spectrum[slot] *= gain;
            }
        }
        spectrum[1] = highest;
    }

    private double edgeHz(int edge) {
        return Math.max(0, edges[edge] / 2.0 - 0.5) * rate / size;
    }

    double perSecond() {
        return rate / hop;
    }

    void read(float[] samples, int slice, float[] spectrum) {
        int start = (slice - 1) * hop;
        int end = Math.min(size, samples.length - start);
        Arrays.fill(spectrum, 0);
        for (int i = Math.max(0, -start); i < end; i++) {
            spectrum[i] = window[i] * samples[start + i];
        }
        fft.realForward(spectrum);
    }

    /** The same, with every slot in proportion to its energy: bin 0 counts half, and the highest is left out. */
    void measure(float[] samples, int slice, float[] spectrum) {
        read(samples, slice, spectrum);
        spectrum[0] *= (float) Math.sqrt(0.5);
        spectrum[1] = 0;
    }

    /** Adds the slice to the samples, and spoils the spectrum. */
    void add(float[] spectrum, int slice, float[] samples) {
        fft.realInverse(spectrum, true);
        int start = (slice - 1) * hop;
        int end = Math.min(size, samples.length - start);
        for (int i = Math.max(0, -start); i < end; i++) {
            samples[start + i] += window[i] * spectrum[i];
        }
    }
}
