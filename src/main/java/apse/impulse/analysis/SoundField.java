package apse.impulse.analysis;

import java.util.Arrays;

/**
 * How the first four channels relate, in the direct sound and in the tail.
 *
 * <p>B-format is one point in space: the direct sound is the same wave in every channel, scaled by its direction, and
 * in the tail each figure-of-eight has a third to two thirds of the power of W. True stereo is two sources and two
 * microphones: LL and RR are about equally strong throughout, and the paths across need not resemble them.
 */
public final class SoundField {
    /** The band in which an ambisonic microphone's patterns hold. */
    private static final double LOW_HZ = 200;

    private static final double HIGH_HZ = 3000;

    /** From the onset: the direct sound ends before the first reflection, and the tail is diffuse. */
    private static final double DIRECT_SECONDS = 0.0035;

    private static final double TAIL_FROM_SECONDS = 0.03;
    private static final double TAIL_TO_SECONDS = 1;

    /** Measured B-format is above 0.95. */
    private static final double LEAST_COHERENCE = 0.85;

    /** The directional channels together carry the power of W once in ambiX and twice in FuMa; real ones stray. */
    private static final double LEAST_DIRECTIONAL = 0.45;

    private static final double MOST_DIRECTIONAL = 5;

    /** Halfway between the two conventions. */
    private static final double FUMA_DIRECTIONAL = 1.5;

    /** Z's share of a sound from 60 degrees up. */
    private static final double OVERHEAD_SHARE = 0.75;

    /** Between the third that ambiX gives its last channel, or FuMa's two thirds, and true stereo's equality. */
    private static final double TWIN_TAIL = 0.72;

    /** A tail with less of the direct sound's energy than this is only the band filter ringing. */
    private static final double LEAST_TAIL = 1e-4;

    private final double[] direct;
    private final double[] withFirst;
    private final double[] tail;

    private SoundField(int channels) {
        direct = new double[channels];
        withFirst = new double[channels];
        tail = new double[channels];
    }

    public static SoundField of(float[][] channels, double rate) {
        float[][] band = Arrays.copyOf(channels, Math.min(4, channels.length));
        int onset = Onset.of(band, rate);
        int directEnd = (int) Math.ceil(DIRECT_SECONDS * rate);
        SoundField field = new SoundField(band.length);
        for (int i = 0; i < band.length; i++) {
            band[i] = Arrays.copyOfRange(band[i], onset, onset + (int) (TAIL_TO_SECONDS * rate));
            Biquad.highPass(LOW_HZ, rate).filter(band[i]);
            Biquad.lowPass(HIGH_HZ, rate).filter(band[i]);
            field.direct[i] = Samples.energy(band[i], 0, directEnd);
            field.withFirst[i] = Samples.dot(band[0], band[i], 0, directEnd);
            field.tail[i] = Samples.energy(band[i], (int) (TAIL_FROM_SECONDS * rate), band[i].length);
        }
        return field;
    }

    public boolean isBFormat() {
        double ratio = directional(direct) / direct[0];
        boolean onePoint = ratio > LEAST_DIRECTIONAL && ratio < MOST_DIRECTIONAL;
        return onePoint && (coherence() > LEAST_COHERENCE ? !hasTwinSides() : hasDiffuseTail());
    }

    /** Whether the first and fourth channel could be LL and RR: alike in strength, and no weaker than those between. */
    public boolean hasTwinSides() {
        if (direct.length < 4) {
            return false;
        }
        boolean twinDirect = direct[3] > direct[0] / 3 && direct[3] < direct[0] * 3;
        boolean weakerAcross = Math.max(direct[1], direct[2]) < 1.2 * Math.max(direct[0], direct[3]);
        return twinDirect && weakerAcross && (!hasTail() || tail[3] > TWIN_TAIL * tail[0]);
    }

    /** Whether the direct sound is at least 3 dB stronger in the first channel than in the second, as in mid-side. */
    public boolean firstChannelLeads() {
        return direct[0] > 2 * direct[1];
    }

    /** Whether the direct sound lies along one directional channel, and far less along another. */
    public boolean directFavours(int channel, int other) {
        return direct[channel] > directional(direct) / 5 && direct[channel] > 3 * direct[other];
    }

    /**
     * Whether W is 3 dB down, as only FuMa has it, with the fourth channel short of what a source straight overhead
     * would give. The reverse tells nothing: some recordings in FuMa's order have W at full gain.
     */
    public boolean hasFumaGains() {
        return directional(direct) > FUMA_DIRECTIONAL * direct[0] && direct[3] < OVERHEAD_SHARE * directional(direct);
    }

    /** The share of the directional channels' direct sound that is a copy of the first channel's, as a correlation. */
    private double coherence() {
        double shared = Arrays.stream(withFirst)
                .skip(1)
                .map(product -> product * product)
                .sum();
        return Math.sqrt(shared / (direct[0] * directional(direct)));
    }

    /** What is left to go by when the source is hidden: like figures-of-eight, each weaker than W. */
    private boolean hasDiffuseTail() {
        var others = Arrays.stream(tail).skip(1).summaryStatistics();
        return hasTail() && others.getMax() < TWIN_TAIL * tail[0] && others.getMin() > others.getMax() / 2;
    }

    private boolean hasTail() {
        return tail[0] > LEAST_TAIL * direct[0];
    }

    private static double directional(double[] energies) {
        return Arrays.stream(energies).skip(1).sum();
    }
}
