package apse.impulse.step;

import apse.dsp.Decibels;
import apse.impulse.analysis.SampleBuffer;
import java.util.function.Consumer;

/** Steps that move samples in time or change their level. */
public final class Edits {
    /** Hides the cut at the start without softening the attack. */
    private static final double START_FADE_SECONDS = 0.001;

    /** A cut tail closes like a fast gate, without a click. */
    private static final double END_FADE_SECONDS = 0.02;

    /** No fade of a cut takes more than this share of what is kept. */
    private static final double LONGEST_FADE_SHARE = 0.25;

    /** Long enough to hide the cut in a tail, short enough to spare the next reflection. */
    private static final double ADVANCE_FADE_SECONDS = 0.002;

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
        fade(kept, kept.length, fadeIn, fadeOut);
        return kept;
    }

    /** Fades in over the first frames and out over the last. */
    public static void fade(SampleBuffer sound, int fadeIn, int fadeOut) {
        for (float[] samples : sound.channels()) {
            fade(samples, sound.frames(), fadeIn, fadeOut);
        }
    }

    private static void fade(float[] samples, int frames, int fadeIn, int fadeOut) {
        for (int i = 0; i < Math.min(fadeIn, frames); i++) {
            samples[i] *= fade(i, fadeIn);
        }
        for (int i = 0; i < Math.min(fadeOut, frames); i++) {
            samples[frames - 1 - i] *= fade(i, fadeOut);
        }
    }

    /** Keeps the part between two shares of the length, faded where it was cut. May be empty. */
    public static void cut(SampleBuffer sound, double start, double end, int rate) {
        int from = (int) Math.round(start * sound.frames());
        int to = Math.max(from, (int) Math.round(end * sound.frames()));
        double longest = LONGEST_FADE_SHARE * (to - from);
        int fadeIn = from == 0 ? 0 : (int) Math.min(longest, START_FADE_SECONDS * rate);
        int fadeOut = to == sound.frames() ? 0 : (int) Math.min(longest, END_FADE_SECONDS * rate);
        sound.keep(from, to);
        fade(sound, fadeIn, fadeOut);
    }

    /** Takes the first frames off, so that the rest arrives that much earlier. One frame is always left. */
    public static void advance(SampleBuffer sound, int frames, int rate) {
        if (frames > 0) {
            int from = Math.min(frames, sound.frames());
            sound.keep(from, Math.max(sound.frames(), from + 1));
            fade(sound, (int) (ADVANCE_FADE_SECONDS * rate), 0);
        }
    }

    /** Lets it fall by so many decibels more, evenly over its length. */
    public static void decay(SampleBuffer sound, double decibels) {
        if (decibels == 0) {
            return;
        }
        double step = Decibels.toGain(-decibels / sound.frames());
        for (float[] samples : sound.channels()) {
            double gain = 1;
            for (int i = 0; i < sound.frames(); i++) {
                samples[i] = (float) (gain * samples[i]);
                gain *= step;
            }
        }
    }

    public static void reverse(SampleBuffer sound) {
        for (float[] samples : sound.channels()) {
            for (int first = 0, last = sound.frames() - 1; first < last; first++, last--) {
                float early = samples[first];
                samples[first] = samples[last];
                samples[last] = early;
            }
        }
    }

    public static void scale(SampleBuffer sound, double gain) {
        for (float[] samples : sound.channels()) {
            scale(samples, sound.frames(), gain);
        }
    }

    static void scale(float[] samples, int frames, double gain) {
        for (int i = 0; i < frames; i++) {
            samples[i] = (float) (gain * samples[i]);
        }
    }

    // The same steps, each on a copy of one channel.

    public static float[] cut(float[] samples, double start, double end, int rate) {
        return onCopy(samples, sound -> cut(sound, start, end, rate));
    }

    public static float[] fadedIn(float[] samples, int frames) {
        return fadedSlice(samples, 0, samples.length, frames, 0);
    }

    public static float[] decayed(float[] samples, double decibels) {
        return onCopy(samples, sound -> decay(sound, decibels));
    }

    public static float[] reversed(float[] samples) {
        return onCopy(samples, Edits::reverse);
    }

    public static float[] scaled(float[] samples, double gain) {
        return onCopy(samples, sound -> scale(sound, gain));
    }

    static float[] onCopy(float[] samples, Consumer<SampleBuffer> step) {
        SampleBuffer sound = SampleBuffer.of(samples);
        step.accept(sound);
        return sound.drain()[0];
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
