package apse.impulse;

import apse.impulse.analysis.Biquad;
import apse.impulse.analysis.Onset;
import apse.impulse.analysis.Samples;
import java.util.Arrays;

/**
 * How much of a response's start can go: all before its first sound, as long as the tone stays the same.
 *
 * @param frames what is taken off
 * @param keptFrames what is left in front of the first sound, because the response needs it
 */
record Trim(int frames, int keptFrames) {
    /** A shorter lead-in cannot be told from noise, so all of it counts as part of the response. */
    private static final double SHORT_SECONDS = 0.04;

    /** The first step back from the onset. Each further one is longer by this factor. */
    private static final double FIRST_STEP_SECONDS = 0.00025;

    private static final double STEP_GROWTH = 1.4;

    /** A stretch of the lead-in belongs to the sound if it has this many times the power of the noise. */
    private static final double OVER_NOISE = 3;

    private static final double FIRST_STRETCH_SECONDS = 0.01;

    /** Slow swings can hide under hiss, so they are looked for on their own. */
    private static final double BASS_HZ = 150;

    /** A room whose sound has not come within 20 dB of its peak after this long starts late. */
    private static final double LATE_SECONDS = 0.01;

    private static final double BEGUN = 0.1;

    /** A swell with less of the energy than this is no main part of the sound, whatever it does to its own band. */
    private static final double FAINT = 3e-3;

    private static final double SEARCHED_SECONDS = 2;

    static Trim of(float[][] channels, double rate) {
        int onset = Onset.of(channels, rate);
        if (WetOnly.needsGap(channels, onset, rate)) {
            return new Trim(0, onset);
        }
        int silence = 0;
        while (silence < onset && Samples.peak(channels, silence, silence + 1) == 0) {
            silence++;
        }
        boolean linearPhase = silence < onset && ToneCheck.isLinearPhase(channels, rate);
        boolean whole = linearPhase || onset - silence < SHORT_SECONDS * rate;
        int earliest = whole ? silence : Math.max(silence, riseFromNoise(channels, onset, rate));
        int start = onset;
        if (earliest < onset) {
            ToneCheck tone = new ToneCheck(channels, earliest, onset, rate, linearPhase);
            double back = Math.max(1, FIRST_STEP_SECONDS * rate);
            for (; start > earliest && !tone.holdsFrom(start); back *= STEP_GROWTH) {
                start = Math.max(earliest, onset - (int) back);
            }
        }
        boolean room = !linearPhase && !ToneCheck.isBrief(channels, onset, rate);
        int direct = room ? pastBassSwell(channels, start, rate) : start;
        return direct > start ? new Trim(direct, 0) : new Trim(start, onset - start);
    }

    /**
     * A sweep or a filter leaves a swell of bass before a room's direct sound. It is not worth being late for, unless
     * it is a main part of the sound, as a soft mallet's push is.
     */
    private static int pastBassSwell(float[][] channels, int start, double rate) {
        int late = start + (int) (LATE_SECONDS * rate);
        if (Samples.peak(channels, 0, late) > BEGUN * Samples.peak(channels)) {
            return start;
        }
        int end = start + (int) (SEARCHED_SECONDS * rate);
        float[][] heard = Arrays.stream(channels)
                .map(samples -> Arrays.copyOf(samples, end))
                .toArray(float[][]::new);
        for (float[] samples : heard) {
            // Twice, since a swell may be far stronger than the faintest first sound.
            Biquad.highPass(BASS_HZ, rate).filter(samples);
            Biquad.highPass(BASS_HZ, rate).filter(samples);
        }
        int direct = Onset.of(heard, rate);
        boolean faint = Samples.energy(channels, start, direct) < FAINT * Samples.energy(channels, start, end);
        return direct > late && (faint || new ToneCheck(channels, start, direct, rate, false).roughlyHoldsFrom(direct))
                ? direct
                : start;
    }

    /** Where the run-up to the onset leaves the steady noise, which is no part of the tone. */
    private static int riseFromNoise(float[][] channels, int onset, double rate) {
        int from = Onset.afterFalseStart(channels, rate);
        float[][] leadIn = Arrays.stream(channels)
                .map(samples -> Arrays.copyOfRange(samples, Math.min(from, samples.length), onset))
                .toArray(float[][]::new);
        int rise = riseLength(leadIn, onset - from, rate);
        Arrays.stream(leadIn).forEach(Biquad.lowPass(BASS_HZ, rate)::filter);
        return onset - Math.max(rise, riseLength(leadIn, onset - from, rate));
    }

    /** Goes back in stretches that double, to the end of the first that is no louder than the far half. */
    private static int riseLength(float[][] leadIn, int frames, double rate) {
        double noise = power(leadIn, 0, frames / 2);
        int near = 0;
        int far = Math.min(frames, (int) Math.ceil(FIRST_STRETCH_SECONDS * rate));
        while (far < frames && power(leadIn, frames - far, frames - near) > OVER_NOISE * noise) {
            near = far;
            far = Math.min(frames, 2 * far);
        }
        return near == 0 ? 0 : far;
    }

    private static double power(float[][] channels, int from, int to) {
        return Samples.energy(channels, from, to) / Math.max(1, to - from);
    }
}
