package apse.impulse.capture;

import apse.dsp.Decibels;
import apse.impulse.analysis.Onset;
import apse.impulse.analysis.Samples;
import apse.impulse.step.Edits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Makes a response of the last thing that was played. */
public final class Phrase {
    private static final double LONGEST_SECONDS = 4;

    /** Playing that stays under this is an input's noise. */
    private static final double LEAST_PEAK = Decibels.toGain(-60);

    /** Blocks with less than this share of the loudest one's energy are a pause. */
    private static final double PAUSE = 1e-4;

    /** And so are those that do not stand this far out of the quietest, unless nothing does. */
    private static final double OVER_NOISE = 4;

    private static final double NOISE_AT_MOST = 0.01;

    /** A pause this long parts the phrase from the one before. */
    private static final double PARTING_SECONDS = 0.5;

    /** A shorter sound is a click or a foot on the pedal, if a longer one came before it. */
    private static final double SHORTEST_SECONDS = 0.03;

    private static final double FADE_IN_SECONDS = 0.002;

    /** A held chord stops dead at the grab, so much of it is faded. */
    private static final double FADE_OUT_SHARE = 0.5;

    private static final double PEAK = Decibels.toGain(-3);

    private Phrase() {}

    /** Trims {@code played} to its last phrase, fades that in and out, and brings it to a good level. */
    public static Take last(float[][] played, int rate) throws CaptureException {
        if (Samples.peak(played) < LEAST_PEAK) {
            throw new CaptureException("There is nothing to grab. Play something, then press Grab.");
        }
        int block = CaptureCleanup.blockFrames(rate);
        double[] energies = Samples.blockEnergies(played, 0, block);
        DoubleSummaryStatistics heard =
                Arrays.stream(energies).filter(energy -> energy > 0).summaryStatistics();
        double quiet =
                Math.max(PAUSE * heard.getMax(), Math.min(OVER_NOISE * heard.getMin(), NOISE_AT_MOST * heard.getMax()));
        BitSet sounding = new BitSet();
        IntStream.range(0, energies.length).filter(at -> energies[at] > quiet).forEach(sounding::set);

        int end = sounding.length();
        int start = startOf(sounding, end, (int) (PARTING_SECONDS * rate / block));
        int earlierEnd = sounding.previousSetBit(start - 1) + 1;
        if (earlierEnd > 0 && (end - start) * block < SHORTEST_SECONDS * rate) {
            end = earlierEnd;
            start = startOf(sounding, end, (int) (PARTING_SECONDS * rate / block));
        }
        start = sounding.nextSetBit(Math.max(start, end - (int) (LONGEST_SECONDS * rate / block)));
        return new Take(
                finish(CaptureCleanup.slice(played, (start - 1) * block, (end + 1) * block), rate), rate, List.of());
    }

    private static int startOf(BitSet sounding, int end, int parting) {
        int start = Math.max(0, end - 1);
        for (int at = start; at >= 0 && start - at <= parting; at--) {
            start = sounding.get(at) ? at : start;
        }
        return start;
    }

    private static float[][] finish(float[][] phrase, int rate) {
        float[][] inputs = Arrays.stream(CaptureCleanup.usedInputs(phrase))
                .map(input -> FreeRecording.withoutOffset(input, rate))
                .toArray(float[][]::new);
        int frames = Samples.frames(inputs);
        int onset = Onset.of(inputs, rate);
        int fadeIn = (int) (FADE_IN_SECONDS * rate);
        int fadeOut = (int) (FADE_OUT_SHARE * (frames - onset));
        Arrays.setAll(inputs, side -> Edits.fadedSlice(inputs[side], onset - fadeIn / 2, frames, fadeIn, fadeOut));
        double gain = PEAK / Math.max(Float.MIN_NORMAL, Samples.peak(inputs));
        Arrays.setAll(inputs, side -> Edits.scaled(inputs[side], gain));
        return inputs;
    }
}
