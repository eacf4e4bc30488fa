package apse.impulse;

import apse.impulse.analysis.Fourier;
import apse.impulse.analysis.Samples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** Tells whether a response that starts later still has the same level in each band, on each channel. */
final class ToneCheck {
    /** Half a decibel is promised; the rest is room for other ways to measure a band. */
    private static final double TOLERANCE_DB = 0.4;

    /** A measured response is noise this far under its strongest band; a computed filter's stop band is not. */
    private static final double MEASURED_DEPTH_DB = 36;

    private static final double FILTER_DEPTH_DB = 110;

    /** Below what its loudspeaker could play, a room holds only rumble. There, a band must be strong to matter. */
    private static final double RUMBLE_HZ = 44;

    private static final double RUMBLE_DEPTH_DB = 20;

    private static final double LOWEST_HZ = 17.8;
    private static final double HIGHEST_HZ = 22_400;
    private static final int THIRDS = 3;

    /** Fine enough to see a notch. */
    private static final int FILTER_BANDS_PER_OCTAVE = 24;

    /** What comes later than this after the loudest sample is too far from the cut to interfere with it. */
    private static final double HEAD_SECONDS = 1;

    /** A filter is over in this time, but for a thousandth of its energy. */
    private static final double FILTER_SECONDS = 0.1;

    private static final double FILTER_REST = 1e-3;

    /** A band must lie this far over the noise at the start of a filter. */
    private static final double NOISE_MARGIN_DB = 25;

    /** The correlation between the halves of a linear-phase filter, without the peak that any response shares. */
    private static final double MIRRORED = 0.9;

    private static final double PEAK_SECONDS = 0.0005;

    /** A band this close to the strongest is a main part of the sound, and a change by this much is plain to hear. */
    private static final double MAIN_DEPTH_DB = 15;

    private static final double PLAIN_DB = 3;

    /** A channel whose peak is this share of the loudest holds only leakage and noise. */
    private static final double LEAKAGE = 1e-3;

    private final float[][] channels;
    private final int end;
    private final int fade;
    private final DoubleFFT_1D fft;
    private final double[] block;
    private final int[] edges;
    private final double[][] wanted;
    private final double[] least;
    private final double strongest;

    /** Takes the response from {@code earliest} on as the measure. */
    ToneCheck(float[][] channels, int earliest, int onset, double rate, boolean linearPhase) {
        this.channels = channels;
        int frames = Samples.frames(channels);
        int head = (int) (HEAD_SECONDS * rate);
        end = linearPhase ? frames : Math.min(frames, loudestFrame(loudest(channels)) + head);
        fade = end < frames ? head / 2 : 0;
        block = new double[Fourier.sizeFor(Math.max(end - earliest, head))];
        fft = Fourier.plan(block.length);
        double step = Math.pow(2, 1.0 / (linearPhase ? FILTER_BANDS_PER_OCTAVE : THIRDS));
        edges = DoubleStream.iterate(LOWEST_HZ, hertz -> hertz < HIGHEST_HZ * 1.01, hertz -> hertz * step)
                .mapToInt(hertz -> (int) Math.min(block.length / 2.0, Math.ceil(hertz * block.length / rate)))
                .distinct()
                .toArray();
        wanted =
                Arrays.stream(channels).map(samples -> bands(samples, earliest)).toArray(double[][]::new);
        strongest = Arrays.stream(wanted).flatMapToDouble(Arrays::stream).max().orElse(0);
        boolean brief = isBrief(channels, onset, rate);
        double depth = linearPhase ? FILTER_DEPTH_DB : brief ? depthOverNoise(channels, onset) : MEASURED_DEPTH_DB;
        least = new double[edges.length - 1];
        for (int band = 0; band < least.length; band++) {
            boolean rumble = !brief && !linearPhase && edges[band] * rate / block.length < RUMBLE_HZ;
            least[band] = strongest * Math.pow(10, -(rumble ? RUMBLE_DEPTH_DB : depth) / 10);
        }
    }

