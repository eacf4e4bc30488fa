package apse.impulse.analysis;

/**
 * A response's power by frequency, weighted for {@link Loudness}, with its mid and side apart. From it follows how loud
 * the response is behind any cut filters and at any width, without allocating and in about a microsecond.
 */
public final class LoudnessSpectrum {
    /** The level is matched to 0.01 dB with bands of a 24th of an octave. */
    private static final double BAND_RATIO = Math.pow(2, 1.0 / 24);

    /**
     * The least power gain, as a share of the paths' plain energy. Paths that cancel, or sound that is all outside the
     * band, would otherwise be matched by a gain that any other input turns into a blast.
     */
    private static final double LEAST_SHARE = 1e-3;

    /** A band's {@code warped} is the fourth power of its pre-warped frequency, which is what a cut's gain depends on. */
    private record Band(double warped, double mid, double side, double plain) {}

    private final Band[] bands;
    private final float[] midPowers;
    private final double rate;
    private final double leastPerPlain;
    private final double least;

    /** The powers and weights are by bin, and the weights add up to one. */
    LoudnessSpectrum(double[] mid, double[] side, double[] weights, double[] warped, double energy, double rate) {
        this.rate = rate;
        least = LEAST_SHARE * energy;
        midPowers = new float[mid.length];
        for (int bin = 0; bin < mid.length; bin++) {
            midPowers[bin] = (float) mid[bin];
        }
        int count = 0;
        for (int bin = 0; bin < mid.length; bin = bandEnd(bin)) {
            count++;
        }
        bands = new Band[count];
        double plain = 0;
        for (int bin = 0, band = 0; bin < mid.length; bin = bandEnd(bin), band++) {
            bands[band] = band(mid, side, weights, warped, bin, Math.min(mid.length, bandEnd(bin)));
            plain += bands[band].plain();
        }
        leastPerPlain = plain > 0 ? least / plain : 0;
    }

    private static int bandEnd(int bin) {
        return Math.max(bin + 1, (int) (bin * BAND_RATIO));
    }

    private static Band band(double[] mid, double[] side, double[] weights, double[] warped, int from, int to) {
        double weightedMid = 0;
        double weightedSide = 0;
        double plain = 0;
        double moment = 0;
        for (int bin = from; bin < to; bin++) {
            weightedMid += weights[bin] * mid[bin];
            weightedSide += weights[bin] * side[bin];
            plain += mid[bin] + side[bin];
            moment += (mid[bin] + side[bin]) * warped[bin];
        }
        return new Band(plain > 0 ? moment / plain : warped[from], weightedMid, weightedSide, plain);
    }

    /** The gain in power for mono sound within a few hertz of this frequency, unweighted. */
    public double powerAt(double hertz) {
        int below = Math.min(midPowers.length - 2, (int) (2 * hertz / rate * midPowers.length));
        return Math.max(midPowers[below], midPowers[below + 1]);
    }

    /** The gain, as an amplitude ratio. A cut at 0 Hz or at infinity is none. */
    public double gain(double lowCutHz, double highCutHz, double width) {
        double low = Biquad.warpedToTheFourth(lowCutHz, rate);
        double high = Biquad.warpedToTheFourth(highCutHz, rate);
        double power = 0;
        double plain = 0;
        for (Band band : bands) {
            double passed = Biquad.passed(band.warped(), low, high);
            power += passed * (band.mid() + width * width * band.side());
            plain += passed * band.plain();
        }
        return Math.sqrt(Math.max(leastPerPlain > 0 ? leastPerPlain * plain : least, power));
    }
}
