package apse.effect.freeze;

import apse.impulse.ImpulseResponse;
import apse.impulse.analysis.DecayTime;
import apse.impulse.analysis.Periodogram;
import java.util.Arrays;

/** How long the response that plays rings in each octave. A frozen sound swells and dies away at these rates. */
public final class Ring {
    static final int OCTAVES = 9;

    /** The centre of the first octave. */
    private static final double LOWEST_HZ = 62.5;

    /** A cabinet does not ring at all, but its freeze should not end like a switch. */
    private static final double SHORTEST_SECONDS = 0.15;

    private static final double WINDOW_SECONDS = 0.04;

    /** A long response is sampled, so that it takes no longer than a short one. */
    private static final int MOST_WINDOWS = 100;

    private final double[] seconds;

    private Ring(double[] seconds) {
        this.seconds = seconds;
    }

    /** The same time to fall by 60 dB in every octave. */
    public static Ring even(double decaySeconds) {
        double[] seconds = new double[OCTAVES];
        Arrays.fill(seconds, Math.max(SHORTEST_SECONDS, decaySeconds));
        return new Ring(seconds);
    }

    public static Ring of(ImpulseResponse impulse) {
        Periodogram periodogram = new Periodogram(WINDOW_SECONDS * impulse.rate());
        int hop = Math.max(periodogram.size() / 2, impulse.frames() / MOST_WINDOWS);
        float[][] amplitudes = new float[OCTAVES][1 + impulse.frames() / hop];
        int[] octaves = new int[periodogram.bins()];
        Arrays.setAll(octaves, bin -> octaveOf((double) bin * impulse.rate() / periodogram.size()));
        double[] power = new double[periodogram.bins()];
        for (int window = 0; window < amplitudes[0].length; window++) {
            Arrays.fill(power, 0);
            periodogram.add(power, window * hop, impulse.channels());
            double[] sums = new double[OCTAVES];
            for (int bin = 1; bin < power.length; bin++) {
                sums[octaves[bin]] += power[bin];
            }
            for (int octave = 0; octave < OCTAVES; octave++) {
                amplitudes[octave][window] = (float) Math.sqrt(sums[octave]);
            }
        }
        double whole = impulse.decaySeconds().orElse(impulse.seconds());
        return new Ring(Arrays.stream(amplitudes)
                .mapToDouble(band -> DecayTime.t30(new float[][] {band}, (double) impulse.rate() / hop)
                        .orElse(whole))
                .map(time -> Math.max(SHORTEST_SECONDS, Math.min(impulse.seconds(), time)))
                .toArray());
    }

    static int octaveOf(double hertz) {
        return (int) Math.max(0, Math.min(OCTAVES - 1, Math.round(Math.log(hertz / LOWEST_HZ) / Math.log(2))));
    }

    /** The time to fall by 60 dB. */
    double seconds(int octave) {
        return seconds[octave];
    }
}
