package apse.impulse.capture;

import apse.dsp.Decibels;
import apse.impulse.analysis.Biquad;
import apse.impulse.analysis.Samples;
import apse.impulse.step.Edits;
import java.util.Arrays;
import java.util.OptionalInt;

/** Measures a sound card's round trip through a loopback cable. */
public final class Chirp {
    private static final double CHIRP_SECONDS = 0.1;

    /** Leaves time for a round trip of 0.9 s. */
    private static final double TOTAL_SECONDS = 1;

    /** A band that every converter passes without shifting its phase. */
    private static final double LOW_HZ = 500;

    private static final double HIGH_HZ = 10_000;
    private static final double HIGHEST_SHARE_OF_RATE = 0.4;

    /** Kind to ears and speakers if the cable is missing. */
    private static final double PEAK = Decibels.toGain(-18);

    /** So high a floor makes the division a plain cross-correlation, which is the best detector in noise. */
    private static final double FLOOR_SHARE = 1000;

    /** How well the recording must correlate with the chirp. Noise stays under 0.15; a cable gives nearly 1. */
    private static final double LEAST_CORRELATION = 0.4;

    private final int rate;
    private final float[] chirp;

    public Chirp(int rate) {
        this.rate = rate;
        float[] sweep = new float[(int) (CHIRP_SECONDS * rate)];
        double span = Math.min(HIGH_HZ, HIGHEST_SHARE_OF_RATE * rate) - LOW_HZ;
        for (int i = 0; i < sweep.length; i++) {
            double meanHz = LOW_HZ + span * i / sweep.length / 2;
            sweep[i] = (float) (PEAK * Math.sin(2 * Math.PI * meanHz * i / rate));
        }
        chirp = Edits.fadedSlice(sweep, 0, sweep.length, sweep.length / 10, sweep.length / 10);
    }

    /** What to play, with the silence after it. Record for as long, from the same moment. */
    public float[] signal() {
        return Arrays.copyOf(chirp, (int) (TOTAL_SECONDS * rate));
    }

    /** The frames by which the chirp came back late, in either polarity; empty if it did not come back. */
    public OptionalInt delayIn(float[] recorded) {
        float[] heard = withoutHum(recorded);
        float[] wanted = withoutHum(chirp);
        float[] match = new Deconvolution(wanted, heard.length, FLOOR_SHARE).response(heard, 0, heard.length);
        int delay = 0;
        for (int i = 1; i < match.length; i++) {
            delay = Math.abs(match[i]) > Math.abs(match[delay]) ? i : delay;
        }
        float[] echo = Edits.slice(heard, delay, delay + chirp.length);
        double energies = Samples.energy(echo, 0, echo.length) * Samples.energy(wanted, 0, chirp.length);
        double correlation = Math.abs(Samples.dot(echo, wanted, 0, chirp.length)) / Math.sqrt(energies);
        return correlation > LEAST_CORRELATION ? OptionalInt.of(delay) : OptionalInt.empty();
    }

    private float[] withoutHum(float[] samples) {
        float[] filtered = CaptureCleanup.finite(samples);
        Biquad.highPass(LOW_HZ, rate).filter(filtered);
        return filtered;
    }
}
