package apse.impulse;

import apse.impulse.step.Resampling;

/** Changes the sample rate of a sound, and keeps its pitch, level and timing. */
public final class RateConverter {
    private RateConverter() {}

    /**
     * Returns {@code samples} itself when the rates are equal.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static float[] convert(float[] samples, double from, double to) {
        if (from == to) {
            return samples;
        }
        return new Resampling(to / from)
                .convert(samples, 0, 0, Math.toIntExact(Math.round(samples.length * to / from)));
    }
}
