package apse.impulse;

import apse.impulse.analysis.Biquad;
import apse.impulse.analysis.Fourier;
import apse.impulse.analysis.Loudness;
import apse.impulse.analysis.SampleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A response's gain and phase at some thousand frequencies, from which follows how loud two are together. The response
 * is wrapped round into one short frame first, which leaves its values at those frequencies exact. Immutable.
 */
public final class FrequencyResponse {
    private static final double FRAME_SECONDS = 0.6;

    /** Pink noise has few watts in each high bin, so one in this many of the way up is enough there. */
    private static final int THINNING = 700;

    /** Two rooms that share no frequencies are not made up for by more than 30 dB. */
    private static final double MOST_SERIES_GAIN = 30;

    private final int rate;
    private final int size;
    private final int[] bins;

    /** For each channel, the real and imaginary part at each of {@link #bins}. */
    private final float[][] values;

    public FrequencyResponse(SampleBuffer response, int rate) {
        this.rate = rate;
        size = Fourier.sizeFor(FRAME_SECONDS * rate);
        bins = IntStream.iterate(1, bin -> bin < size / 2, FrequencyResponse::nextBin)
                .toArray();
        float[] frame = new float[size];
        values = Arrays.stream(response.channels())
                .map(samples -> valuesOf(samples, response.frames(), frame))
                .toArray(float[][]::new);
    }

    private static int nextBin(int bin) {
        return bin + 1 + bin / THINNING;
    }

    private float[] valuesOf(float[] samples, int frames, float[] frame) {
        Arrays.fill(frame, 0);
        for (int i = 0; i < frames; i++) {
            frame[i & (size - 1)] += samples[i];
        }
        Fourier.floatPlan(size).realForward(frame);
        float[] kept = new float[2 * bins.length];
        for (int index = 0; index < bins.length; index++) {
            System.arraycopy(frame, 2 * bins[index], kept, 2 * index, 2);
        }
        return kept;
    }

    /** Of this room and a second one at the same rate, each behind its tone and so many frames of delay. */
    public RoomPairing pairedWith(
            FrequencyResponse second, WetTone tone, int delay, WetTone secondTone, int secondDelay) {
        // Each holds the left and the right side, as complex numbers.
        double[] input = {1, 0, 1, 0};
        double[] one = new double[4];
        double[] other = new double[4];
        double[] both = new double[4];
        double weights = 0;
        double onePower = 0;
        double otherPower = 0;
        double bothPower = 0;
        double beside = 0;
        double through = 0;
        for (int index = 0; index < bins.length; index++) {
            double weight = Loudness.weightAt(hertzOf(index)) * (nextBin(bins[index]) - bins[index]);
            respond(index, tone, delay, input, one);
            second.respond(index, secondTone, secondDelay, input, other);
            second.respond(index, secondTone, secondDelay, one, both);
            weights += weight * dot(input, input);
            onePower += weight * dot(one, one);
            otherPower += weight * dot(other, other);
            bothPower += weight * dot(both, both);
            beside += weight * dot(one, other);
            through += weight * dot(one, both);
        }
        if (!(bothPower > 0 && otherPower > 0)) {
            return RoomPairing.UNRELATED;
        }
        return new RoomPairing(
                beside / Math.sqrt(onePower * otherPower),
                Math.min(MOST_SERIES_GAIN, Math.sqrt(onePower * otherPower / weights / bothPower)),
                through / Math.sqrt(onePower * bothPower));
    }

    private double hertzOf(int index) {
        return (double) bins[index] * rate / size;
    }

    private void respond(int index, WetTone tone, int delay, double[] in, double[] out) {
        double hertz = hertzOf(index);
        double gain = Math.sqrt(tone.passedAt(hertz, rate));
        double phase = cutPhase(hertz, tone.hasLowCut() ? tone.lowCutHz() : 0, Math.PI)
                + cutPhase(hertz, tone.hasHighCut() ? tone.highCutHz() : 0, 0)
                - 2 * Math.PI * hertz * delay / rate;
        double turnRe = gain * Math.cos(phase);
        double turnIm = gain * Math.sin(phase);
        for (int to = 0; to < 2; to++) {
            double re = 0;
            double im = 0;
            for (int from = 0; from < 2; from++) {
                double pathRe = path(from, to, 2 * index, tone.width());
                double pathIm = path(from, to, 2 * index + 1, tone.width());
                re += pathRe * in[2 * from] - pathIm * in[2 * from + 1];
                im += pathRe * in[2 * from + 1] + pathIm * in[2 * from];
            }
            out[2 * to] = turnRe * re - turnIm * im;
            out[2 * to + 1] = turnRe * im + turnIm * re;
        }
    }

    /** Of a Butterworth filter that starts from {@code lowest} at 0 Hz; none for a cut at 0. */
    private double cutPhase(double hertz, double cutHz, double lowest) {
        if (cutHz == 0) {
            return 0;
        }
        double ratio = Biquad.warp(hertz, rate) / Biquad.warp(cutHz, rate);
        return lowest - Math.atan2(Math.sqrt(2) * ratio, 1 - ratio * ratio);
    }

    private double path(int from, int to, int slot, double width) {
        if (values.length < 4 && from != to) {
            return 0;
        }
        int pair = values.length == 4 ? 2 * from : 0;
        double own = values[(pair + to) % values.length][slot];
        double other = values[(pair + 1 - to) % values.length][slot];
        return (own + other) / 2 + width * (own - other) / 2;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
    }
}
