package apse.effect;

import apse.dsp.OrderedFft;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The pitch shifter in the loop of a {@link Shimmer}: a phase vocoder that moves each spectral peak with its whole
 * neighbourhood (Laroche and Dolson, 1999). It has no grains, and cannot alias, since what would pass the top of its band
 * is left out. TarsosDSP's shifter makes new arrays for each frame, so it cannot run on the audio thread.
 *
 * <p>Three things keep the loop from running away. Each round moves the sound towards an edge of the band. A resonance
 * is fed as much less as it is stronger. And a pitch is no longer fed once it is nearly as loud as its source has been.
 */
final class PitchShifter {
    /** The frames overlap so many times. */
    static final int HOPS = 4;

    /** The band that is fed. It fades in over the octave above its lower edge, and out over that below its upper. */
    private static final double LOWEST_HZ = 50;

    private static final double HIGHEST_HZ = 10_000;
    private static final double HIGHEST_SHARE = 0.45;

    /** Makes up for the mono sum of a diffuse tail, and for the time that a room takes to fill. */
    private static final double FULL_GAIN = 1.5;

    /** A room's power gain up to which nothing is taken off. */
    private static final double USUAL_POWER_GAIN = 2;

    /** The most power that a pitch is fed up to, relative to its source. All rounds then add under 5 dB. */
    private static final double CEILING = 0.64;

    /** The share of the way to that limit in each frame. The loop answers late, so a quick hand would make it pulse. */
    private static final double EASING = 0.08;

    /** How fast the memory of a source's level fades. A tail that dies sooner leaves the higher pitches behind. */
    private static final double FORGOTTEN_DB_PER_SECOND = 6;

    /** Peaks with less amplitude than the first, or less than the second of the strongest's power, are not fed. */
    private static final double FAINTEST = 3e-5;

    private static final double MASKED = 1e-7;

    private final OrderedFft fft;
    private final int size;
    private final int bins;
    private final double binHz;
    private final float kept;
    private final float[] window;

    // Spectra, with their phase at the middle of the frame.
    private float[] spectrum;
    private float[] previous;
    private final float[] shifted;

    // By bin.
    private final float[] power;
    private final float[] remembered;
    private final float[] rotations;
    private final float[] closings;

