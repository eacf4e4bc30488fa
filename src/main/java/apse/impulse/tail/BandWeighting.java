package apse.impulse.tail;

import apse.impulse.analysis.Periodogram;
import java.util.Arrays;

/**
 * Gives each third-octave of a sound a gain that changes in time, with no shift of phase. It takes one frame at a time;
 * frames that are half their size apart add up to the result. For one thread.
 */
public final class BandWeighting {
    private static final double FRAME_SECONDS = 0.03;

    /** Gains that differ by less than this ratio need no transform. */
    private static final double ALIKE = 1.001;

    private final Slices slices;
    private final float[] spectrum;
    private final float[] squaredWindow;

    public BandWeighting(int rate) {
        slices = slicesAt(rate);
        spectrum = new float[slices.size];
        squaredWindow = new float[slices.size];
        for (int i = 0; i < slices.size; i++) {
            squaredWindow[i] = (float) Math.pow(Periodogram.window(i, slices.size), 2);
        }
    }

    static Slices slicesAt(int rate) {
        return new Slices(FRAME_SECONDS, rate);
    }

    public int size() {
        return slices.size;
    }

    public int bands() {
        return slices.bands();
    }

    public double centreHz(int band) {
        return slices.centreHz(band);
    }

    /** Replaces a frame with its share of the result. */
    public void apply(float[] frame, double[] gains) {
        double least = gains[0];
        double most = gains[0];
        for (double gain : gains) {
            least = Math.min(least, gain);
            most = Math.max(most, gain);
        }
        if (most <= ALIKE * least) {
            float gain = (float) most;
            for (int i = 0; i < frame.length; i++) {
                frame[i] *= gain * squaredWindow[i];
            }
            return;
        }
        slices.read(frame, 1, spectrum);
        slices.scale(spectrum, gains);
        Arrays.fill(frame, 0);
        slices.add(spectrum, 1, frame);
    }
}
