package apse.impulse.analysis;

import java.util.Arrays;

/**
 * How the channels relate, in the direct sound and in the tail.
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

    /** A direct sound has this many times the power of what follows it. */
    private static final double DIRECT_LEAD = 2.5;

    /** Less of the first channel's energy than this is silence. */
    private static final double SILENT = 1e-9;

    /** Keeps every ratio of two energies a number. */
    private static final double NEARLY_NOTHING = 1e-100;

    private final double[] direct;
    private final double[] withFirst;
    private final double[] tail;
    private final double[] tailWithFirst;
    private final double[] strongest;
    private final double[] whole;
    private double early;

    private SoundField(int channels) {
        direct = new double[channels];
        withFirst = new double[channels];
        tail = new double[channels];
        tailWithFirst = new double[channels];
        strongest = new double[channels];
        whole = new double[channels];
    }

    public static SoundField of(float[][] channels, double rate) {
        int onset = Onset.of(Arrays.copyOf(channels, Math.min(4, channels.length)), rate);
        int directEnd = (int) Math.ceil(DIRECT_SECONDS * rate);
        int tailStart = (int) (TAIL_FROM_SECONDS * rate);
        float[][] band = Arrays.copyOf(channels, Math.min(8, channels.length));
        SoundField field = new SoundField(band.length);
        for (int i = 0; i < band.length; i++) {
            int from = Math.min(onset, band[i].length);
            band[i] = Arrays.copyOfRange(band[i], from, from + (int) (TAIL_TO_SECONDS * rate));
            Biquad.highPass(LOW_HZ, rate).filter(band[i]);
            Biquad.lowPass(HIGH_HZ, rate).filter(band[i]);
            field.direct[i] = Samples.energy(band[i], 0, directEnd) + NEARLY_NOTHING;
            field.withFirst[i] = Samples.dot(band[0], band[i], 0, directEnd);
            field.tail[i] = Samples.energy(band[i], tailStart, band[i].length) + NEARLY_NOTHING;
            field.tailWithFirst[i] = Samples.dot(band[0], band[i], tailStart, band[i].length);
            field.whole[i] = Samples.energy(band[i], 0, band[i].length) + NEARLY_NOTHING;
            field.strongest[i] = field.direct[i];
            for (int at = 0; at < tailStart; at += Math.max(1, directEnd / 4)) {
                field.strongest[i] = Math.max(field.strongest[i], Samples.energy(band[i], at, at + directEnd));
            }
        }
        field.early = Samples.energy(band[0], directEnd, tailStart) * directEnd / (tailStart - directEnd);
        return field;
    }

    /** The energy of one of the first eight channels as the first sound arrives on any. */
    public double direct(int channel) {
        return direct[channel];
    }

    /** The energy of the channel's own direct sound, which may come later than another's. */
    public double strongest(int channel) {
        return strongest[channel];
    }

    public double tail(int channel) {
        return tail[channel];
    }

    public double whole(int channel) {
        return whole[channel];
    }

    public boolean isSilent(int channel) {
        return whole[channel] < SILENT * whole[0];
    }

    /** The correlation of the channel's direct sound with the first channel's, from -1 to 1. */
    public double polarity(int channel) {
        return withFirst[channel] / Math.sqrt(direct[0] * direct[channel]);
    }

    /** Whether the response starts with a sound that stands out, or that is one wave in all channels. */
    public boolean hasDirectSound() {
        return direct[0] > DIRECT_LEAD * early || coherence() > LEAST_COHERENCE;
    }

    /** As {@link #coherence()}, for the tail. Near 0 in a diffuse field. */
    public double tailCoherence() {
        return coherence(tailWithFirst, tail);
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
    public double coherence() {
        return coherence(withFirst, direct);
    }

    private static double coherence(double[] products, double[] energies) {
        double shared = Arrays.stream(products)
                .limit(4)
                .skip(1)
                .map(product -> product * product)
                .sum();
        return Math.sqrt(shared / (energies[0] * directional(energies)));
    }

    /** What is left to go by when the source is hidden: like figures-of-eight, each weaker than W. */
    private boolean hasDiffuseTail() {
        var others = Arrays.stream(tail).limit(4).skip(1).summaryStatistics();
        return hasTail() && others.getMax() < TWIN_TAIL * tail[0] && others.getMin() > others.getMax() / 2;
    }

    public boolean hasTail() {
        return tail[0] > LEAST_TAIL * Math.max(direct[0], directional(direct) / MOST_DIRECTIONAL);
    }

    private static double directional(double[] energies) {
        return Arrays.stream(energies).limit(4).skip(1).sum();
    }
}
