package apse.impulse.tail;

import apse.impulse.analysis.Fourier;
import apse.impulse.analysis.Periodogram;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Cuts a response into overlapping slices of time, and each slice's spectrum into bands. Slice n is centred on frame n
 * times the hop. Slices that are put back unchanged add up to the response.
 */
final class Slices {
    private static final double BAND_RATIO = Math.cbrt(2);

    /** A single bin's level flickers too much to follow. */
    private static final int LEAST_BINS = 2;

    final int rate;
    final int size;
    final int hop;

    private final FloatFFT_1D fft;
    private final float[] window;

    /** Where each band begins in a spectrum, and where the last ends. A bin takes two slots. */
    private final int[] edges;

    Slices(double leastSeconds, int rate) {
        this.rate = rate;
        size = Fourier.sizeFor(Math.max(16, leastSeconds * rate));
        hop = size / 2;
        fft = Fourier.floatPlan(size);
        window = new float[size];
        for (int i = 0; i < size; i++) {
            window[i] = (float) Periodogram.window(i, size);
        }
        IntStream lower = IntStream.iterate(
                0, bin -> bin < 0.9 * hop, bin -> Math.max(bin + LEAST_BINS, (int) (bin * BAND_RATIO)));
        edges = IntStream.concat(lower, IntStream.of(hop)).map(bin -> 2 * bin).toArray();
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
        return ((from(band) + to(band)) / 4.0 - 0.5) * rate / size;
    }

    double perSecond() {
        return (double) rate / hop;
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
