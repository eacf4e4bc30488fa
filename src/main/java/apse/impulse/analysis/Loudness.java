package apse.impulse.analysis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How much louder a response makes pink noise that is the same on both inputs, weighted as in ITU-R BS.1770. It is
 * worked out from the response's power spectrum over a fixed band, so it depends on neither rate, length nor a draw of
 * noise.
 */
public final class Loudness {
    private static final double LOW_HZ = 20;
    private static final double HIGH_HZ = 20_000;

    /** Bins of 6 Hz or less, to follow the weighting's slope at the bottom of the band. */
    private static final double WINDOW_SECONDS = 1.0 / 6;

    /** The analogue filters behind the standard's coefficients: a shelf for the head, and a high pass. */
    private static final double SHELF_HZ = 1681.97;

    private static final double SHELF_Q = 0.7072;
    private static final double SHELF_GAIN = 1.5849;
    private static final double HIGH_PASS_HZ = 38.135;
    private static final double HIGH_PASS_Q = 0.5003;

    private static final double SAMPLED_SECONDS = 8;
    private static final double END_SECONDS = 2;

    /** Its arrays are large, and a turning knob asks many times a second. */
    private static final ThreadLocal<@Nullable Loudness> LAST_USED = new ThreadLocal<>();

    private final double rate;
    private final Periodogram periodogram;
    private final double[] weights;
    private final double[] warped;
    private final double[] mid;
    private final double[] side;

    private Loudness(double rate) {
        this.rate = rate;
        periodogram = new Periodogram(WINDOW_SECONDS * rate);
        double binHz = rate / periodogram.size();
        weights = weights(periodogram.bins(), binHz);
        warped = new double[weights.length];
        Arrays.setAll(warped, bin -> Biquad.warpedToTheFourth(bin * binHz, rate));
        mid = new double[weights.length];
        side = new double[weights.length];
    }

    /** The gain, as an amplitude ratio, of one, two or four (LL, LR, RL, RR) channels. */
    public static double gain(float[][] channels, double rate) {
        return spectrum(channels, Samples.frames(channels), 0, false, rate).gain(0, Double.POSITIVE_INFINITY, 1);
    }

    /** The same for a room, whose even tail need only be sampled. A minute of it then takes no longer than ten seconds. */
    public static double gainOfRoom(float[][] channels, double rate) {
        return spectrum(channels, Samples.frames(channels), 0, true, rate).gain(0, Double.POSITIVE_INFINITY, 1);
    }

    /**
     * What the gain of the first {@code frames} follows from.
     *
     * @param delay the silence in front of them, which decides where a room is sampled
     */
    public static LoudnessSpectrum spectrum(float[][] channels, int frames, int delay, boolean isRoom, double rate) {
        Loudness meter = LAST_USED.get();
        if (meter == null || meter.rate != rate) {
            meter = new Loudness(rate);
            LAST_USED.set(meter);
        }
        return meter.measure(
                channels, frames, delay, isRoom ? 1 + (int) ((delay + frames) / rate / SAMPLED_SECONDS) : 1);
    }

    /** Looks at both ends whole, since the direct sound is at one of them, and between at one block in {@code stride}. */
    private LoudnessSpectrum measure(float[][] channels, int frames, int delay, int stride) {
        Arrays.fill(mid, 0);
        Arrays.fill(side, 0);
        int outputs = Math.min(2, channels.length);
        int end = delay + frames;
        int hop = periodogram.size() / 2;
        for (int centre = 0; centre < end + hop; centre += hop) {
            Samples.stopIfInterrupted();
            int blocks = centre > END_SECONDS * rate && centre + stride * hop < end - END_SECONDS * rate ? stride : 1;
            int at = centre - delay + (blocks - 1) * hop / 2;
            double gain = Math.sqrt(blocks) / outputs;
            periodogram.addMix(mid, at, channels, gain, gain);
            if (outputs == 2) {
                periodogram.addMix(side, at, channels, gain, -gain);
            }
            centre += (blocks - 1) * hop;
        }
        return new LoudnessSpectrum(mid, side, weights, warped, Samples.energy(channels, 0, frames) / outputs, rate);
    }

    /** The channels that end at the left (0) or right (1) output. */
    public static float[][] pathsTo(int output, float[][] channels) {
        return channels.length == 4
                ? new float[][] {channels[output], channels[output + 2]}
                : new float[][] {channels[output]};
    }

    /** What a hertz at this frequency counts for, against other frequencies. */
    public static double weightAt(double hertz) {
        return hertz < LOW_HZ || hertz > HIGH_HZ ? 0 : kWeighting(hertz) / hertz;
    }

    private static double[] weights(int bins, double binHz) {
        double[] weights = new double[bins];
        for (int bin = 1; bin < bins; bin++) {
            double hertz = bin * binHz;
            double inBand = Math.min(HIGH_HZ, hertz + binHz / 2) - Math.max(LOW_HZ, hertz - binHz / 2);
            weights[bin] = Math.max(0, inBand) * kWeighting(hertz) / hertz;
        }
        double sum = Arrays.stream(weights).sum();
        Arrays.setAll(weights, bin -> weights[bin] / sum);
        return weights;
    }

    /** As a power ratio. */
    private static double kWeighting(double hertz) {
        double s = square(hertz / SHELF_HZ);
        double shelf =
                (square(1 - SHELF_GAIN * s) + SHELF_GAIN * s / square(SHELF_Q)) / (square(1 - s) + s / square(SHELF_Q));
        double h = square(hertz / HIGH_PASS_HZ);
        return shelf * square(h) / (square(1 - h) + h / square(HIGH_PASS_Q));
    }

    private static double square(double value) {
        return value * value;
    }
}