    static boolean isBrief(float[][] channels, int onset, double rate) {
        return Samples.energy(channels, onset + (int) (FILTER_SECONDS * rate), Integer.MAX_VALUE)
                < FILTER_REST * Samples.energy(channels, 0, Integer.MAX_VALUE);
    }

    boolean holdsFrom(int start) {
        return holdsFrom(start, TOLERANCE_DB, 0);
    }

    /** Whether no main part of the sound changes plainly. */
    boolean roughlyHoldsFrom(int start) {
        return holdsFrom(start, PLAIN_DB, strongest * Math.pow(10, -MAIN_DEPTH_DB / 10));
    }

    private boolean holdsFrom(int start, double toleranceDb, double weakest) {
        double leakage = LEAKAGE * Samples.peak(channels, 0, end);
        for (int channel = 0; channel < channels.length; channel++) {
            if (Samples.peak(channels[channel], 0, end) < leakage) {
                continue;
            }
            double[] levels = bands(channels[channel], start);
            for (int band = 0; band < levels.length; band++) {
                double was = wanted[channel][band];
                if (Math.max(was, levels[band]) > Math.max(weakest, least[band])
                        && Math.abs(10 * Math.log10(levels[band] / was)) > toleranceDb) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Whether what comes before the middle of the response mirrors what comes after. */
    static boolean isLinearPhase(float[][] channels, double rate) {
        float[] samples = loudest(channels);
        double moment = 0;
        for (int i = 0; i < samples.length; i++) {
            moment += (double) i * samples[i] * samples[i];
        }
        int twiceMiddle = (int) Math.round(2 * moment / Samples.energy(samples, 0, samples.length));
        int before = twiceMiddle / 2 - (int) (PEAK_SECONDS * rate);
        double mirrored = 0;
        for (int i = Math.max(0, twiceMiddle - samples.length + 1); i < before; i++) {
            mirrored += (double) samples[i] * samples[twiceMiddle - i];
        }
        double after = Samples.energy(samples, twiceMiddle - before + 1, samples.length);
        return Math.abs(mirrored) > MIRRORED * Math.sqrt(Samples.energy(samples, 0, before) * after);
    }

    /** The cleaner a filter or a cabinet begins, the deeper its stop band can be believed. */
    private static double depthOverNoise(float[][] channels, int onset) {
        // Hiss shows in the steps between samples, and the slow swing ahead of a low cut does not.
        double hiss = 0;
        for (float[] samples : channels) {
            for (int i = 1; i < Math.min(samples.length, 2 + onset / 8); i++) {
                hiss = Math.max(hiss, Math.abs(samples[i] - samples[i - 1]));
            }
        }
        double clean = 20 * Math.log10(Samples.peak(channels) / hiss);
        return Math.max(MEASURED_DEPTH_DB, Math.min(FILTER_DEPTH_DB, clean - NOISE_MARGIN_DB));
    }

    /** The mean power in each band. */
    private double[] bands(float[] samples, int start) {
        Samples.stopIfInterrupted();
        Arrays.fill(block, 0);
        for (int i = start; i < Math.min(end, samples.length); i++) {
            block[i - start] =
                    end - i > fade ? samples[i] : samples[i] * (1 - Math.cos(Math.PI * (end - i) / fade)) / 2;
        }
        fft.realForward(block);
        double[] bands = new double[edges.length - 1];
        for (int band = 0; band < bands.length; band++) {
            for (int slot = 2 * edges[band]; slot < 2 * edges[band + 1]; slot++) {
                bands[band] += block[slot] * block[slot] / (edges[band + 1] - edges[band]);
            }
        }
        return bands;
    }

    private static float[] loudest(float[][] channels) {
        return Arrays.stream(channels)
                .max(Comparator.comparingDouble(samples -> Samples.peak(samples, 0, samples.length)))
                .orElseThrow();
    }

    private static int loudestFrame(float[] samples) {
        int loudest = 0;
        for (int i = 0; i < samples.length; i++) {
            loudest = Math.abs(samples[i]) > Math.abs(samples[loudest]) ? i : loudest;
        }
        return loudest;
    }
}
