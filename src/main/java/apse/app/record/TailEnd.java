package apse.app.record;

import apse.dsp.Decibels;
import apse.impulse.analysis.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Ends a render whose length is not known ahead: after the input, quiet is written only if more sound follows it. */
final class TailEnd implements Renderer.Output {
    private static final double QUIET = Decibels.toGain(-100);

    private final Renderer.Output output;
    private final List<float[][]> held = new ArrayList<>();
    private long inputFrames;
    private long frames;

    TailEnd(Renderer.Output output) {
        this.output = output;
    }

    /** Counts so many more frames of input, and returns that number. */
    int countInput(int count) {
        inputFrames += count;
        return count;
    }

    /** Whether all the input has come out again. */
    boolean isPastInput() {
        return frames > inputFrames;
    }

    @Override
    public void write(float[][] chunk, int count) throws IOException {
        if (frames >= inputFrames && Samples.peak(chunk, 0, count) < QUIET) {
            held.add(new float[][] {Arrays.copyOf(chunk[0], count), Arrays.copyOf(chunk[1], count)});
        } else {
            for (float[][] quiet : held) {
                output.write(quiet, quiet[0].length);
            }
            held.clear();
            output.write(chunk, count);
        }
        frames += count;
    }
}
