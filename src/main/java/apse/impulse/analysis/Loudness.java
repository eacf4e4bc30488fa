package apse.impulse.analysis;

import java.util.Arrays;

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

    /**
     * The least power gain, as a share of the paths' plain energy. Paths that cancel, or sound that is all outside the
     * band, would otherwise be matched by a gain that any other input turns into a blast.
     */
    private static final double LEAST_SHARE = 1e-3;

    private static final double SAMPLED_SECONDS = 8;
    private static final double END_SECONDS = 2;

    private Loudness() {}

    /** The gain, as an amplitude ratio, of one, two or four (LL, LR, RL, RR) channels. */
    public static double gain(float[][] channels, double rate) {
        return gain(channels, rate, 1);
    }

    /** The same for a room, whose even tail need only be sampled. A minute of it then takes no longer than ten seconds. */
    public static double gainOfRoom(float[][] channels, double rate) {
        return gain(channels, rate, 1 + (int) (Samples.frames(channels) / rate / SAMPLED_SECONDS));
    }

    /** Looks at both ends whole, since the direct sound is at one of them, and between at one block in {@code stride}. */
    private static double gain(float[][] channels, double rate, int stride) {
        Periodogram periodogram = new Periodogram(WINDOW_SECONDS * rate);
        double[] power = new double[periodogram.bins()];
        double[] sampled = new double[periodogram.bins()];
        int outputs = Math.min(2, channels.length);
        int frames = Samples.frames(channels);
        int hop = periodogram.size() / 2;
        for (int output = 0; output < outputs; output++) {
            float[][] paths = pathsTo(output, channels);
            for (int centre = 0; centre < frames + hop; centre += hop) {
                Samples.stopIfInterrupted();
                if (stride > 1 && centre > END_SECONDS * rate && centre + stride * hop < frames - END_SECONDS * rate) {
                    periodogram.add(sampled, centre + (stride - 1) * hop / 2, paths);
                    centre += (stride - 1) * hop;
                } else {
                    periodogram.add(power, centre, paths);
                }
            }
        }
        Arrays.setAll(power, bin -> power[bin] + stride * sampled[bin]);
        double least = LEAST_SHARE * Samples.energy(channels, 0, frames);
        return Math.sqrt(Math.max(least, weightedMean(power, rate / periodogram.size())) / outputs);
    }

    /** The channels that end at the left (0) or right (1) output. */
    public static float[][] pathsTo(int output, float[][] channels) {
        return channels.length == 4
                ? new float[][] {channels[output], channels[output + 2]}
                : new float[][] {channels[output]};
    }

    private static double weightedMean(double[] power, double binHz) {
        double sum = 0;
        double weights = 0;
        for (int bin = 1; bin < power.length; bin++) {
            double hertz = bin * binHz;
            double inBand = Math.min(HIGH_HZ, hertz + binHz / 2) - Math.max(LOW_HZ, hertz - binHz / 2);
            double weight = Math.max(0, inBand) * kWeighting(hertz) / hertz;
            sum += weight * power[bin];
            weights += weight;
        }
        return sum / weights;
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
