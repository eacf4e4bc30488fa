package apse.app.play;

import apse.app.slot.Rack;
import apse.app.slot.Slot;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Side;
import apse.app.state.Watched;
import apse.effect.Monitor;
import apse.engine.Engine;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Listening to slots A and B: openly, as their difference, or blind. */
public final class Comparison {
    private final Rack rack;
    private final RandomGenerator random;
    private final Watched<Side> selected = new Watched<>(Side.A);
    private final Watched<Boolean> difference = new Watched<>(false);
    private final Watched<Optional<BlindTest>> blind = new Watched<>(Optional.empty());
    private volatile boolean slotBIsSet;
    /** Slot B was slot A on another engine when they were last compared, so it takes on what A has become. */
    private volatile boolean slotBFollowsA;

    private Side hidden = Side.A;

    /** Unless {@code slotBIsSet}, slot B starts as slot A on another engine when it is first needed. */
    public Comparison(Rack rack, boolean slotBIsSet, RandomGenerator random, Notices notices) {
        this.rack = rack;
        this.slotBIsSet = slotBIsSet;
        this.random = random;
        slotBFollowsA = differOnlyInEngine();
        Runnable spoil = () -> {
            if (isBlind()) {
                blind.set(Optional.empty());
                rack.controls().setMonitor(openMonitor());
                notices.news("The blind test ended, because what it compared was changed.");
            }
        };
        rack.aligned().watch(spoil);
        Stream.of(Side.values()).forEach(side -> rack.slot(side).patch().watch(spoil));
    }

    /** The slot that is heard, and that the library and the controls act on. */
    public Watched<Side> selected() {
        return selected;
    }

    public Watched<Boolean> difference() {
        return difference;
    }

    public Watched<Optional<BlindTest>> blind() {
        return blind;
    }

    public boolean isBlind() {
        return blind.get().filter(test -> !test.isFinished()).isPresent();
    }

    public Optional<Patch> slotB() {
        Patch b = rack.slot(Side.B).toRemember();
        return slotBIsSet
                ? Optional.of(slotBFollowsA ? onEngineOf(b, rack.slot(Side.A).toRemember()) : b)
                : Optional.empty();
    }

    public synchronized void open() {
        if (!slotBIsSet) {
            slotBIsSet = true;
            Patch a = rack.slot(Side.A).patch().get();
            rack.slot(Side.B)
                    .load(a.withEngine(a.engine().engine() == Engine.UNIFORM ? Engine.NON_UNIFORM : Engine.UNIFORM));
        } else if (slotBFollowsA && !differOnlyInEngine()) {
            copyImpulseFrom(Side.A);
        }
        slotBFollowsA = false;
        rack.comparing().set(true);
    }

    public synchronized void close() {
        endBlind();
        select(Side.A);
        if (rack.comparing().get()) {
            slotBFollowsA = differOnlyInEngine();
        }
        rack.comparing().set(false);
    }

    private boolean differOnlyInEngine() {
        return isSameSound(
                rack.slot(Side.A).patch().get(), rack.slot(Side.B).patch().get());
    }

    /** Whether the two differ in nothing but the engine. */
    public static boolean isSameSound(Patch one, Patch other) {
        return onEngineOf(other, one).equals(other);
    }

    private static Patch onEngineOf(Patch engine, Patch sound) {
        return sound.withEngine(engine.engine().engine())
                .withPartition(engine.engine().partition());
    }

    public synchronized void select(Side side) {
        if (isBlind()) {
            hear(side == Side.A ? BlindTest.Sample.A : BlindTest.Sample.B);
            return;
        }
        if (side == Side.B) {
            open();
        }
        selected.set(side);
        hearDifference(false);
    }

    /** For a foot switch. If that is what starts the comparison, slot A must not be made to wait for B. */
    synchronized void switchWhilePlaying(Side side) {
        if (side == Side.B && !rack.comparing().get()) {
            rack.aligned().set(false);
        }
        select(side);
    }

    public synchronized void flip() {
        boolean onB = isBlind() ? blind.get().orElseThrow().hearing() == BlindTest.Sample.B : selected.get() == Side.B;
        select(onB ? Side.A : Side.B);
    }

    public synchronized void hearDifference(boolean on) {
        if (!isBlind()) {
            difference.set(on && rack.comparing().get());
            rack.controls().setMonitor(openMonitor());
        }
    }

    /** Gives the other slot this one's rooms and settings, so that only the engines differ. */
    public void copyImpulseFrom(Side side) {
        Patch from = rack.slot(side).patch().get();
        Slot to = rack.slot(side.other());
        to.load(onEngineOf(to.patch().get(), from));
    }

    public synchronized void startBlind() {
        open();
        difference.set(false);
        nextTrial(0, 0);
    }

    public synchronized void hear(BlindTest.Sample sample) {
        blind.get().filter(test -> !test.isFinished()).ifPresent(test -> hear(test.answered(), test.correct(), sample));
    }

    public synchronized void answer(Side guess) {
        blind.get()
                .filter(test -> !test.isFinished())
                .ifPresent(test -> nextTrial(test.answered() + 1, test.correct() + (guess == hidden ? 1 : 0)));
    }

    public synchronized void endBlind() {
        blind.set(Optional.empty());
        rack.controls().setMonitor(openMonitor());
    }

    private void nextTrial(int answered, int correct) {
        hidden = random.nextBoolean() ? Side.A : Side.B;
        hear(answered, correct, BlindTest.Sample.X);
        if (!isBlind()) {
            rack.controls().setMonitor(openMonitor());
        }
    }

    private void hear(int answered, int correct, BlindTest.Sample sample) {
        Side side =
                switch (sample) {
                    case A -> Side.A;
                    case B -> Side.B;
                    case X -> hidden;
                };
        blind.set(Optional.of(new BlindTest(answered, correct, sample)));
        rack.controls().setMonitor(new Monitor(signalOf(side), Monitor.Transition.THROUGH_SILENCE));
    }

    private Monitor openMonitor() {
        return new Monitor(
                difference.get() ? Monitor.Signal.DIFFERENCE : signalOf(selected.get()), Monitor.Transition.CROSSFADE);
    }

    private static Monitor.Signal signalOf(Side side) {
        return side == Side.A ? Monitor.Signal.A : Monitor.Signal.B;
    }
}
