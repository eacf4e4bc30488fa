package apse.impulse.tail;

import apse.dsp.Decibels;
import apse.impulse.analysis.Biquad;
import apse.impulse.analysis.Samples;
import java.util.Arrays;

/** Where a response's direct sound ends and its tail begins. The early reflections lie between. Times are in seconds. */
public final class Arrivals {
    /** The direct sound is the highest peak this soon after a channel comes within 20 dB of its loudest (ISO 3382). */
    private static final double PEAK_SECONDS = 0.005;

    private static final double BEGUN = Decibels.toGain(-20);
    private static final double DIRECT_SECONDS = 0.0025;

    /** A channel that begins later than another by more than this, five metres, has no direct sound of its own. */
    private static final double WIDEST_SPACING_SECONDS = 0.015;

    /** Rumble hides the arrivals. */
    private static final double LOWEST_HZ = 200;

    /** The echo density is taken over this long, and first this long after the direct sound. */
    private static final double DENSITY_SECONDS = 0.02;

    private static final double DENSITY_STEP_SECONDS = 0.002;

    /** The share of Gaussian noise that lies outside one standard deviation. */
    private static final double DIFFUSE_SHARE = 0.3173;

    /** An echo density that never quite reaches 1 leaves this much as early sound, or a quarter of the decay time. */
    private static final double LONGEST_EARLY_SECONDS = 0.2;

    /** No direct sound comes later than this after the trim's start. */
    private static final double SEARCHED_SECONDS = 2;

    /** Half of the time in which one part's level gives way to the next. */
    private static final double DIRECT_FADE_SECONDS = 0.0005;

    private static final double EARLY_FADE_SECONDS = 0.005;

    /** By channel. */
    private final double[] directEnds;

    private final double earlyEnd;
    private final double lateShare;

    private Arrivals(double[] directEnds, double earlyEnd, double lateShare) {
        this.directEnds = directEnds;
        this.earlyEnd = earlyEnd;
        this.lateShare = lateShare;
    }

    static Arrivals of(float[][] channels, double rate, double decaySeconds) {
        int frames = (int) Math.max(1, Math.min(Samples.frames(channels), SEARCHED_SECONDS * rate));
        float[][] heads = new float[channels.length][];
        double[] ends = new double[channels.length];
        int loudest = 0;
        for (int channel = 0; channel < channels.length; channel++) {
            heads[channel] = Arrays.copyOf(channels[channel], frames);
            Biquad.highPass(LOWEST_HZ, rate).filter(heads[channel]);
            ends[channel] = firstPeak(heads[channel], rate) / rate + DIRECT_SECONDS;
            if (Samples.peak(heads[channel], 0, frames) > Samples.peak(heads[loudest], 0, frames)) {
                loudest = channel;
            }
        }
        double main = ends[loudest];
        Arrays.setAll(ends, channel -> Math.abs(ends[channel] - main) > WIDEST_SPACING_SECONDS ? main : ends[channel]);
        double last = Arrays.stream(ends).max().orElse(main);
        double latest = last + Math.min(LONGEST_EARLY_SECONDS, decaySeconds / 4);
        double earlyEnd = last + DENSITY_SECONDS;
        while (earlyEnd < latest && echoDensity(heads[loudest], earlyEnd, rate) < 1) {
            earlyEnd += DENSITY_STEP_SECONDS;
        }
        double late = Samples.energy(heads, (int) ((last + DENSITY_SECONDS) * rate), frames);
        return new Arrivals(ends, earlyEnd, late / (Samples.energy(heads, 0, frames) + Double.MIN_NORMAL));
    }

    private static int firstPeak(float[] samples, double rate) {
        double begun = BEGUN * Samples.peak(samples, 0, samples.length);
        int at = 0;
        while (Math.abs(samples[at]) < begun) {
            at++;
        }
        float peak = Samples.peak(samples, at, at + 1 + (int) (PEAK_SECONDS * rate));
        while (Math.abs(samples[at]) < peak) {
            at++;
        }
        return at;
    }

    /** Near 0 for single reflections, and 1 for a diffuse tail (Abel and Huang, 2006). */
    private static double echoDensity(float[] samples, double seconds, double rate) {
        int from = (int) ((seconds - DENSITY_SECONDS / 2) * rate);
        int count = (int) Math.ceil(DENSITY_SECONDS * rate);
        double deviation = Math.sqrt(Samples.energy(samples, from, from + count) / count);
        int outside = 0;
        for (int i = from; i < Math.min(samples.length, from + count); i++) {
            outside += Math.abs(samples[i]) > deviation ? 1 : 0;
        }
        return outside / (DIFFUSE_SHARE * count);
    }

    /** The same in a response that is {@code size} times as long, after a lead-in of so many of the former seconds. */
    Arrivals placed(double size, double leadInSeconds) {
        return new Arrivals(
                Arrays.stream(directEnds)
                        .map(end -> size * (leadInSeconds + end))
                        .toArray(),
                size * (leadInSeconds + earlyEnd),
                lateShare);
    }

    /** On the channel where it ends last. */
    double directEnd() {
        return Arrays.stream(directEnds).max().orElse(0);
    }

    double earlyEnd() {
        return earlyEnd;
    }

    /** The share of the energy that comes over 20 ms after the direct sound. */
    double lateShare() {
        return lateShare;
    }

    /** Multiplies the direct sound and the early reflections by these gains, in place. */
    public void scale(float[][] channels, double rate, double direct, double early) {
        for (int channel = 0; channel < channels.length; channel++) {
            float[] samples = channels[channel];
            int end = (int) Math.min(samples.length, (earlyEnd + EARLY_FADE_SECONDS) * rate);
            for (int i = 0; i < end; i++) {
                double pastDirect = fade((i / rate - directEnds[channel]) / DIRECT_FADE_SECONDS);
                double pastEarly = fade((i / rate - earlyEnd) / EARLY_FADE_SECONDS);
                samples[i] *= (float) (direct + (early - direct) * pastDirect + (1 - early) * pastEarly);
            }
        }
    }

    /** An S-curve from 0 at -1 to 1 at 1. */
    private static double fade(double along) {
        double x = Math.max(0, Math.min(1, (along + 1) / 2));
        return x * x * (3 - 2 * x);
    }
}
