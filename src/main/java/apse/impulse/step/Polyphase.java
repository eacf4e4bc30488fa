package apse.impulse.step;

import apse.impulse.analysis.Samples;
import java.math.BigInteger;
import java.util.function.BiConsumer;

/**
 * A resampler's filters for a ratio of whole numbers, read off its response to a train of clicks. At such a ratio the
 * filters repeat, and running them from a table is several times faster than the resampler, which looks each tap up.
 */
final class Polyphase {
    /** Output frames between two looks at the interrupt. */
    private static final int CHUNK = 16_384;

    private final int inputs;
    private final int outputs;
    private final int reach;
    private final float[][] filters;

    /**
     * @param inputs the frames in one period, which become {@code outputs} frames; the two have no common factor
     * @param reach how many input frames to each side an output frame depends on
     * @param resampler fills its second array from its first
     */
    Polyphase(int inputs, int outputs, int reach, BiConsumer<float[], float[]> resampler) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.reach = reach;
        // Clicks this far apart never share a filter, and in turn meet every tap of every filter.
        int taps = 2 * reach + 1;
        while (BigInteger.valueOf(taps).gcd(BigInteger.valueOf(inputs)).intValue() > 1) {
            taps++;
        }
        float[] clicks = new float[inputs * taps + 1];
        for (int i = 0; i < clicks.length; i += taps) {
            clicks[i] = 1;
        }
        float[] response = new float[outputs * taps];
        resampler.accept(clicks, response);
        filters = new float[outputs][taps];
        for (int frame = 0; frame < response.length; frame++) {
            filters[frame % outputs][Math.floorMod(-firstInput(frame), taps)] = response[frame];
        }
    }

    /**
     * Writes the first {@code frames} of the output from {@code padding} frames of silence, then the samples from {@code start} on, then silence.
     */
    void resample(int padding, float[] samples, int start, float[] output, int frames) {
        for (int frame = 0; frame < frames; frame++) {
            if (frame % CHUNK == 0) {
                Samples.stopIfInterrupted();
            }
            float[] filter = filters[frame % outputs];
            int at = firstInput(frame) - padding + start;
            output[frame] =
                    dot(filter, Math.max(0, start - at), Math.min(filter.length, samples.length - at), samples, at);
        }
    }

    private int firstInput(int frame) {
        return (int) ((long) frame * inputs / outputs) - reach;
    }

    /** In four sums, so that each addition need not wait for the one before. */
    private static float dot(float[] filter, int from, int to, float[] samples, int at) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        int tap = from;
        for (; tap < to - 3; tap += 4) {
            a += filter[tap] * samples[at + tap];
            b += filter[tap + 1] * samples[at + tap + 1];
            c += filter[tap + 2] * samples[at + tap + 2];
            d += filter[tap + 3] * samples[at + tap + 3];
        }
        for (; tap < to; tap++) {
            a += filter[tap] * samples[at + tap];
        }
        return a + b + c + d;
    }
}
