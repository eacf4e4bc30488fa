package apse.impulse.tail;

import apse.impulse.analysis.DecayTime;
import apse.impulse.analysis.Samples;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The energy of a response in each band and slice, and the decay times of the octaves that the bands make up.
 *
 * @param length the slices in which there is any sound
 */
record Octaves(Slices slices, int length, Energies energies) {
    private static final double HALF_OCTAVE = Math.sqrt(2);

    /** The octaves from 250 Hz to 4 kHz. */
    private static final double MIDDLE_FROM_HZ = 250 / HALF_OCTAVE;

    private static final double MIDDLE_TO_HZ = 4000 * HALF_OCTAVE;

    interface Energies {
        double in(int band, int slice);
    }

    static Octaves of(float[][] channels, Slices slices) {
        return measured(channels, slices, 0, slices.rate);
    }

    /** Holds only the {@link #middle}. */
    static Octaves middleOf(float[][] channels, Slices slices) {
        return measured(channels, slices, MIDDLE_FROM_HZ, MIDDLE_TO_HZ);
    }

    private static Octaves measured(float[][] channels, Slices slices, double lowHz, double highHz) {
        int count = Samples.soundingFrames(channels) / slices.hop;
        double[][] energies = new double[slices.bands()][];
        Arrays.setAll(energies, band -> new double[slices.shareBetween(band, lowHz, highHz) > 0 ? count : 0]);
        float[] spectrum = new float[slices.size];
        for (float[] channel : channels) {
            for (int slice = 0; slice < count; slice++) {
                Samples.stopIfInterrupted();
                slices.measure(channel, slice, spectrum);
                for (int band = 0; band < energies.length; band++) {
                    if (energies[band].length > 0) {
                        energies[band][slice] += Samples.energy(spectrum, slices.from(band), slices.to(band));
                    }
                }
            }
        }
        return new Octaves(slices, count, (band, slice) -> energies[band][slice]);
    }

    /** The energies where rumble and hiss seldom reach. */
    double[] middle() {
        return sum(MIDDLE_FROM_HZ, MIDDLE_TO_HZ);
    }

    double[] octave(double hertz) {
        return sum(hertz / HALF_OCTAVE, hertz * HALF_OCTAVE);
    }

    /** For a response that holds no noise. */
    OptionalDouble t30(double hertz) {
        return DecayTime.ofEnergies(octave(hertz), slices.perSecond());
    }

    OptionalDouble overallT30() {
        return DecayTime.ofEnergies(sum(0, slices.rate), slices.perSecond());
    }

    double[] band(int band) {
        return IntStream.range(0, length)
                .mapToDouble(slice -> energies.in(band, slice))
                .toArray();
    }

    /** The energy between two frequencies, in each slice. */
    private double[] sum(double lowHz, double highHz) {
        double[] sum = new double[length];
        for (int band = 0; band < slices.bands(); band++) {
            double share = slices.shareBetween(band, lowHz, highHz);
            for (int slice = 0; share > 0 && slice < length; slice++) {
                sum[slice] += share * energies.in(band, slice);
            }
        }
        return sum;
    }
}
