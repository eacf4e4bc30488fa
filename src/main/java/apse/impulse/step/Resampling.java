package apse.impulse.step;

import apse.impulse.analysis.Samples;
import be.tarsos.dsp.resample.Resampler;
import java.nio.FloatBuffer;

/** TarsosDSP's resampler, with its droop evened out and with the ringing at both ends of a signal within reach. */
public final class Resampling {
    /** How far the filters ring to each side, in frames at the lower of the two rates. */
    private static final int RING = 18 + DroopCorrection.REACH;

    /** Among this many lengths of padding, one is whole at both rates: exactly for common ones, else very nearly. */
    private static final int PADDINGS = 2560;

    /** Input between two looks at the interrupt. */
    private static final int CHUNK = 16_384;

    private final double ratio;
    private final Resampler unused;

    /** @param ratio output frames per input frame */
    public Resampling(double ratio) {
        this.ratio = ratio;
        unused = new Resampler(true, ratio, ratio);
    }

    /** How far the output rings before the first and after the last input sample, in output frames. */
    int ringFrames() {
        return (int) Math.ceil(RING * Math.max(1, ratio));
    }

    /**
     * Converts the samples from {@code start} on, at the same level. Output frame 0 is at the time of {@code start}, and the
     * frames from {@code from}, which is no less than minus {@link #ringFrames()}, to {@code to} are returned.
     */
    public float[] convert(float[] samples, int start, int from, int to) {
        int padding = padding();
        int origin = (int) Math.round(padding * ratio);
        float[] output = new float[origin + to + DroopCorrection.REACH];
        // The correction runs at the lower rate, where the droop is the same for every ratio.
        if (ratio > 1) {
            int reach = DroopCorrection.REACH;
            float[] input = Edits.slice(samples, start, Math.max(start, samples.length));
            resample(padding - reach, FloatBuffer.wrap(DroopCorrection.apply(input, -reach, input.length + reach)), output);
            return Edits.slice(output, origin + from, origin + to);
        }
        int first = Math.min(start, samples.length);
        resample(padding, FloatBuffer.wrap(samples, first, samples.length - first), output);
        return DroopCorrection.apply(output, origin + from, origin + to);
    }

    /** Input frames of silence that leave room for the ringing and end on an output frame. */
    private int padding() {
        int least = (int) Math.ceil((ringFrames() + 1) / ratio);
        int best = least;
        for (int padding = least; padding < least + PADDINGS && offGrid(best) > 1e-6; padding++) {
            best = offGrid(padding) < offGrid(best) ? padding : best;
        }
        return best;
    }

    private double offGrid(int padding) {
        return Math.abs(padding * ratio - Math.rint(padding * ratio));
    }

    /** Fills the output from silence, then the input, then silence again. */
    private void resample(int padding, FloatBuffer input, float[] output) {
        Resampler resampler = new Resampler(unused);
        FloatBuffer target = FloatBuffer.wrap(output);
        feed(resampler, FloatBuffer.allocate(padding), target);
        feed(resampler, input, target);
        FloatBuffer silence = FloatBuffer.allocate(resampler.getFilterWidth());
        while (target.hasRemaining()) {
            feed(resampler, silence.clear(), target);
        }
    }

    private void feed(Resampler resampler, FloatBuffer input, FloatBuffer output) {
        int end = input.limit();
        while (input.position() < end && output.hasRemaining()) {
            Samples.stopIfInterrupted();
            resampler.process(ratio, input.limit(Math.min(end, input.position() + CHUNK)), false, output);
        }
    }
}
