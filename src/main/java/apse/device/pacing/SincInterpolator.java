package apse.device.pacing;

/**
 * Reads a ring of samples between its samples, through a Kaiser-windowed sinc. The cut-off is the Nyquist frequency
 * itself, so a whole position gives its sample untouched and resampling can begin without a seam.
 */
final class SincInterpolator {
    /** The samples needed on each side of a position. */
    static final int REACH = 16;

    private static final int TAPS = 2 * REACH;
    private static final int PHASES = 256;

    /** About 90 dB of accuracy up to 80% of the Nyquist frequency. */
    private static final double KAISER_BETA = 9;

    private static final float[][] TABLE = table();

    private final float[] weights = new float[TAPS];

    /** Sets how far past a whole position the next reads are, from 0 up to but not including 1. */
    void aim(double fraction) {
        int phase = (int) (fraction * PHASES);
        float blend = (float) (fraction * PHASES - phase);
        float[] below = TABLE[phase];
        float[] above = TABLE[phase + 1];
        for (int tap = 0; tap < weights.length; tap++) {
            weights[tap] = below[tap] + blend * (above[tap] - below[tap]);
        }
    }

    /** The ring's length must be a power of two. Two sums, as each addition has to wait for the one before. */
    float read(float[] ring, long position) {
        int first = (int) position - REACH + 1;
        int mask = ring.length - 1;
        float before = 0;
        float after = 0;
        for (int tap = 0; tap < REACH; tap++) {
            before += weights[tap] * ring[(first + tap) & mask];
            after += weights[REACH + tap] * ring[(first + REACH + tap) & mask];
        }
        return before + after;
    }

    private static float[][] table() {
        float[][] table = new float[PHASES + 1][TAPS];
        double peak = bessel(KAISER_BETA);
        for (int phase = 0; phase <= PHASES; phase++) {
            for (int tap = 0; tap < TAPS; tap++) {
                double x = tap - REACH + 1 - (double) phase / PHASES;
                double sinc = x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
                double window = bessel(KAISER_BETA * Math.sqrt(1 - x * x / (REACH * REACH))) / peak;
                table[phase][tap] = (float) (sinc * window);
            }
        }
        return table;
    }

    /** The modified Bessel function of order 0, by its series. */
    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-10 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
