package apse.impulse.step;

import apse.impulse.analysis.Samples;
import be.tarsos.dsp.resample.Resampler;
import java.util.Arrays;

/**
 * A linear-phase filter that undoes the resampler's roll-off, which is 7 dB at 20 kHz when one of the rates is 44.1
 * kHz. It is designed from the resampler's own response to a click.
 */
final class DroopCorrection {
    /** Taps on each side of the centre. */
    static final int REACH = 48;

    /** Where the resampler's gain is below this, the boost levels off, so as not to raise its aliases. */
    private static final double LEAST_GAIN = 0.27;

    /** How sharply the boost levels off. */
    private static final int KNEE = 8;

    private static final int DESIGN_POINTS = 256;

    /** Frames that stay in the first-level cache over all taps. */
    private static final int BLOCK = 2048;

    private static final float[] TAPS = design();

    private DroopCorrection() {}

    /**
     * Writes the filtered frames from {@code from} to {@code to} to the start of {@code output}. Before {@code first} and
     * past their end, the samples count as silent.
     */
    static void apply(float[] samples, int first, int from, int to, float[] output) {
        float[] input = new float[BLOCK + 2 * REACH];
        float[] sum = new float[BLOCK];
        float[] shifted = new float[BLOCK];
        for (int at = from; at < to; at += BLOCK) {
            Samples.stopIfInterrupted();
            Arrays.fill(input, 0);
            int known = Math.max(first, at - REACH);
            int count = Math.min(samples.length, at + BLOCK + REACH) - known;
            if (count > 0) {
                System.arraycopy(samples, known, input, known - (at - REACH), count);
            }
            Arrays.fill(sum, 0);
            for (int tap = 0; tap <= 2 * REACH; tap++) {
                // The compiler vectorises a loop only if its arrays share one index, which is worth a copy.
                System.arraycopy(input, tap, shifted, 0, BLOCK);
                Samples.addScaled(sum, shifted, TAPS[Math.abs(tap - REACH)]);
            }
            System.arraycopy(sum, 0, output, at - from, Math.min(BLOCK, to - at));
        }
    }

    private static float[] design() {
        float[] click = new float[2 * REACH];
        click[REACH] = 1;
        float[] doubled = new float[2 * click.length];
        new Resampler(true, 2, 2).process(2, click, 0, click.length, true, doubled, 0, doubled.length);

        float[] taps = new float[REACH + 1];
        for (int point = 0; point < DESIGN_POINTS; point++) {
            double omega = Math.PI * (point + 0.5) / DESIGN_POINTS;
            double gain = 0;
            for (int i = 0; i < doubled.length; i++) {
                gain += doubled[i] * Math.cos(omega * (i / 2.0 - REACH)) / 2;
            }
            double boost = Math.pow(Math.pow(gain, KNEE) + Math.pow(LEAST_GAIN, KNEE), -1.0 / KNEE);
            for (int tap = 0; tap <= REACH; tap++) {
                taps[tap] += (float) (boost * Math.cos(omega * tap) / DESIGN_POINTS);
            }
        }
        // Tapering the outer half keeps the ripple of the cut out of the pass band.
        return Edits.fadedSlice(taps, 0, taps.length, 0, REACH / 2);
    }
}
