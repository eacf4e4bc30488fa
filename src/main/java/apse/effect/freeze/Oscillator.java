package apse.effect.freeze;

import apse.impulse.WetTone;
import apse.impulse.analysis.Fourier;

/**
 * A partial as it is played. Under a Blackman-Harris window a sine wave fills only eight bins of a spectrum, so a
 * thousand of them cost little more than the one inverse FFT that they share.
 */
final class Oscillator {
    /** A spectrum spans this many hops. Only the middle two are used, where the window is far from zero. */
    static final int HOPS = 4;

    private static final double HOP_SECONDS = 0.02;
    private static final double[] WINDOW_TERMS = {0.35875, 0.48829, 0.14128, 0.01168};
    private static final int BINS = 8;

    /** A filter that opens gives back up to 24 dB of what it had taken. Further down, little was frozen but noise. */
    private static final double MOST_RESTORED = 256;

    private static final double LEAST_PASSED = 1e-12;

    final int octave;

    private final int firstBin;
    private final float[] weights = new float[BINS];
    private final Partial partial;
    private final double frozenRightReal;
    private final double frozenRightImaginary;
    private final double turnReal;
    private final double turnImaginary;
    private float leftReal;
    private float leftImaginary;
    private float rightReal;
    private float rightImaginary;

    /** The share of its power that the cut filters pass now, relative to what they passed when it was frozen. */
    private double passed = 1;

    private double real;
    private double imaginary;

    Oscillator(Partial partial, double phase, int rate) {
        octave = Ring.octaveOf(partial.hertz());
        int hop = hopAt(rate);
        double bin = partial.hertz() * HOPS * hop / rate;
        firstBin = (int) Math.round(bin) - BINS / 2;
        for (int i = 0; i < BINS; i++) {
            // The signs alternate because the phase is that at the middle of the window.
            weights[i] = (float) (((firstBin + i) % 2 == 0 ? 1 : -1) * windowSpectrum(firstBin + i + 0.5 - bin));
        }
        this.partial = partial;
        frozenRightReal = partial.right() * Math.cos(partial.lead());
        frozenRightImaginary = partial.right() * Math.sin(partial.lead());
        shape(1, 1);
        turnReal = Math.cos(2 * Math.PI * bin / HOPS);
        turnImaginary = Math.sin(2 * Math.PI * bin / HOPS);
        real = Math.cos(phase);
        imaginary = Math.sin(phase);
    }

    /** Follows the cut filters from one setting to another. */
    void filter(WetTone from, WetTone to, int rate) {
        passed *= (to.passedAt(partial.hertz(), rate) + LEAST_PASSED)
                / (from.passedAt(partial.hertz(), rate) + LEAST_PASSED);
    }

    /** Sets its two sides from the filters, a width and a gain, and returns the power that it then has. */
    double shape(double width, double gain) {
        double size = gain * Math.sqrt(Math.min(MOST_RESTORED, passed));
        double own = size * (1 + width) / 2;
        double other = size * (1 - width) / 2;
        leftReal = (float) (own * partial.left() + other * frozenRightReal);
        leftImaginary = (float) (other * frozenRightImaginary);
        rightReal = (float) (own * frozenRightReal + other * partial.left());
        rightImaginary = (float) (own * frozenRightImaginary);
        return (leftReal * leftReal
                        + leftImaginary * leftImaginary
                        + rightReal * rightReal
                        + rightImaginary * rightImaginary)
                / 2.0;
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

    /** Moves on by one hop, and adds itself to two spectra as {@link apse.dsp.OrderedFft} takes them. */
    void addTo(float[] left, float[] right, float gain) {
        double turned = real * turnReal - imaginary * turnImaginary;
        imaginary = real * turnImaginary + imaginary * turnReal;
        real = turned;
        float re = gain * (float) real;
        float im = gain * (float) imaginary;
        float leftRe = re * leftReal - im * leftImaginary;
        float leftIm = re * leftImaginary + im * leftReal;
        float rightRe = re * rightReal - im * rightImaginary;
        float rightIm = re * rightImaginary + im * rightReal;
        for (int i = 0; i < BINS; i++) {
            // Below zero the spectrum is mirrored. A branch for that rare case would have the JIT throw this code away
            // when it is first taken, and a thousand calls are too slow until it is compiled again.
            int bin = firstBin + i;
            int below = bin >> 31;
            int slot = 2 * (bin ^ below);
            float weight = weights[i];
            float mirrored = (below | 1) * weight;
            left[slot] += weight * leftRe;
            left[slot + 1] += mirrored * leftIm;
            right[slot] += weight * rightRe;
            right[slot + 1] += mirrored * rightIm;
        }
    }
}
