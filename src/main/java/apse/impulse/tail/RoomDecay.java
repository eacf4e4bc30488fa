package apse.impulse.tail;

import static java.util.Objects.requireNonNull;

import apse.impulse.analysis.SampleBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A room's decay as it plays, ready to be changed. It holds no samples, so it is cheap to keep while a knob turns. */
public final class RoomDecay {
    private final RoomFacts facts;
    private final @Nullable Model model;

    /** Times are in slices; {@code proportions} are the T30s of {@link DecayFit#OCTAVES_HZ} over the room's. */
    record Model(
            Slices slices, double onset, List<BandDecay> bands, List<Double> proportions, SyntheticTail continuation) {}

    RoomDecay(RoomFacts facts, @Nullable Model model) {
        this.facts = facts;
        this.model = model;
    }

    public static RoomDecay of(float[][] channels, int rate) {
        return RoomAnalysis.of(channels, rate).placedOn(channels, rate, 1, 0);
    }

    public RoomFacts facts() {
        return facts;
    }

    /** The analysed {@code channels} with this decay and no noise floor; the same arrays if there is nothing to do. */
    public float[][] apply(float[][] channels, Tail tail) {
        if (!facts.givesWayTo(tail)) {
            return channels;
        }
        SampleBuffer result = new SampleBuffer();
        render(channels, tail, result);
        return result.drain();
    }

    /** The same into {@code result}, for a room that {@link RoomFacts#givesWayTo} the tail. */
    public void render(float[][] channels, Tail tail, SampleBuffer result) {
        Model room = requireNonNull(model);
        DecayFit fit = new DecayFit(room, facts.ownSeconds(), tail, stretch -> stretch.render(channels, result));
        fit.stretch(tail::factorAt).render(channels, result);
    }
}
