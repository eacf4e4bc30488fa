package apse.impulse.capture;

import apse.dsp.Decibels;
import apse.impulse.analysis.Samples;
import apse.impulse.step.Edits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What both kinds of capture do to a response: judge it, end it where it sinks into the noise, and fade it. */
final class CaptureCleanup {
    /** Levels are judged in blocks of this length. */
    private static final double BLOCK_SECONDS = 0.01;

    /** A 16-bit converter's full scale, less a little for those that stop short of it. */
    private static final float CLIPPED = 0.999f;

    /** The range from the loudest block to the noise that ISO 3382 asks for to measure T30. */
    private static final double GOOD_RANGE_DB = 45;

    /** Noise alone has blocks that stand out by nearly this much. */
    private static final double LEAST_RANGE_DB = 12;

    /** A block that is 3 dB over the noise is half response. */
    private static final double AUDIBLE_OVER_NOISE = 2;

    /** Noise counts as no lower than this share of the loudest block, so that a digital path's tail ends too. */
    private static final double DEEPEST_NOISE = 1e-10;

    /** A response whose last block has more of the loudest one's energy than this was cut short. */
    private static final double STILL_SOUNDING = 1e-4;

    /** An input with less of the other's energy than this has nothing plugged in. */
    private static final double UNUSED_INPUT = 1e-3;

    /** Inputs that differ by less than this share of their energy are one signal. */
    private static final double IDENTICAL = 1e-8;

    private static final double FADE_SECONDS = 0.05;

    private CaptureCleanup() {}

    static int blockFrames(int rate) {
        return Math.max(1, (int) (BLOCK_SECONDS * rate));
    }

    /** The inputs that carry something of their own, without any sample that is not a number. */
    static float[][] usedInputs(float[][] recorded) {
        float[][] inputs = Arrays.stream(recorded).map(CaptureCleanup::finite).toArray(float[][]::new);
        if (inputs.length != 2) {
            return inputs;
        }
        int frames = Samples.frames(inputs);
        double left = Samples.energy(inputs[0], 0, frames);
        double right = Samples.energy(inputs[1], 0, frames);
        double difference = left + right - 2 * Samples.dot(inputs[0], inputs[1], 0, frames);
        if (difference <= IDENTICAL * left || Math.min(left, right) < UNUSED_INPUT * Math.max(left, right)) {
            return new float[][] {inputs[right > left ? 1 : 0]};
        }
        return inputs;
    }

    /** Whether any block stands out of noise with this energy per frame. */
    static boolean heard(float[][] response, int rate, double noise) {
        int block = blockFrames(rate);
        double loudest =
                Arrays.stream(Samples.blockEnergies(response, 0, block)).max().orElse(0);
        return loudest > 0 && Decibels.ofPower(loudest / (noise * block)) >= LEAST_RANGE_DB;
    }

    /**
     * @param inputs as they were recorded
     * @param response from its first frame on
     * @param noise the energy per frame of the noise in the response, all channels together
     */
    static Take finish(float[][] inputs, float[][] response, int rate, double noise) {
        int block = blockFrames(rate);
        double[] energies = Samples.blockEnergies(response, 0, block);
        double loudest = Arrays.stream(energies).max().orElse(0);
        double audible = AUDIBLE_OVER_NOISE * Math.max(noise * block, DEEPEST_NOISE * loudest);
        int sounding = energies.length;
        while (sounding > 0 && energies[sounding - 1] <= audible) {
            sounding--;
        }

        List<String> warnings = new ArrayList<>();
        if (Samples.peak(inputs) >= CLIPPED) {
            warnings.add("The input clipped. Turn the level down and capture again.");
        }
        double range = Decibels.ofPower(loudest / (noise * block));
        if (range < GOOD_RANGE_DB) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The signal-to-noise ratio is only %.0f dB. Make the sound louder or the room quieter.",
                    range));
        }
        if (sounding == energies.length && sounding > 0 && energies[sounding - 1] > STILL_SOUNDING * loudest) {
            warnings.add("The sound had not died away at the end. Capture for longer.");
        }

        int end = Math.min(Samples.frames(response), sounding * block + (int) (FADE_SECONDS * rate));
        int fade = Math.min(end / 2, (int) (FADE_SECONDS * rate));
        float[][] channels = Arrays.stream(response)
                .map(samples -> Edits.fadedSlice(samples, 0, end, 0, fade))
                .toArray(float[][]::new);
        return new Take(channels, rate, List.copyOf(warnings));
    }

    static float[][] slice(float[][] channels, int from, int to) {
        return Arrays.stream(channels)
                .map(samples -> Edits.slice(samples, from, to))
                .toArray(float[][]::new);
    }

    static float[] finite(float[] samples) {
        float[] finite = new float[samples.length];
        for (int i = 0; i < samples.length; i++) {
            finite[i] = Float.isFinite(samples[i]) ? samples[i] : 0;
        }
        return finite;
    }
}
