package apse.impulse.step;

import apse.impulse.analysis.SampleBuffer;

/** Narrows or widens a pair of channels. */
public final class Width {
    private Width() {}

    /** Keeps the sum of the sides, and multiplies their difference by {@code width}. */
    public static float[][] apply(float[] left, float[] right, double width) {
        SampleBuffer pair = SampleBuffer.of(left, right);
        apply(pair, width);
        return pair.drain();
    }

    /** The same in place, for each pair of channels. */
    public static void apply(SampleBuffer sound, double width) {
        float[][] channels = sound.channels();
        float own = (float) (1 + width) / 2;
        float other = (float) (1 - width) / 2;
        for (int first = 0; first + 1 < channels.length && width != 1; first += 2) {
            float[] left = channels[first];
            float[] right = channels[first + 1];
            for (int i = 0; i < sound.frames(); i++) {
                float mixed = own * left[i] + other * right[i];
                right[i] = own * right[i] + other * left[i];
                left[i] = mixed;
            }
        }
    }
}
