package apse.impulse.capture;

import apse.dsp.Decibels;
import apse.impulse.analysis.Onset;
import apse.impulse.analysis.Samples;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * Measures a room or a piece of gear with an exponential sine sweep (Farina 2000), which puts distortion before time
 * zero.
 *
 * <p>The sweep runs all the way to the Nyquist frequency and has no fades. Its spectrum then has no gap, so dividing by
 * it needs no band limit, whose ringing before time zero would be lost.
 */
public final class Sweep {
    private static final double START_HZ = 20;

    /** 25 dB and more below the sweep's weakest bin at any rate: it guards the division and colours nothing. */
    private static final double FLOOR_SHARE = 1e-8;

    /** The converters' filters ring for about this long before the first sound, and that is part of the response. */
    private static final double FLANK_SECONDS = 0.002;

    private final int rate;
    private final int tailFrames;
    private final float[] sweep;

    /** The frames in which the frequency grows by a factor of e. */
    private final double growthFrames;

    /**
     * @param tailSeconds the silence after the sweep, which is the longest response that can be measured
     * @param levelDb the peak, relative to full scale
     */
    public Sweep(int rate, double sweepSeconds, double tailSeconds, double levelDb) {
        if (!(rate > 4 * START_HZ && sweepSeconds >= 0.1 && tailSeconds > 0 && levelDb <= 0)) {
            throw new IllegalArgumentException(
                    "A sweep needs a rate, 0.1 s or more, a tail, and a level of 0 dB or less");
        }
        this.rate = rate;
        tailFrames = (int) Math.ceil(tailSeconds * rate);
        sweep = new float[(int) Math.round(sweepSeconds * rate)];

        double span = rate / 2.0 / START_HZ;
        growthFrames = sweep.length / Math.log(span);
        // Ending at this phase, by a hair's change of pitch, avoids a notch at the Nyquist frequency.
        double endPhase = Math.PI * growthFrames * (1 - 1 / span);
        double trim = (Math.PI * Math.floor(endPhase / Math.PI) + Math.PI / 4) / endPhase;
        double peak = Decibels.toGain(levelDb);
        for (int i = 0; i < sweep.length; i++) {
            sweep[i] = (float) (peak * Math.sin(trim * Math.PI * growthFrames * Math.expm1(i / growthFrames) / span));
        }
    }

    /** What to play, with the silence of the tail. Record for as long, from the same moment. */
    public float[] signal() {
        return Arrays.copyOf(sweep, sweep.length + tailFrames);
    }

    /**
     * The response at its true gain.
     *
     * @param roundTripFrames the delay of the sound card, which is taken off; if unknown, all up to the first sound is
     */
    public Take deconvolve(float[][] recorded, OptionalInt roundTripFrames) throws CaptureException {
        float[][] inputs = CaptureCleanup.usedInputs(recorded);
        int frames = Samples.frames(inputs) - sweep.length;
        if (frames < CaptureCleanup.blockFrames(rate)) {
            throw new CaptureException("The recording ended before the sweep did. Measure again.");
        }
        // The second harmonic lands this far before the response; between the two there is only noise.
        int gap = (int) (growthFrames * Math.log(2));
        Deconvolution deconvolution = new Deconvolution(sweep, Samples.frames(inputs), FLOOR_SHARE);
        float[][] around = Arrays.stream(inputs)
                .map(input -> deconvolution.response(input, -gap, frames))
                .toArray(float[][]::new);
        double noise = Samples.energy(around, gap / 2, gap * 9 / 10) / (gap * 0.4);
        float[][] response = CaptureCleanup.slice(around, gap, gap + frames);
        if (!CaptureCleanup.heard(response, rate, noise)) {
            throw new CaptureException(
                    "The sweep was not heard. Check the input device and the cables, and turn the level up.");
        }
        // A round trip that is out of date must not cut into the response.
        int start = Math.min(
                Onset.of(response, rate, FLANK_SECONDS), Math.max(0, roundTripFrames.orElse(Integer.MAX_VALUE)));
        return CaptureCleanup.finish(inputs, CaptureCleanup.slice(response, start, frames), rate, noise);
    }
}
