package apse.impulse.analysis;

import java.util.Arrays;

/**
 * Channels of equal length in arrays that are used again, so that preparing a response leaves no garbage. The arrays may
 * be longer than {@link #frames}; what lies beyond is silence, and whoever writes to them must leave it so.
 */
public final class SampleBuffer {
    /** A knob that lengthens the response step by step then needs new arrays only a few times. */
    private static final double GROWTH = 1.3;

    /** Beyond this, the arrays on the way would be large garbage, so they grow at once to the longest decay at 48 kHz. */
    private static final int LARGE_FRAMES = 32 * 48_000;

    private static final int LONGEST_DECAY_FRAMES = 70 * 48_000;

    /** Arrays that are longer than this, and mostly unused, were made for an unusual response and are let go. */
    private static final int USUAL_FRAMES = 6 << 20;

    /** A thread cannot stop in the middle of a copy, and a pause of the collector would keep the sound waiting for it. */
    private static final int PIECE = 1 << 16;

    private static final int MOST_CHANNELS = 4;

    private final float[][] arrays = new float[MOST_CHANNELS][0];
    private int count;
    private int frames;

    /** A copy of these channels, as long as the longest. */
    public static SampleBuffer of(float[]... channels) {
        SampleBuffer buffer = new SampleBuffer();
        buffer.fill(channels, 0, Samples.frames(channels));
        return buffer;
    }

    /** They hold until the buffer next changes its length. */
    public float[][] channels() {
        return Arrays.copyOf(arrays, count);
    }

    public int frames() {
        return frames;
    }

    /** Makes it this much silence. */
    public float[][] clear(int channels, int length) {
        resize(0);
        for (int channel = 0; channel < MOST_CHANNELS; channel++) {
            if (arrays[channel].length > Math.max(USUAL_FRAMES, 4L * length)) {
                arrays[channel] = new float[0];
            }
        }
        count = channels;
        resize(length);
        return channels();
    }

    /** The same in arrays of just that length, for a buffer that is used in no other way. */
    public float[][] clearExactly(int channels, int length) {
        if (length != frames) {
            discard();
        }
        return clear(channels, length);
    }

    /** Makes it the frames from {@code from} to {@code to} of other arrays. */
    public void fill(float[][] source, int from, int to) {
        clear(source.length, to - from);
        for (int channel = 0; channel < count; channel++) {
            int available = Math.min(to, source[channel].length) - from;
            if (available > 0) {
                copy(source[channel], from, arrays[channel], available);
            }
        }
    }

    /** Cuts the end off, or adds silence there. */
    public void resize(int length) {
        for (int channel = 0; channel < count; channel++) {
            float[] samples = arrays[channel];
            if (length > samples.length) {
                CollectionGate.pass();
                arrays[channel] = new float[Math.max(length, grown(samples.length, length))];
                copy(samples, 0, arrays[channel], Math.min(frames, samples.length));
            } else if (length < frames) {
                for (int at = length; at < frames; at += PIECE) {
                    Arrays.fill(samples, at, Math.min(frames, at + PIECE), 0);
                }
            }
        }
        frames = length;
    }

    /** A buffer that is used only once gets no more than it needs. */
    private static int grown(int capacity, int needed) {
        boolean large = capacity > 0 && needed > LARGE_FRAMES;
        return large && capacity < LONGEST_DECAY_FRAMES ? LONGEST_DECAY_FRAMES : (int) (GROWTH * capacity);
    }

    /** Keeps the frames from {@code from} to {@code to}, with silence where they lie outside. */
    public void keep(int from, int to) {
        resize(to);
        if (from < 0) {
            resize(to - from);
        }
        for (int channel = 0; channel < count && from != 0; channel++) {
            float[] samples = arrays[channel];
            if (from > 0) {
                copy(samples, from, samples, to - from);
            } else {
                for (int end = to; end > 0; end -= PIECE) {
                    int start = Math.max(0, end - PIECE);
                    System.arraycopy(samples, start, samples, start - from, end - start);
                }
                Arrays.fill(samples, 0, -from, 0);
            }
        }
        resize(to - from);
    }

    private static void copy(float[] source, int from, float[] target, int count) {
        for (int at = 0; at < count; at += PIECE) {
            System.arraycopy(source, from + at, target, at, Math.min(PIECE, count - at));
        }
    }

    /** Gives its sound away in arrays of the exact length, and is empty afterwards. */
    public float[][] drain() {
        float[][] exact = new float[count][];
        for (int channel = 0; channel < count; channel++) {
            exact[channel] =
                    arrays[channel].length == frames ? arrays[channel] : Arrays.copyOf(arrays[channel], frames);
            arrays[channel] = new float[0];
        }
        frames = 0;
        return exact;
    }

    /** Lets its memory go. */
    public void discard() {
        Arrays.fill(arrays, new float[0]);
        frames = 0;
    }
}
