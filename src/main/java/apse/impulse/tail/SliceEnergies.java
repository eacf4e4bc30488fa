package apse.impulse.tail;

import apse.dsp.Decibels;
import java.util.Arrays;

/** The energies of successive slices, ready for the mean and the slope of any run of them. */
final class SliceEnergies {
    /** Digital silence counts as this far below the loudest slice. */
    private static final double DEEPEST = 1e-12;

    private final double[] energyFrom;
    private final double[] decibelsBefore;
    private final double[] momentBefore;

    SliceEnergies(double[] energies) {
        int count = energies.length;
        double least = DEEPEST * Arrays.stream(energies).max().orElse(0) + Double.MIN_NORMAL;
        energyFrom = new double[count + 1];
        decibelsBefore = new double[count + 1];
        momentBefore = new double[count + 1];
        for (int i = 0; i < count; i++) {
            double decibels = 10 * Math.log10(Math.max(least, energies[i]));
            decibelsBefore[i + 1] = decibelsBefore[i] + decibels;
            momentBefore[i + 1] = momentBefore[i] + i * decibels;
            // Summed from the quiet end, or the loud start would round it away.
            energyFrom[count - 1 - i] = energyFrom[count - i] + Math.max(least, energies[count - 1 - i]);
        }
    }

    int count() {
        return energyFrom.length - 1;
    }

    double mean(int from, int to) {
        return (energyFrom[from] - energyFrom[to]) / (to - from);
    }

    double meanDb(int from, int to) {
        return Decibels.ofPower(mean(from, to));
    }

    /** The decibels lost from one slice to the next, by least squares over two or more. */
    double fall(int from, int to) {
        double count = to - from;
        double middle = (from + to - 1) / 2.0;
        double covariance =
                momentBefore[to] - momentBefore[from] - middle * (decibelsBefore[to] - decibelsBefore[from]);
        return -covariance / (count * (count * count - 1) / 12);
    }
}
