package apse.impulse;

import apse.impulse.analysis.SoundField;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Holds the signal against each layout that its number of channels allows. A layout's cost is how rare it is, plus how
 * far the signal is from what the layout would give; each part is capped, as real recordings stray.
 */
final class SignalEvidence {
    /** However badly the signal fits, a plain statement in the file's name can still outweigh it. */
    private static final double MOST_COST = 7;

    /**
     * One way to store first-order ambisonics.
     *
     * @param gain the power of X, Y and Z together, against that of W
     */
    private record Convention(Layout layout, double gain, int x, int z, double rarity) {}

    /** Some recordists keep one convention's order with the other's gain for W. */
    private static final List<Convention> CONVENTIONS = List.of(
            new Convention(Layout.FUMA, 2, 1, 3, 0),
            new Convention(Layout.FUMA, 1, 1, 3, 1),
            new Convention(Layout.AMBIX, 1, 3, 2, 0.3),
            new Convention(Layout.AMBIX, 2, 3, 2, 2.2),
            new Convention(Layout.N3D, 3, 3, 2, 1.2));

    /** A channel with less of the direct sound than this share has none of it. */
    private static final double ON_AXIS = 1e-3;

    private final SoundField field;
    private final int channels;
    private final List<Evidence> evidence = new ArrayList<>();

    private SignalEvidence(float[][] samples, double rate) {
        field = SoundField.of(samples, rate);
        channels = samples.length;
    }

    /** One point for each layout that is possible at all, for two channels or more. */
    static List<Evidence> of(float[][] samples, double rate) {
        SignalEvidence signal = new SignalEvidence(samples, rate);
        signal.weigh();
        return signal.evidence;
    }

    private void weigh() {
        String usuallySurround = channels + " channels are usually surround.";
        switch (channels) {
            case 2 -> {
                cost(Layout.STEREO, 0, "The file has two channels.");
                // Mid-side looks like stereo with the source on the left, so it cannot win without a name.
                double lead = Math.log(field.direct(0) / field.direct(1)) / Math.log(3.5);
                cost(Layout.MID_SIDE, 5 - 3 * Math.max(0, Math.min(1, lead)), "");
            }
            case 3 -> {
                cost(Layout.SURROUND, 3.5, "Three channels are usually left, right and centre.");
                ambisonics(0, "The three channels hear the room from one point.");
            }
            case 4 -> {
                cost(Layout.TRUE_STEREO, trueStereo(), "The four channels are separate paths.");
                cost(Layout.SURROUND, quad(), "The channels are a front and a rear pair.");
                ambisonics(0, "The four channels hear the room from one point.");
            }
            case 5, 6, 7 -> {
                cost(Layout.SURROUND, 2, usuallySurround);
                ambisonics(4, "The first four channels hear the room from one point.");
                if (channels == 7) {
                    cost(Layout.TRUE_STEREO, headphones(), "The channels are near and far ears, as in a HeSuVi file.");
                }
            }
            case 8 -> {
                boolean lfe = field.whole(3) < field.whole(0) / 100;
                cost(Layout.SURROUND, lfe ? 0 : 4.5, usuallySurround);
                ambisonics(1, "The channels are the first eight of higher-order ambisonics.");
            }
            case 9, 16 -> ambisonics(0, channels + " channels are higher-order ambisonics.");
            default -> {
                cost(Layout.STEREO, 4, "No layout has " + channels + " channels; the first two play.");
                ambisonics(3, "The first four channels hear the room from one point.");
                if (channels == 14) {
                    cost(Layout.TRUE_STEREO, 0, "14 channels are a HeSuVi headphone file; its front pair plays.");
                }
            }
        }
    }

    private void ambisonics(double rarity, String sentence) {
        for (Layout layout : List.of(Layout.FUMA, Layout.AMBIX, Layout.N3D)) {
            // Higher orders are seldom FuMa.
            double order = channels > 4 && layout == Layout.FUMA ? 2 : 0;
            CONVENTIONS.stream()
                    .filter(convention -> convention.layout() == layout && layout.fits(channels))
                    .mapToDouble(convention -> convention.rarity() + order + onePoint(convention))
                    .min()
                    .ifPresent(least -> cost(layout, rarity + capped(least), sentence));
        }
    }

    /** Flattens towards the cap but keeps the order, so that a name without a convention still finds the best. */
    private static double capped(double cost) {
        return cost < MOST_COST - 1 ? cost : MOST_COST - 1 / (cost - MOST_COST + 2);
    }

