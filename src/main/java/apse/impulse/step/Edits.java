package apse.impulse.step;

import apse.dsp.Decibels;

/** Steps that move samples in time or change their level. */
public final class Edits {
    /** Hides the cut at the start without softening the attack. */
    private static final double START_FADE_SECONDS = 0.001;

    /** A cut tail closes like a fast gate, without a click. */
    private static final double END_FADE_SECONDS = 0.02;

    /** No fade of a cut takes more than this share of what is kept. */
    private static final double LONGEST_FADE_SHARE = 0.25;

    private Edits() {}

    /** The frames from {@code from} to {@code to}, with silence where they lie outside the samples. */
    public static float[] slice(float[] samples, int from, int to) {
        return from == 0 && to == samples.length ? samples : copy(samples, from, to);
    }

    /** A slice that fades in over its first frames and out over its last. */
    public static float[] fadedSlice(float[] samples, int from, int to, int fadeIn, int fadeOut) {
        if (fadeIn == 0 && fadeOut == 0) {
            return slice(samples, from, to);
        }
        float[] kept = copy(samples, from, to);
        for (int i = 0; i < Math.min(fadeIn, kept.length); i++) {
            kept[i] *= fade(i, fadeIn);
        }
        for (int i = 0; i < Math.min(fadeOut, kept.length); i++) {
            kept[kept.length - 1 - i] *= fade(i, fadeOut);
        }
        return kept;
    }

    /** The part between two shares of the length, faded where it was cut. May be empty. */
    public static float[] cut(float[] samples, double start, double end, int rate) {
        int from = (int) Math.round(start * samples.length);
        int to = Math.max(from, (int) Math.round(end * samples.length));
        double longest = LONGEST_FADE_SHARE * (to - from);
        int fadeIn = from == 0 ? 0 : (int) Math.min(longest, START_FADE_SECONDS * rate);
        int fadeOut = to == samples.length ? 0 : (int) Math.min(longest, END_FADE_SECONDS * rate);
        return fadedSlice(samples, from, to, fadeIn, fadeOut);
    }

    public static float[] fadedIn(float[] samples, int frames) {
        return fadedSlice(samples, 0, samples.length, frames, 0);
    }

    /** Falls by so many decibels more, evenly over its length. */
    public static float[] decayed(float[] samples, double decibels) {
        if (decibels == 0) {
            return samples;
        }
        float[] decayed = new float[samples.length];
        double step = Decibels.toGain(-decibels / samples.length);
        double gain = 1;
        for (int i = 0; i < samples.length; i++) {
            decayed[i] = (float) (gain * samples[i]);
            gain *= step;
        }
        return decayed;
    }

    public static float[] reversed(float[] samples) {
        float[] reversed = new float[samples.length];
        for (int i = 0; i < samples.length; i++) {
            reversed[i] = samples[samples.length - 1 - i];
        }
        return reversed;
    }

    public static float[] scaled(float[] samples, double gain) {
        float[] scaled = new float[samples.length];
        for (int i = 0; i < samples.length; i++) {
            scaled[i] = (float) (gain * samples[i]);
        }
        return scaled;
    }

    /** As {@link #slice}, but always a new array. */
    static float[] copy(float[] samples, int from, int to) {
        float[] copy = new float[to - from];
        int first = Math.max(0, from);
        int count = Math.min(to, samples.length) - first;
        if (count > 0) {
            System.arraycopy(samples, first, copy, first - from, count);
        }
        return copy;
    }

    /** An S-curve from 0 to 1, level at both ends. */
    private static float fade(int frame, int frames) {
        float x = (frame + 0.5f) / frames;
        return x * x * (3 - 2 * x);
    }
}
