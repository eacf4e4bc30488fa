package apse.impulse.picture;

import apse.impulse.ImpulseResponse;
import apse.impulse.analysis.Samples;

/** A response reduced to columns of equal time, for drawing its waveform. */
public final class Overview {
    private final float[][] peaks;
    private final float[][] rms;

    private Overview(float[][] peaks, float[][] rms) {
        this.peaks = peaks;
        this.rms = rms;
    }

    /** A response with fewer frames than columns repeats each frame. */
    public static Overview of(ImpulseResponse response, int columns) {
        return of(response, 0, response.seconds(), columns);
    }

    /** The same for the part between two times. */
    public static Overview of(ImpulseResponse response, double fromSeconds, double toSeconds, int columns) {
        float[][] channels = response.channels();
        float[][] peaks = new float[channels.length][columns];
        float[][] rms = new float[channels.length][columns];
        long first = Math.round(fromSeconds * response.rate());
        long frames = Math.round(toSeconds * response.rate()) - first;
        for (int channel = 0; channel < channels.length; channel++) {
            Samples.stopIfInterrupted();
            for (int column = 0; column < columns; column++) {
                int from = (int) (first + column * frames / columns);
                int to = Math.max(from + 1, (int) (first + (column + 1) * frames / columns));
                peaks[channel][column] = Samples.peak(channels[channel], from, to);
                rms[channel][column] = (float) Math.sqrt(Samples.energy(channels[channel], from, to) / (to - from));
            }
        }
        return new Overview(peaks, rms);
    }

    /** The largest magnitude of all. */
    public float peak() {
        return Samples.peak(peaks);
    }

    /** The largest magnitude, by channel and column. */
    public float[][] peaks() {
        return peaks;
    }

    /** The root mean square, by channel and column. */
    public float[][] rms() {
        return rms;
    }
}
