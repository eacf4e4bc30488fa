package apse.impulse.analysis;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Power spectra of windowed blocks. The window's square overlaps to one at half its size, so the spectra of blocks that
 * far apart add up to the power spectrum of the whole, smoothed over about two bins.
 */
public final class Periodogram {
    private final DoubleFFT_1D fft;
    private final double[] window;
    private final double[] block;

    public Periodogram(double leastFrames) {
        int size = Fourier.sizeFor(leastFrames);
        fft = Fourier.plan(size);
        block = new double[size];
        window = new double[size];
        Arrays.setAll(window, i -> window(i, size));
    }

    /** Vorbis's window, whose skirts fall fast enough to keep rumble out of the bins above it. */
    public static double window(int frame, int size) {
        double sine = Math.sin(Math.PI * (frame + 0.5) / size);
        return Math.sin(Math.PI / 2 * sine * sine);
    }

    public int size() {
        return block.length;
    }

    /** From DC up to, but without, the Nyquist frequency. */
    public int bins() {
        return block.length / 2;
    }

    /** Adds to {@code power} the spectrum of the sum of the {@code signals} around the frame {@code centre}. */
    public void add(double[] power, int centre, float[]... signals) {
        addMix(power, centre, signals, 1, 1);
    }

    /** The same with one gain for the first, third... signal, and another for the second, fourth... */
    void addMix(double[] power, int centre, float[][] signals, double evenGain, double oddGain) {
        Arrays.fill(block, 0);
        int start = centre - block.length / 2;
        for (int index = 0; index < signals.length; index++) {
            float[] signal = signals[index];
            double gain = index % 2 == 0 ? evenGain : oddGain;
            int end = Math.min(block.length, signal.length - start);
            for (int i = Math.max(0, -start); i < end; i++) {
                block[i] += gain * window[i] * signal[start + i];
            }
        }
        fft.realForward(block);
        block[1] = 0;
        for (int bin = 0; bin < power.length; bin++) {
            power[bin] += block[2 * bin] * block[2 * bin] + block[2 * bin + 1] * block[2 * bin + 1];
        }
    }
}
