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

    /** The main sound reaches this level, and a false start does not. */
    private static final double MAIN = Decibels.toGain(-15);

    /** A weak sound less than this ahead of the main one may be a direct sound that was hidden from the microphone. */
    private static final double HIDDEN_SECONDS = 0.1;

    /** A false start has lost this much of its power by then, and the main sound has far more than is left. */
    private static final double DIED_AWAY = 8;

    private static final double MAIN_OVER_REST = 100;
    private static final double BLOCK_SECONDS = 0.01;

    /** A file that sounds so soon was cut there on purpose. */
    private static final double EDITED_SECONDS = 0.002;

    private Onset() {}

    /** The number of frames before the first sound on any channel; 0 for silence. */
    public static int of(float[][] channels, double rate) {
        return of(channels, rate, FLANK_SECONDS);
    }

    /** The same, keeping up to {@code flankSeconds} of the first sound's rise. */
    public static int of(float[][] channels, double rate, double flankSeconds) {
        double peak = Samples.peak(channels);
        int from = afterFalseStart(channels, rate, peak);
        int onset = firstSound(channels, from, peak);
        return first(channels, Math.max(from, onset - (int) (flankSeconds * rate)), FLANK * peak);
    }

    /** A frame after any faint sound, such as a door or a sweep's harmonic, that dies away before the main one; or 0. */
    public static int afterFalseStart(float[][] channels, double rate) {
        return afterFalseStart(channels, rate, Samples.peak(channels));
    }

    private static int afterFalseStart(float[][] channels, double rate, double peak) {
        int main = first(channels, 0, MAIN * peak);
        int block = (int) Math.ceil(BLOCK_SECONDS * rate);
        int quiet = main - (int) (HIDDEN_SECONDS * rate);
        if (quiet < block || firstSound(channels, 0, peak) < EDITED_SECONDS * rate) {
            return 0;
        }
        double loudest = 0;
        for (int i = 0; i + block <= quiet; i += block) {
            loudest = Math.max(loudest, Samples.energy(channels, i, i + block));
        }
        double rest = Samples.energy(channels, quiet, quiet + 2 * block) / 2;
        boolean sudden = Samples.energy(channels, main, main + block) > MAIN_OVER_REST * rest;
        return sudden && loudest > DIED_AWAY * rest ? quiet : 0;
    }

    private static int firstSound(float[][] channels, int from, double peak) {
        int certain = first(channels, from, CERTAIN * peak);
        double threshold = Math.max(LIKELY * peak, NOISE_CREST * median(channels, from, (certain - from) / 2));
        return first(channels, from, Math.min(CERTAIN * peak, threshold));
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

    private static double median(float[][] channels, int from, int frames) {
        if (frames < NOISE_PROBES) {
            return 0;
        }
        double[] magnitudes = new double[NOISE_PROBES];
        int stride = frames / NOISE_PROBES;
        Arrays.setAll(magnitudes, i -> Samples.peak(channels, from + i * stride, from + i * stride + 1));
        Arrays.sort(magnitudes);
        return magnitudes[NOISE_PROBES / 2];
    }
}
