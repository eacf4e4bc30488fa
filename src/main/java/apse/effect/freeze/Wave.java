package apse.effect.freeze;

import apse.impulse.analysis.Fourier;

/**
 * A partial as it is played. Under a Blackman-Harris window a sine wave fills only eight bins of a spectrum, so a
 * thousand of them cost little more than the one inverse FFT that they share.
 */
final class Wave {
    /** A spectrum spans this many hops. Only the middle two are used, where the window is far from zero. */
    static final int HOPS = 4;

    private static final double HOP_SECONDS = 0.02;
    private static final double[] WINDOW_TERMS = {0.35875, 0.48829, 0.14128, 0.01168};
    private static final int BINS = 8;

    final int octave;

    private final int firstBin;
    private final float[] weights = new float[BINS];
    private final float leftSize;
    private final float rightReal;
    private final float rightImaginary;
    private final double turnReal;
    private final double turnImaginary;
    private double real;
    private double imaginary;

    Wave(Partial partial, double phase, int rate) {
        octave = Ring.octaveOf(partial.hertz());
        int hop = hopAt(rate);
        double bin = partial.hertz() * HOPS * hop / rate;
        firstBin = (int) bin - BINS / 2 + 1;
        for (int i = 0; i < BINS; i++) {
            // The signs alternate because the phase is that at the middle of the window.
            weights[i] = (float) (((firstBin + i) % 2 == 0 ? 1 : -1) * windowSpectrum(firstBin + i - bin));
        }
        leftSize = (float) partial.left();
        rightReal = (float) (partial.right() * Math.cos(partial.lead()));
        rightImaginary = (float) (partial.right() * Math.sin(partial.lead()));
        turnReal = Math.cos(2 * Math.PI * bin / HOPS);
        turnImaginary = Math.sin(2 * Math.PI * bin / HOPS);
        real = Math.cos(phase);
        imaginary = Math.sin(phase);
    }

    static int hopAt(int rate) {
        return Fourier.sizeFor(HOP_SECONDS * rate);
    }

    /** At a distance from its middle, as a share of its length. */
    static double window(double offset) {
        double sum = 0;
        for (int term = 0; term < WINDOW_TERMS.length; term++) {
            sum += WINDOW_TERMS[term] * Math.cos(2 * Math.PI * term * offset);
        }
        return sum;
    }

    private static double windowSpectrum(double bins) {
        double sum = 0;
        for (int term = 0; term < WINDOW_TERMS.length; term++) {
            sum += WINDOW_TERMS[term] * (sinc(bins - term) + sinc(bins + term)) / 2;
        }
        return sum;
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }

    void addTo(float[] left, float[] right, float gain) {
        double turned = real * turnReal - imaginary * turnImaginary;
        imaginary = real * turnImaginary + imaginary * turnReal;
        real = turned;
        float re = gain * (float) real;
        float im = gain * (float) imaginary;
        add(left, re * leftSize, im * leftSize);
        add(right, re * rightReal - im * rightImaginary, re * rightImaginary + im * rightReal);
    }

    private void add(float[] spectrum, float re, float im) {
        for (int i = 0; i < BINS; i++) {
            // Below zero the spectrum is mirrored. Slot 1 is not the zeroth bin's, which has no imaginary part.
            int bin = firstBin + i;
            spectrum[2 * Math.abs(bin)] += (bin == 0 ? 2 : 1) * weights[i] * re;
            spectrum[2 * Math.abs(bin) + 1] += Integer.signum(bin) * weights[i] * im;
        }
    }
}
