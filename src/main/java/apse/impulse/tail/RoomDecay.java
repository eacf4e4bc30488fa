package apse.impulse.tail;

import static java.util.Objects.requireNonNull;

import apse.impulse.analysis.DecayTime;
import apse.impulse.analysis.SampleBuffer;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A room's decay as it plays, ready to be changed. It holds no samples, so it is cheap to keep while a knob turns. */
public final class RoomDecay {
    /** Results up to this long are measured themselves, as they span too few slices to be foretold. */
    private static final double MEASURED_SECONDS = 1.5;

    private static final double FINE_SECONDS = 0.01;
    private static final double CLOSE_ENOUGH = 0.01;
    private static final int MOST_TRIES = 6;

    /** For {@link Tail.Band#UNSTATED}: how far the two meanings may differ, and how far the result may then stray. */
    private static final double AGREEING = 1.15;

    private static final double NEAR_MIDDLE = 1.1;

    private final RoomFacts facts;
    private final @Nullable Model model;

    /** Times are in slices. */
    record Model(Slices slices, double onset, List<BandDecay> bands, Continuation continuation) {}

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
        double own = facts.ownSeconds();
        double seconds = tail.seconds() == Tail.OWN ? own : tail.seconds();
        double early = Stretch.earlySeconds(Math.min(own, seconds));
        double factor = tail.seconds() == Tail.OWN
                ? 1
                : factorFor(room, tail, early, stretch -> stretch.render(channels, result));
        new Stretch(room, early, hertz -> factor * tail.factorAt(hertz)).render(channels, result);
    }

    private double factorFor(Model room, Tail tail, double early, Function<Stretch, float[][]> trial) {
        double rate = room.slices().rate;
        boolean measured = tail.seconds() < MEASURED_SECONDS;
        Function<Stretch, OptionalDouble> middle = stretch -> (measured
                        ? Octaves.middleOf(trial.apply(stretch), new Slices(FINE_SECONDS, rate))
                        : stretch.foretold())
                .midT30(1, energies -> energies);
        Function<Stretch, OptionalDouble> all = stretch -> measured
                ? DecayTime.t30(trial.apply(stretch), rate)
                : stretch.foretold().overallT30();
        double factor = fitted(room, early, tail.seconds(), tail.band() == Tail.Band.ALL ? all : middle);
        if (tail.band() != Tail.Band.UNSTATED) {
            return factor;
        }
        double apart = fitted(room, early, tail.seconds(), all) / factor;
        boolean agree = Math.max(apart, 1 / apart) < AGREEING;
        return agree ? factor * Math.max(1 / NEAR_MIDDLE, Math.min(NEAR_MIDDLE, apart)) : factor;
    }

    /** The early sound is not stretched, so the factor that gives a T30 is not quite the ratio of the times. */
    private double fitted(Model room, double early, double seconds, Function<Stretch, OptionalDouble> t30) {
        double plain = seconds / facts.ownSeconds();
        double factor = plain;
        for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
            double tried = factor;
            double error = t30.apply(new Stretch(room, early, hertz -> tried)).orElse(seconds) / seconds;
            if (Math.abs(error - 1) < CLOSE_ENOUGH) {
                break;
            }
            factor = Math.max(plain / 3, Math.min(3 * plain, factor / error));
        }
        return factor;
    }
}
