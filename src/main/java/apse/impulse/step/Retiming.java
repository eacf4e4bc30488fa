package apse.impulse.step;

import apse.dsp.Decibels;
import apse.impulse.analysis.Loudness;
import apse.impulse.analysis.Samples;
import java.util.Arrays;

/**
 * Resamples a response, for another rate or size, and keeps its gain.
 *
 * <p>A sound at the very start rings before time zero once it is resampled. Cutting that off changes the level by up to
 * a decibel, and keeping it would add latency. So it is mirrored about time zero, which keeps the level of a click
 * there, and the response is delayed by the few frames, usually none, that it takes for the level of any other start to
 * hold.
 */
public final class Retiming {
    private static final double TOLERANCE_DB = 0.07;

    /** The delays to try, in frames at the lower rate. */
    private static final int[] DELAYS = {0, 1, 2, 3, 4, 6, 8, 12, 16};

    /** The start of the response, on which the level is compared. */
    private static final double HEAD_SECONDS = 0.05;

    /** Ringing with less of the start's energy than this is too weak to move the level. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Resampling resampling;
    private final double ratio;
    private final int start;
    private final int ring;
    private final int delay;
    private final int frames;

    /**
     * Plans for these channels, so that all get the same delay and length.
     *
     * @param start the frame that becomes the first
     * @param ratio output frames per input frame
     * @param rate the rate at which the result will be played
     */
    public Retiming(float[][] channels, int start, double ratio, int rate) {
        this.resampling = new Resampling(ratio);
        this.ratio = ratio;
        this.start = start;
        ring = resampling.ringFrames();
        int length = Samples.frames(channels);
        int end = (int) Math.ceil((length - start) * ratio);
        // An end that has died away needs no room to ring, and keeps its exact length.
        double last = Samples.energy(channels, Math.max(start, length - (int) (ring / ratio)), length);
        int ringing = last > NEGLIGIBLE * Samples.energy(channels, start, length) ? end + ring : end;
        int head = Math.max(ring, Math.min(ringing, (int) (HEAD_SECONDS * rate)));
        delay = leastDelay(
                Arrays.stream(channels)
                        .map(samples -> resampling.convert(samples, start, -ring, head))
                        .toArray(float[][]::new),
                rate);
        frames = delay + ringing;
    }

    public float[] apply(float[] samples) {
        float[] converted = resampling.convert(samples, start, -ring, Math.max(ring, frames - delay));
        float[] taps = mirrored(converted, delay, frames);
        // There are now more or fewer taps in each second, and all of them add up.
        float gain = (float) (1 / ratio);
        for (int i = 0; i < taps.length; i++) {
            taps[i] *= gain;
        }
        return taps;
    }

    private int leastDelay(float[][] heads, int rate) {
        if (Samples.energy(heads, 0, ring) <= NEGLIGIBLE * Samples.energy(heads, 0, Integer.MAX_VALUE)) {
            return 0;
        }
        double wanted = Loudness.gain(heads, rate);
        for (int step : DELAYS) {
            int tried = (int) Math.round(step * Math.max(1, ratio));
            float[][] result = Arrays.stream(heads)
                    .map(head -> mirrored(head, tried, head.length - ring + tried))
                    .toArray(float[][]::new);
            if (Math.abs(Decibels.ofGain(Loudness.gain(result, rate) / wanted)) < TOLERANCE_DB) {
                return tried;
            }
        }
        return ring;
    }

    /** Starts {@code ahead} frames before time zero, with what came earlier still folded onto what follows. */
    private float[] mirrored(float[] converted, int ahead, int length) {
        int first = ring - ahead;
        float[] taps = Edits.copy(converted, first, first + length);
        for (int i = 1; i <= Math.min(first, length - 1); i++) {
            taps[i] += converted[first - i];
        }
        return taps;
    }
}
