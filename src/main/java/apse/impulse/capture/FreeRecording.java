package apse.impulse.capture;

import apse.dsp.Decibels;
import apse.impulse.analysis.Biquad;
import apse.impulse.analysis.Onset;
import apse.impulse.analysis.Samples;
import apse.impulse.step.Edits;
import java.util.Arrays;

/** Makes a response of any recorded sound: a balloon, a clap, crumpled paper. */
public final class FreeRecording {
    /** Takes out a converter's offset, which a long response would sum to a great gain. */
    private static final double OFFSET_HZ = 10;

    /** The quietest stretch of so many blocks is taken for noise. */
    private static final int NOISE_BLOCKS = 10;

    /** A recording that never gets above this heard nothing. */
    private static final double LEAST_PEAK = Decibels.toGain(-70);

    /** A steady recording above this is all sound, such as rain, and has no quiet stretch to judge by. */
    private static final double LEAST_STEADY_PEAK = Decibels.toGain(-40);

    /** Hides the cut in the noise before the sound. */
    private static final double FADE_IN_SECONDS = 0.0005;

    private FreeRecording() {}

    /** Trims the recording to the sound in it and fades both ends. The level stays as recorded. */
    public static Take finish(float[][] recorded, int rate) throws CaptureException {
        float[][] inputs = CaptureCleanup.usedInputs(recorded);
        float[][] sound =
                Arrays.stream(inputs).map(input -> withoutOffset(input, rate)).toArray(float[][]::new);
        double noise = noise(sound, CaptureCleanup.blockFrames(rate));
        boolean standsOut = CaptureCleanup.heard(sound, rate, noise);
        if (Samples.peak(sound) < (standsOut ? LEAST_PEAK : LEAST_STEADY_PEAK)) {
            throw new CaptureException(
                    "No sound stood out from the background. Check the input, and make the sound louder or closer.");
        }
        int onset = Onset.of(sound, rate);
        int fade = Math.min(onset, (int) (FADE_IN_SECONDS * rate));
        float[][] response = Arrays.stream(sound)
                .map(samples -> Edits.fadedSlice(samples, onset - fade, Samples.frames(sound), fade, 0))
                .toArray(float[][]::new);
        return CaptureCleanup.finish(inputs, response, rate, standsOut ? noise : 0);
    }

    static float[] withoutOffset(float[] input, int rate) {
        double sum = 0;
        for (float sample : input) {
            sum += sample;
        }
        // Without the mean, the filter has no step to ring on at the start.
        float[] centred = new float[input.length];
        for (int i = 0; i < input.length; i++) {
            centred[i] = (float) (input[i] - sum / input.length);
        }
        Biquad.highPass(OFFSET_HZ, rate).filter(centred);
        return centred;
    }

    private static double noise(float[][] sound, int block) {
        int stretch = Math.max(block, Math.min(NOISE_BLOCKS * block, Samples.frames(sound) / NOISE_BLOCKS));
        return Arrays.stream(Samples.blockEnergies(sound, 0, stretch)).min().orElse(0) / stretch;
    }
}
