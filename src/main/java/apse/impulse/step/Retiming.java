package apse.impulse.step;

import apse.dsp.Decibels;
import apse.impulse.analysis.Loudness;
import apse.impulse.analysis.SampleBuffer;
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
        this(channels, Samples.frames(channels), start, ratio, rate);
    }

    /** The same for channels that are silent from {@code length} on. */
    public Retiming(float[][] channels, int length, int start, double ratio, int rate) {
        this.resampling = new Resampling(ratio);
        this.ratio = ratio;
        this.start = start;
        ring = resampling.ringFrames();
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
        SampleBuffer result = new SampleBuffer();
        apply(new float[][] {samples}, result, new SampleBuffer());
        return result.drain()[0];
    }

    /** Puts all channels into {@code result}, and spoils {@code work}. */
    public void apply(float[][] channels, SampleBuffer result, SampleBuffer work) {
        float[][] taps = result.clear(channels.length, frames);
        for (int channel = 0; channel < channels.length; channel++) {
            float[] converted =
                    resampling.convert(channels[channel], start, -ring, Math.max(ring, frames - delay), work);
            mirror(converted, delay, taps[channel], frames);
        }
        // There are now more or fewer taps in each second, and all of them add up.
        Edits.scale(result, (float) (1 / ratio));
    }

    private int leastDelay(float[][] heads, int rate) {
        if (Samples.energy(heads, 0, ring) <= NEGLIGIBLE * Samples.energy(heads, 0, Integer.MAX_VALUE)) {
            return 0;
        }
        double wanted = Loudness.gain(heads, rate);
        for (int step : DELAYS) {
            int tried = (int) Math.round(step * Math.max(1, ratio));
            float[][] result = Arrays.stream(heads)
                    .map(head -> mirror(head, tried, new float[head.length - ring + tried], head.length - ring + tried))
                    .toArray(float[][]::new);
            if (Math.abs(Decibels.ofGain(Loudness.gain(result, rate) / wanted)) < TOLERANCE_DB) {
                return tried;
            }
        }
        return ring;
    }

    /** Starts {@code ahead} frames before time zero, with what came earlier still folded onto what follows. */
    private float[] mirror(float[] converted, int ahead, float[] taps, int length) {
        int first = ring - ahead;
        System.arraycopy(converted, first, taps, 0, length);
        for (int i = 1; i <= Math.min(first, length - 1); i++) {
            taps[i] += converted[first - i];
        }
        return taps;
    }
}
