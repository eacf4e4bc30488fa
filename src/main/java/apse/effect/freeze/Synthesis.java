package apse.effect.freeze;

import apse.dsp.Fft;
import apse.dsp.Kernels;

/**
 * Turns a spectrum into samples with the engines' FFT, which is much faster than a general one. Its bins lie half way
 * between the usual ones, and in an order of its own.
 */
final class Synthesis {
    private final Fft fft;
    private final float[] data;

    /** For each of the FFT's bins, its slot in a spectrum, and -1 if it is the mirror image of that. */
    private final int[] slots;

    private final float[] signs;

    Synthesis(int frames) {
        int bins = frames / 2;
        fft = Kernels.active().fft(bins);
        data = new float[frames + Kernels.WIDEST];
        slots = new int[bins];
        signs = new float[bins];
        // In the spectrum of a delay by one frame, each bin's angle is its frequency.
        data[1] = 1;
        fft.forward(data, 0);
        for (int bin = 0; bin < bins; bin++) {
            double angle = Math.atan2(data[bins + bin], data[bin]);
            slots[bin] = 2 * (int) (Math.abs(angle) / Math.PI * bins);
            signs[bin] = angle < 0 ? 1 : -1;
        }
    }

    /** Bin k is in slots 2k and 2k + 1, and has k and a half cycles. The result holds until the next call. */
    float[] samplesOf(float[] spectrum) {
        int bins = slots.length;
        for (int bin = 0; bin < bins; bin++) {
            data[bin] = spectrum[slots[bin]];
            data[bins + bin] = signs[bin] * spectrum[slots[bin] + 1];
        }
        fft.inverse(data, 0);
        return data;
    }
}
