package apse.impulse.analysis;

import apse.dsp.Decibels;
import java.util.Arrays;

/** Finds where a response begins. All levels are relative to the peak over all channels. */
public final class Onset {
    /** The sound has surely begun at this level (ISO 3382). */
    private static final double CERTAIN = Decibels.toGain(-20);

    /** Low enough for a direct sound that is much weaker than a later reflection. */
    private static final double LIKELY = Decibels.toGain(-40);

    /** The flank of the first sound is kept down to this level, */
    private static final double FLANK = Decibels.toGain(-60);

    /** Any longer, and the faint ringing before a measured direct sound would be felt as latency. */
    private static final double FLANK_SECONDS = 0.00025;

    /** Gaussian noise passes eight times its median magnitude once in ten million samples. */
    private static final double NOISE_CREST = 8;

    /** Enough samples for a steady median; fewer are the sound's own flank rather than noise. */
    private static final int NOISE_PROBES = 101;

    private Onset() {}

    /** The number of frames before the first sound on any channel; 0 for silence. */
    public static int of(float[][] channels, double rate) {
        return of(channels, rate, FLANK_SECONDS);
    }

    /** The same, keeping up to {@code flankSeconds} of the first sound's rise. */
    public static int of(float[][] channels, double rate, double flankSeconds) {
        double peak = Samples.peak(channels);
        int certain = first(channels, 0, CERTAIN * peak);
        double threshold = Math.max(LIKELY * peak, NOISE_CREST * median(channels, certain / 2));
        int onset = first(channels, 0, Math.min(CERTAIN * peak, threshold));
        return first(channels, Math.max(0, onset - (int) (flankSeconds * rate)), FLANK * peak);
    }

    private static int first(float[][] channels, int from, double threshold) {
        int first = Integer.MAX_VALUE;
        for (float[] channel : channels) {
            for (int i = from; i < Math.min(first, channel.length); i++) {
                if (Math.abs(channel[i]) >= threshold) {
                    first = i;
                }
            }
        }
        return first == Integer.MAX_VALUE ? from : first;
    }

    private static double median(float[][] channels, int frames) {
        if (frames < NOISE_PROBES) {
            return 0;
        }
        double[] magnitudes = new double[NOISE_PROBES];
        int stride = frames / NOISE_PROBES;
        Arrays.setAll(magnitudes, i -> Samples.peak(channels, i * stride, i * stride + 1));
        Arrays.sort(magnitudes);
        return magnitudes[NOISE_PROBES / 2];
    }
}
