package apse.effect.freeze;

import apse.impulse.ImpulseResponse;
import apse.impulse.tail.Envelope;
import java.util.Arrays;

/** The decay time in each octave of the response that plays. A frozen sound swells and dies away at these rates. */
public final class Ring {
    static final int OCTAVES = 9;

    /** The centre of the first octave. */
    private static final double LOWEST_HZ = 62.5;

    /** A cabinet does not ring at all, but its freeze should not end like a switch. */
    private static final double SHORTEST_SECONDS = 0.15;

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
        return impulse.peek(heard -> of(new Envelope(heard.channels(), heard.frames(), heard.rate()), heard.rate()));
    }

    public static Ring of(Envelope envelope, int rate) {
        double length = (double) envelope.frames() / rate;
        double whole = envelope.decaySeconds(0, rate).orElse(length);
        double[] seconds = new double[OCTAVES];
        for (int octave = 0; octave < OCTAVES; octave++) {
            double lowHz = LOWEST_HZ * Math.pow(2, octave - 0.5);
            double own = envelope.decaySeconds(lowHz, 2 * lowHz).orElse(whole);
            seconds[octave] = Math.max(SHORTEST_SECONDS, Math.min(length, own));
        }
        return new Ring(seconds);
    }

    static int octaveOf(double hertz) {
        return (int) Math.max(0, Math.min(OCTAVES - 1, Math.round(Math.log(hertz / LOWEST_HZ) / Math.log(2))));
    }

    /** The time to fall by 60 dB. */
    double seconds(int octave) {
        return seconds[octave];
    }
}
