package apse.impulse.capture;

import apse.impulse.analysis.Fourier;
import apse.impulse.analysis.Samples;
import org.jtransforms.fft.DoubleFFT_1D;

/** Finds the response that turned a known signal into a recording, by dividing their spectra. */
final class Deconvolution {
    private final DoubleFFT_1D fft;
    private final int size;
    private final double[] played;
    private final double floor;

    /**
     * @param floorShare the share of the signal's strongest bin, in power, below which a bin is faded out, not boosted
     */
    Deconvolution(float[] signal, int recordedFrames, double floorShare) {
        size = Fourier.sizeFor((double) signal.length + recordedFrames);
        fft = Fourier.plan(size);
        played = spectrum(signal);
        double strongest = 0;
        for (int i = 2; i < size; i += 2) {
            strongest = Math.max(strongest, played[i] * played[i] + played[i + 1] * played[i + 1]);
        }
        floor = floorShare * strongest;
    }

    /** The response from {@code from} to {@code to}. Before time zero there is only noise and distortion. */
    float[] response(float[] recorded, int from, int to) {
        double[] bins = spectrum(recorded);
        for (int i = 0; i < 2; i++) {
            bins[i] *= played[i] / (played[i] * played[i] + floor);
        }
        for (int i = 2; i < size; i += 2) {
            double power = played[i] * played[i] + played[i + 1] * played[i + 1] + floor;
            double real = (bins[i] * played[i] + bins[i + 1] * played[i + 1]) / power;
            bins[i + 1] = (bins[i + 1] * played[i] - bins[i] * played[i + 1]) / power;
            bins[i] = real;
        }
        fft.realInverse(bins, true);
        float[] response = new float[to - from];
        for (int i = 0; i < response.length; i++) {
            response[i] = (float) bins[Math.floorMod(from + i, size)];
        }
        return response;
    }

    private double[] spectrum(float[] samples) {
        Samples.stopIfInterrupted();
        double[] bins = new double[size];
        for (int i = 0; i < samples.length; i++) {
            bins[i] = samples[i];
        }
        fft.realForward(bins);
        return bins;
    }
}
