package apse.impulse;

import apse.audiofile.AudioLocation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the channels mean, and why: the layout with the most {@link Evidence} from signal and names.
 *
 * @param runnerUp the next best layout, if it came close
 */
record LayoutDecision(
        Layout layout, String reason, @Nullable Layout runnerUp) {
    /** A lead of less than this leaves a doubt worth telling. */
    private static final double CLOSE = 1;

    static LayoutDecision of(ClipSet set) {
        float[][] channels = set.channels();
        if (channels.length == 1) {
            return certain(Layout.MONO, "The file has one channel.");
        }
        if (set.own().info().ambisonic() && Layout.FUMA.fits(channels.length)) {
            return certain(Layout.FUMA, "The header says B-format.");
        }
        return switch (set.kind()) {
            case PAIR ->
                channels.length == 2
                        ? certain(Layout.STEREO, "A left and a right mono file belong together.")
                        : certain(Layout.TRUE_STEREO, "A left and a right stereo file belong together.");
            case PATHS -> certain(Layout.TRUE_STEREO, "Four mono files belong together.");
            case COMPONENTS -> ofComponents(set.members().get(0));
            case NUMBERED -> {
                List<Evidence> signal = SignalEvidence.of(channels, set.own().rate()).stream()
                        .filter(point -> point.layout().turns())
                        .map(point -> new Evidence(
                                point.layout(), point.weight(), "The files 1 to 4 hear the room from one point."))
                        .toList();
                yield weigh(signal, NameEvidence.of(set.members().get(0)));
            }
            case ALONE, HALVES ->
                weigh(
                        SignalEvidence.of(channels, set.own().rate()),
                        NameEvidence.of(set.members().get(0)));
        };
    }

    /** The names give the order, which leaves only the gains open. */
    private static LayoutDecision ofComponents(AudioLocation first) {
        String reason = "The files W, X, Y and Z belong together.";
        List<Evidence> usual = List.of(
                new Evidence(Layout.FUMA, 0, reason),
                new Evidence(Layout.AMBIX, -2, reason),
                new Evidence(Layout.N3D, -3, reason));
        return certain(weigh(usual, NameEvidence.of(first)).layout(), reason);
    }

    private static LayoutDecision weigh(List<Evidence> signal, List<Evidence> names) {
        List<Evidence> ranking = signal.stream()
                .map(point -> withNames(point, names))
                .sorted(Comparator.comparingDouble(Evidence::weight).reversed())
                .toList();
        Evidence best = ranking.get(0);
        boolean close = ranking.size() > 1 && best.weight() - ranking.get(1).weight() < CLOSE;
        return new LayoutDecision(
                best.layout(), best.sentence(), close ? ranking.get(1).layout() : null);
    }

    private static Evidence withNames(Evidence signal, List<Evidence> names) {
        List<Evidence> own = names.stream()
                .filter(point -> point.layout() == signal.layout())
                .toList();
        Optional<Evidence> strongest = own.stream().max(Comparator.comparingDouble(Evidence::weight));
        return new Evidence(
                signal.layout(),
                signal.weight() + own.stream().mapToDouble(Evidence::weight).sum(),
                strongest.orElse(signal).sentence());
    }

    private static LayoutDecision certain(Layout layout, String reason) {
        return new LayoutDecision(layout, reason, null);
    }
}