    /** The direct sound is one wave, in each channel by its direction; the tail comes from all sides alike. */
    private double onePoint(Convention convention) {
        int axes = Math.min(channels, 4) - 1;
        double directional =
                IntStream.rangeClosed(1, axes).mapToDouble(field::direct).sum();
        double ratio = directional / field.direct(0);
        long silent = IntStream.rangeClosed(1, axes).filter(field::isSilent).count();
        double cost = (silent > 1 ? 5 : 0) + (field.hasTail() ? 3 * Math.pow(field.tailCoherence(), 4) : 2);
        if (!field.hasDirectSound()) {
            return cost
                    + 1.5
                    + (ratio > 20 || ratio < 0.05 ? 4 : 0)
                    + IntStream.rangeClosed(1, axes)
                            .mapToDouble(axis -> misfit(3 * tailRatio(axis, 0) / convention.gain(), 0.35, 3))
                            .sum();
        }
        if (field.hasTail()) {
            double tail = IntStream.rangeClosed(1, axes)
                            .mapToDouble(axis -> tailRatio(axis, 0))
                            .sum()
                    / axes;
            cost += misfit(3 * tail / convention.gain(), 0.4, 2.5);
            if (axes == 3 && field.direct(1) + field.direct(2) < ON_AXIS * directional) {
                // Only a computed source lies so exactly on an axis, and a computed tail is alike along the other two.
                cost += misfit(tailRatio(1, 2), 0.5, 2.5);
            }
        }
        // Sources are seldom far above or below, and more often ahead than behind.
        double height = convention.z() > axes ? 0 : field.direct(convention.z()) / directional;
        double ahead =
                Math.copySign(Math.sqrt(field.direct(convention.x()) / directional), field.polarity(convention.x()));
        return cost
                + misfit(ratio / convention.gain(), 0.35, 6)
                + misfit(Math.min(1, field.coherence() / 0.9), 0.08, 6)
                + 6 * height
                + 1.25 * (1 - ahead);
    }

    /** The sides may differ in level, but then alike in the direct sound and the tail; the paths across mirror. */
    private double trueStereo() {
        // One side's sound may arrive later, unless all channels are already playing the same wave.
        boolean together = field.coherence() > 0.85 && field.direct(2) + field.direct(3) > field.direct(0) / 20;
        IntToDoubleFunction path = together ? field::direct : field::strongest;
        double direct = path.applyAsDouble(3) / path.applyAsDouble(0);
        double balance = field.hasTail() ? tailRatio(3, 0) : direct;
        if (!field.hasDirectSound()) {
            return 1 + misfit(balance, 0.25, 2.5);
        }
        double floor = Math.max(path.applyAsDouble(0), path.applyAsDouble(3)) / 10;
        double across = Math.abs(Math.log((path.applyAsDouble(1) + floor) / (path.applyAsDouble(2) + floor)));
        double unexplained = Math.exp(Math.max(0, across - Math.abs(Math.log(balance))));
        boolean inverted = field.polarity(3) < -0.8;
        double cost = 1 + misfit(balance, 1, 3) + misfit(direct / balance, 0.7, 4) + misfit(unexplained, 0.7, 3);
        // Whatever else they are, channels that do not share their first sound are no B-format.
        return Math.min(
                field.coherence() > 0.7 ? MOST_COST : 5, cost + (inverted ? 2 : 0) + coincident(direct, balance));
    }

    /**
     * A path across that copies LL's direct sound takes two microphones at one point. Then both paths across have one
     * polarity, and a side that is weaker is so in all its paths. B-format with its source ahead is neither. With
     * its source behind, both are upside down, which in true stereo only a widener does, and to the tail as well.
     */
    private double coincident(double direct, double balance) {
        double left = field.polarity(1);
        double right = field.polarity(2);
        boolean leakage = field.direct(1) + field.direct(2) < ON_AXIS * (field.direct(0) + field.direct(3));
        if (Math.max(Math.abs(left), Math.abs(right)) < 0.65 || leakage || !field.hasTail()) {
            return 0;
        }
        double acrossTails = tailRatio(1, 0) * tailRatio(2, 3);
        return misfit(acrossTails, 0.7, 3) * misfit(balance, 0.25, 1)
                + misfit(direct / balance, 0.4, 2.5)
                + 3 * Math.abs(left - right) / 2
                + 4 * Math.max(0, -Math.max(left, right)) * (1 - field.tailCoherence());
    }

    /** Left and right are alike, in front and at the rear, and no loudspeaker is upside down. */
    private double quad() {
        double front = field.strongest(1) / field.strongest(0);
        double rear = field.strongest(3) / field.strongest(2);
        double tails = field.hasTail() ? misfit(tailRatio(1, 0), 0.5, 2) + misfit(tailRatio(3, 2), 0.5, 2) : 0;
        boolean inverted = IntStream.of(1, 2, 3).anyMatch(channel -> field.polarity(channel) < -0.7);
        return (inverted ? 6 : 4) + tails + misfit(front, 1, 2) + misfit(rear, 1, 2);
    }

    /** Three loudspeakers on the left, each heard by the near ear and then the far one; mostly without a room. */
    private double headphones() {
        boolean ears = IntStream.of(0, 2, 4).allMatch(near -> field.direct(near + 1) < 0.7 * field.direct(near));
        return 5 - (ears ? 4.5 : 0) - (field.hasTail() ? 0 : 1);
    }

    private double tailRatio(int channel, int other) {
        return field.tail(channel) / field.tail(other);
    }

    /** The cost of a ratio that should be 1, and whose logarithm usually strays by {@code spread}. */
    private static double misfit(double ratio, double spread, double most) {
        return Math.min(most, Math.pow(Math.log(ratio) / spread, 2) / 2);
    }

    private void cost(Layout layout, double cost, String sentence) {
        evidence.add(new Evidence(layout, -cost, sentence));
    }
}