    PitchShifter(int size, int rate) {
        this.size = size;
        fft = new OrderedFft(size);
        binHz = (double) rate / size;
        bins = (int) (Math.min(HIGHEST_HZ, HIGHEST_SHARE * rate) / binHz);
        kept = (float) Math.pow(10, -FORGOTTEN_DB_PER_SECOND / 10 * size / HOPS / rate);
        window = new float[size];
        for (int i = 0; i < size; i++) {
            window[i] = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * i / size));
        }
        spectrum = new float[2 * bins];
        previous = new float[2 * bins];
        shifted = new float[2 * bins];
        power = new float[bins];
        remembered = new float[bins];
        rotations = new float[bins];
        closings = new float[bins];
    }

    /** The next frame goes here, and its share of the result is left here. */
    float[] frame() {
        return fft.samples();
    }

    void reset() {
        Arrays.fill(previous, 0);
        Arrays.fill(remembered, 0);
        Arrays.fill(rotations, 0);
        Arrays.fill(closings, 0);
    }

    /** Shifts the frame by a ratio of frequencies, at an amount from 0 to 1. Returns false if nothing is left of it. */
    boolean shift(double ratio, double amount, DoubleUnaryOperator powerGain) {
        applyWindow(1);
        fft.forward(spectrum);
        alternate(spectrum);
        double least = Math.max(MASKED * measure(), square(FAINTEST * size / 4));
        Arrays.fill(shifted, 0);
        boolean sounds = false;
        for (int from = 0; from < bins - 1; ) {
            int peak = from;
            while (peak < bins - 1 && power[peak + 1] >= power[peak]) {
                peak++;
            }
            int to = peak + 1;
            while (to < bins - 1 && power[to + 1] < power[to]) {
                to++;
            }
            sounds |= power[peak] > least && move(from, peak, Math.min(bins, to), ratio, amount, powerGain);
            from = to;
        }
        float[] spare = previous;
        previous = spectrum;
        spectrum = spare;
        if (sounds) {
            alternate(shifted);
            fft.inverse(shifted);
            // The squares of the overlapping windows add up to one and a half.
            applyWindow(1 / (1.5f * size / 2));
        }
        return sounds;
    }

    private void applyWindow(float gain) {
        float[] frame = frame();
        for (int i = 0; i < size; i++) {
            frame[i] *= gain * window[i];
        }
    }

    /** Moves the phase between the start of the frame and its middle, where the bins of one peak all agree. */
    private static void alternate(float[] bins) {
        for (int slot = 2; slot < bins.length; slot += 4) {
            bins[slot] = -bins[slot];
            bins[slot + 1] = -bins[slot + 1];
        }
    }

    /** Returns the strongest power. */
    private float measure() {
        float strongest = 0;
        for (int bin = 0; bin < bins; bin++) {
            float ofBin = spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
            float faded = remembered[bin] > Float.MIN_NORMAL / kept ? kept * remembered[bin] : 0;
            power[bin] = ofBin;
            remembered[bin] = ofBin > faded ? ofBin : faded;
            strongest = ofBin > strongest ? ofBin : strongest;
        }
        return strongest;
    }

    /** Moves the bins around one peak, and returns whether they are heard. */
    private boolean move(int from, int peak, int to, double ratio, double amount, DoubleUnaryOperator powerGain) {
        if (ratio * (peak - 2) > bins) {
            return false;
        }
        double cycles = cyclesOf(peak);
        double hertz = ratio * cycles * binHz;
        double inBand = within((hertz - LOWEST_HZ) / LOWEST_HZ) * within(2 - 2 * hertz / (bins * binHz));
        if (inBand == 0) {
            return false;
        }
        double distance = (ratio - 1) * cycles;
        double turns = rotations[peak] + distance / HOPS;
        turns -= Math.floor(turns);
        double wanted = within(powerAround(ratio * cycles) / (CEILING * remembered[peak]));
        double closing = closings[peak] + EASING * (wanted - closings[peak]);
        Arrays.fill(rotations, from, to, (float) turns);
        Arrays.fill(closings, from, to, (float) closing);
        double gain = FULL_GAIN
                * amount
                * inBand
                * (1 - closing)
                / Math.sqrt(Math.max(1, powerGain.applyAsDouble(hertz) / USUAL_POWER_GAIN));
        add(from, to, distance, (float) (gain * Math.cos(2 * Math.PI * turns)), (float)
                (gain * Math.sin(2 * Math.PI * turns)));
        return gain > 0;
    }

    /** The cycles in one frame, from how far the peak's phase has turned since the last. */
    private double cyclesOf(int peak) {
        float re = spectrum[2 * peak];
        float im = spectrum[2 * peak + 1];
        float lastRe = previous[2 * peak];
        float lastIm = previous[2 * peak + 1];
        double turns = Math.atan2(im * lastRe - re * lastIm, re * lastRe + im * lastIm) / (2 * Math.PI);
        double off = turns - (peak + 0.5) / HOPS;
        return peak + 0.5 + HOPS * (off - Math.rint(off));
    }

    private double powerAround(double cycles) {
        int below = Math.max(0, Math.min(bins - 2, (int) (cycles - 0.5)));
        return Math.max(power[below], power[below + 1]);
    }

    /** Adds the bins, turned by a complex gain, so many bins further up. Between two bins, each gets its share. */
    private void add(int from, int to, double distance, float gainRe, float gainIm) {
        int whole = (int) Math.floor(distance);
        float part = (float) (distance - whole);
        for (int bin = Math.max(from, -whole); bin < Math.min(to, bins - 1 - whole); bin++) {
            float re = gainRe * spectrum[2 * bin] - gainIm * spectrum[2 * bin + 1];
            float im = gainRe * spectrum[2 * bin + 1] + gainIm * spectrum[2 * bin];
            int slot = 2 * (bin + whole);
            shifted[slot] += (1 - part) * re;
            shifted[slot + 1] += (1 - part) * im;
            shifted[slot + 2] += part * re;
            shifted[slot + 3] += part * im;
        }
    }

    private static double within(double share) {
        return Math.max(0, Math.min(1, share));
    }

    private static double square(double value) {
        return value * value;
    }
}
