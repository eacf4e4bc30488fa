package apse.effect.freeze;

import apse.impulse.analysis.Fourier;
import apse.impulse.analysis.SampleBuffer;
import org.jtransforms.fft.FloatFFT_1D;

/** The spectrum of a stretch of stereo sound under a Hann window. */
final class Spectrum {
    private final float[] left;
    private final float[] right;
    private final double binHz;

    Spectrum(float[][] sound, int from, int frames, int rate, SampleBuffer work) {
        int size = Fourier.sizeFor(1.2 * frames);
        binHz = (double) rate / size;
        float[][] sides = work.clearExactly(2, size);
        left = sides[0];
        right = sides[1];
        double twiceCosine = 2 * Math.cos(2 * Math.PI / frames);
        double cosine = 1;
        double before = twiceCosine / 2;
        for (int i = 0; i < frames; i++) {
            float window = (float) (1 - cosine) / frames;
            left[i] = window * sound[0][from + i];
            right[i] = window * sound[1][from + i];
            double next = twiceCosine * cosine - before;
            before = cosine;
            cosine = next;
        }
        FloatFFT_1D fft = Fourier.floatPlan(size);
        fft.realForward(left);
        fft.realForward(right);
    }

    int bins() {
        return left.length / 2;
    }

    int binsIn(double hertz) {
        return (int) Math.round(hertz / binHz);
    }

    double hertzOf(double bin) {
        return bin * binHz;
    }

    /** Of both sides; 0 outside the spectrum. */
    double power(int bin) {
        return bin < 1 || bin >= bins() ? 0 : power(left, bin) + power(right, bin);
    }

    private static double power(float[] side, int bin) {
        return (double) side[2 * bin] * side[2 * bin] + (double) side[2 * bin + 1] * side[2 * bin + 1];
    }

    double mean(int from, int to) {
        double sum = 0;
        for (int bin = from; bin < to; bin++) {
            sum += power(bin);
        }
        return sum / (to - from);
    }

    boolean isPeak(int bin) {
        return power(bin) > power(bin - 1) && power(bin) >= power(bin + 1);
    }

    int strongest(int from, int to) {
        int strongest = from;
        for (int bin = from + 1; bin < to; bin++) {
            strongest = power(bin) > power(strongest) ? bin : strongest;
        }
        return strongest;
    }

    /** The top of the parabola through the levels of a peak and its neighbours. */
    double hertzOfPeak(int bin) {
        double below = Math.log(power(bin) / (power(bin - 1) + Double.MIN_NORMAL));
        double above = Math.log(power(bin) / (power(bin + 1) + Double.MIN_NORMAL));
        double offset = (below - above) / (below + above) / 2;
        return hertzOf(Double.isFinite(offset) ? bin + offset : bin);
    }

    /** One sine wave that stands for these bins, at a level in proportion to theirs. */
    Partial partial(double hertz, int from, int to) {
        double leftPower = 0;
        double rightPower = 0;
        double inPhase = 0;
        double ahead = 0;
        for (int bin = from; bin < to; bin++) {
            leftPower += power(left, bin);
            rightPower += power(right, bin);
            inPhase += (double) right[2 * bin] * left[2 * bin] + (double) right[2 * bin + 1] * left[2 * bin + 1];
            ahead += (double) right[2 * bin + 1] * left[2 * bin] - (double) right[2 * bin] * left[2 * bin + 1];
        }
        return new Partial(hertz, Math.sqrt(leftPower), Math.sqrt(rightPower), Math.atan2(ahead, inPhase));
    }
}
