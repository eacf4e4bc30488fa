package apse.impulse.analysis;

import apse.dsp.Decibels;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Reverberation time by Schroeder's backward integration (ISO 3382), over all frequencies and channels. */
public final class DecayTime {
    private static final double FIT_FROM_DB = -5;
    private static final double FIT_TO_DB = -35;

    /** Points on the decay curve: a millisecond or two apart in a hall. */
    private static final int BLOCKS = 8000;

    /** The response is searched for a noise floor in so many stretches. */
    private static final int STRETCHES = 40;

    /**
     * A floor is a run of stretches that is this long, stays within this ratio, and lies this far below the loudest.
     */
    private static final int FLOOR_STRETCHES = 8;

    private static final double FLOOR_FLATNESS = 1.6;
    private static final double FLOOR_DEPTH = 1e-3;

    /** A curve that gets to the end of the fit this late falls only because the file ends. */
    private static final double LATEST_SHARE = 0.97;

    private static final int LEAST_POINTS = 2;

    private DecayTime() {}

    /** The time to fall 60 dB, from the slope between -5 and -35 dB; empty if there is no such slope. */
    public static OptionalDouble t30(float[][] channels, double rate) {
        int onset = Onset.of(channels, rate);
        int end = Samples.soundingFrames(channels);
        int block = Math.max(1, (end - onset) / BLOCKS);
        double[] energies =
                Arrays.copyOf(Samples.blockEnergies(channels, onset, block), Math.max(0, end - onset) / block);
        return ofEnergies(withoutFloor(energies), energies.length, rate / block);
    }

    /** The same from the energies of successive blocks, which hold no noise and die away whole. */
    public static OptionalDouble ofEnergies(double[] energies, double perSecond) {
        return ofEnergies(energies.clone(), Integer.MAX_VALUE, perSecond);
    }

    private static OptionalDouble ofEnergies(double[] curve, int length, double perSecond) {
        for (int i = curve.length - 2; i >= 0; i--) {
            curve[i] += curve[i + 1];
        }
        int from = firstBelow(curve, FIT_FROM_DB);
        int to = firstBelow(curve, FIT_TO_DB);
        if (to - from < LEAST_POINTS || to > LATEST_SHARE * length) {
            return OptionalDouble.empty();
        }
        double seconds = -60 / slopeDb(curve, from, to) / perSecond;
        return seconds > 0 && Double.isFinite(seconds) ? OptionalDouble.of(seconds) : OptionalDouble.empty();
    }

    /** Ends the response where a noise floor begins, and takes that noise off what comes before. */
    private static double[] withoutFloor(double[] energies) {
        int length = energies.length / STRETCHES;
        double[] means = new double[length == 0 ? 0 : STRETCHES];
        for (int i = 0; i < means.length * length; i++) {
            means[i / length] += energies[i] / length;
        }
        double loudest = highest(means, 0);
        // Plain loops: this runs a dozen times for each step of a knob, and streams would be most of its garbage.
        for (int first = 1; first + FLOOR_STRETCHES <= means.length; first++) {
            double least = Double.MAX_VALUE;
            double sum = 0;
            for (int i = first; i < first + FLOOR_STRETCHES; i++) {
                least = Math.min(least, means[i]);
                sum += means[i];
            }
            double later = highest(means, first);
            if (later < FLOOR_FLATNESS * least && later < FLOOR_DEPTH * loudest) {
                double floor = sum / FLOOR_STRETCHES;
                double[] clean = new double[first * length];
                Arrays.setAll(clean, i -> energies[i] - floor);
                return clean;
            }
        }
        return energies.clone();
    }

    private static double highest(double[] values, int from) {
        double highest = 0;
        for (int i = from; i < values.length; i++) {
            highest = Math.max(highest, values[i]);
        }
        return highest;
    }

    private static int firstBelow(double[] curve, double decibels) {
        int i = 0;
        while (i < curve.length && Decibels.ofPower(Math.max(0, curve[i] / curve[0])) > decibels) {
            i++;
        }
        return i;
    }

    /** The least-squares slope, per point. */
    private static double slopeDb(double[] curve, int from, int to) {
        double middle = (from + to - 1) / 2.0;
        double covariance = 0;
        double variance = 0;
        for (int i = from; i < to; i++) {
            covariance += (i - middle) * Decibels.ofPower(curve[i] / curve[from]);
            variance += (i - middle) * (i - middle);
        }
        return covariance / variance;
    }
}
