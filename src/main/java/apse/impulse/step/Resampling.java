package apse.impulse.step;

import apse.impulse.analysis.SampleBuffer;
import apse.impulse.analysis.Samples;
import be.tarsos.dsp.resample.Resampler;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** TarsosDSP's resampler, with its droop evened out and with the ringing at both ends of a signal within reach. */
public final class Resampling {
    /** How far the resampler's filter reaches to each side, in frames at the lower of the two rates. */
    private static final int REACH = 17;

    /** The longest period of two common rates, in input frames: 384 kHz against 22.05 kHz. */
    private static final int LONGEST_PERIOD = 2560;

    /** Input frames between two looks at the interrupt. */
    private static final int CHUNK = 16_384;

    /** One for each octave of ratios. Designing the filter takes milliseconds and a megabyte. */
    private static final Map<Integer, Resampler> PROTOTYPES = new ConcurrentHashMap<>();

    private final double ratio;
    private final Resampler prototype;

    /** The fewest input frames that make a whole number of output frames, or failing that, come nearest to one. */
    private final int period;

    private final @Nullable Polyphase polyphase;

    /** @param ratio output frames per input frame */
    public Resampling(double ratio) {
        this.ratio = ratio;
        prototype = PROTOTYPES.computeIfAbsent(
                Math.getExponent(ratio),
                octave -> new Resampler(true, Math.scalb(1.0, octave), Math.scalb(2.0, octave)));
        int best = (int) Math.ceil(1 / ratio - 1e-9);
        for (int frames = best; frames <= LONGEST_PERIOD && !isWhole(best); frames++) {
            best = offGrid(frames) < offGrid(best) ? frames : best;
        }
        period = best;
        int outputs = (int) Math.round(period * ratio);
        polyphase = isWhole(period) && outputs <= LONGEST_PERIOD
                ? new Polyphase(
                        period,
                        outputs,
                        (int) Math.ceil(REACH / Math.min(1, ratio)),
                        (clicks, response) -> stream(0, clicks, 0, response, response.length))
                : null;
    }

    /** How far the output rings before the first and after the last input sample, in output frames. */
    int ringFrames() {
        return (int) Math.ceil((REACH + DroopCorrection.REACH) * Math.max(1, ratio));
    }

    /**
     * Converts the samples from {@code start} on, at the same level. Output frame 0 is at the time of {@code start}.
     * The frames from {@code from}, which is no less than minus {@link #ringFrames()}, to {@code to} are returned.
     */
    public float[] convert(float[] samples, int start, int from, int to) {
        return Arrays.copyOf(convert(samples, start, from, to, new SampleBuffer()), to - from);
    }

    /** The same at the start of one of the arrays of {@code work}. */
    float[] convert(float[] samples, int start, int from, int to, SampleBuffer work) {
        int padding = period * (int) Math.ceil((ringFrames() + 1) / ratio / period);
        int origin = (int) Math.round(padding * ratio);
        int reach = DroopCorrection.REACH;
        int frames = origin + to + reach;
        float[][] arrays = work.clear(2, frames + REACH + 2 * reach + 1);
        // The correction runs at the lower rate, where the droop is the same for every ratio.
        if (ratio > 1) {
            int end = Math.max(start, Math.min(samples.length, start + (int) (to / ratio) + REACH + reach + 1));
            DroopCorrection.apply(samples, start, start - reach, end + reach, arrays[1]);
            resample(padding - reach, arrays[1], 0, arrays[0], frames);
            System.arraycopy(arrays[0], origin + from, arrays[0], 0, to - from);
        } else {
            resample(padding, samples, Math.min(start, samples.length), arrays[1], frames);
            DroopCorrection.apply(arrays[1], 0, origin + from, origin + to, arrays[0]);
        }
        return arrays[0];
    }

    private boolean isWhole(int frames) {
        return offGrid(frames) < 1e-9;
    }

    private double offGrid(int frames) {
        return Math.abs(frames * ratio - Math.rint(frames * ratio));
    }

    /**
     * Writes the first {@code frames} of the output from {@code padding} frames of silence, then the samples from {@code start} on, then silence.
     */
    private void resample(int padding, float[] samples, int start, float[] output, int frames) {
        if (polyphase == null) {
            stream(padding, samples, start, output, frames);
        } else {
            polyphase.resample(padding, samples, start, output, frames);
        }
    }

    private void stream(int padding, float[] samples, int start, float[] output, int frames) {
        Resampler resampler = new Resampler(prototype);
        FloatBuffer target = FloatBuffer.wrap(output, 0, frames);
        feed(resampler, FloatBuffer.allocate(padding), target);
        feed(resampler, FloatBuffer.wrap(samples, start, samples.length - start), target);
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
