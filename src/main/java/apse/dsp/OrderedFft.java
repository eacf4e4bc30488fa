package apse.dsp;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The engines' {@link Fft}, which is much faster than a general one, with its bins in the order of their frequencies.
 * They lie half way between the usual ones: bin k has k and a half cycles, and is in slots 2k and 2k + 1 of a spectrum.
 * For one thread; the transforms do not allocate.
 */
public final class OrderedFft {
    /** For each bin, its place in the FFT's own order, and -1 if it is there as its mirror image. */
    private record Order(int[] places, float[] signs) {}

    private static final Map<Integer, Order> ORDERS = new ConcurrentHashMap<>();

    private final Fft fft;
    private final Order order;
    private final int bins;
    private final float[] data;

    public OrderedFft(int frames) {
        bins = frames / 2;
        fft = Kernels.active().fft(bins);
        data = new float[frames + Kernels.WIDEST];
        order = ORDERS.computeIfAbsent(bins, same -> findOrder());
    }

    /** In the spectrum of a delay by one frame, each bin's angle is its frequency. */
    private Order findOrder() {
        Order found = new Order(new int[bins], new float[bins]);
        data[1] = 1;
        fft.forward(data, 0);
        for (int place = 0; place < bins; place++) {
            double angle = Math.atan2(data[bins + place], data[place]);
            int bin = (int) (Math.abs(angle) / Math.PI * bins);
            found.places[bin] = place;
            found.signs[bin] = angle < 0 ? 1 : -1;
        }
        return found;
    }

    /** Where {@link #forward} takes its samples from, and {@link #inverse} leaves them. */
    public float[] samples() {
        return data;
    }

    /** Writes as many of the lowest bins as {@code spectrum} holds, and spoils the samples. */
    public void forward(float[] spectrum) {
        fft.forward(data, 0);
        for (int bin = 0; bin < spectrum.length / 2; bin++) {
            spectrum[2 * bin] = data[order.places[bin]];
            spectrum[2 * bin + 1] = order.signs[bin] * data[bins + order.places[bin]];
        }
    }

    /** Returns the samples, times the number of bins. Bins that {@code spectrum} does not hold are silent. */
    public float[] inverse(float[] spectrum) {
        if (spectrum.length < 2 * bins) {
            Arrays.fill(data, 0);
        }
        for (int bin = 0; bin < spectrum.length / 2; bin++) {
            data[order.places[bin]] = spectrum[2 * bin];
            data[bins + order.places[bin]] = order.signs[bin] * spectrum[2 * bin + 1];
        }
        fft.inverse(data, 0);
        return data;
    }
}
