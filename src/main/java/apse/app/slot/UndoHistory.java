package apse.app.slot;

import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.app.state.Watched;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps that can be undone, and those that have been. Its owner guards it against concurrent use. */
final class UndoHistory {
    sealed interface Step {}

    /** A sound. For a change of preset, also what brings back its name and place; equal ones lead to the same place. */
    record Heard(Sound sound, @Nullable Runnable whereabouts) implements Step {}

    /** An edit of the presets, set lists or rig. Running {@code swap} takes it back, and running it again makes it again. */
    record Stored(Runnable swap) implements Step {}

    private static final int MOST_STEPS = 200;

    /** Moves of one control with shorter pauses than this are one gesture. */
    private static final long GESTURE_NANOS = 1_000_000_000;

    private final Deque<Step> earlier = new ArrayDeque<>();
    private final Deque<Step> undone = new ArrayDeque<>();
    private final Watched<Boolean> canUndo = new Watched<>(false);
    private final Watched<Boolean> canRedo = new Watched<>(false);
    private final LongSupplier nanoClock;
    private @Nullable Object lastGesture;
    private long lastNanos;

    UndoHistory(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    Watched<Boolean> canUndo() {
        return canUndo;
    }

    Watched<Boolean> canRedo() {
        return canRedo;
    }

    void remember(Object gesture, Step before) {
        long now = nanoClock.getAsLong();
        if (!gesture.equals(lastGesture) || now - lastNanos > GESTURE_NANOS) {
            earlier.push(before);
        }
        if (earlier.size() > MOST_STEPS) {
            earlier.removeLast();
        }
        undone.clear();
        lastGesture = gesture;
        lastNanos = now;
        publish();
    }

    Optional<Step> undo(Heard present) {
        return step(earlier, undone, present);
    }

    Optional<Step> redo(Heard present) {
        return step(undone, earlier, present);
    }

    /** Drops the steps that lead to the present sound, as a load that failed leaves one. */
    void dropIdleSteps(Heard present) {
        for (Deque<Step> steps : List.of(earlier, undone)) {
            while (steps.peek() instanceof Heard next && next.equals(wayBack(next, present))) {
                steps.pop();
            }
        }
        publish();
    }

    /** Every sound that undo or redo can lead to. */
    Stream<Sound> sounds() {
        return Stream.concat(earlier.stream(), undone.stream())
                .flatMap(step -> step instanceof Heard heard ? Stream.of(heard.sound()) : Stream.empty());
    }

    void replaceAll(UnaryOperator<Patch> change) {
        for (Deque<Step> steps : List.of(earlier, undone)) {
            for (int left = steps.size(); left > 0; left--) {
                Step step = steps.removeFirst();
                steps.addLast(
                        step instanceof Heard heard
                                ? new Heard(
                                        new Sound(
                                                change.apply(heard.sound().patch()),
                                                heard.sound().mix()),
                                        heard.whereabouts())
                                : step);
            }
        }
    }

    private Optional<Step> step(Deque<Step> from, Deque<Step> to, Heard present) {
        lastGesture = null;
        dropIdleSteps(present);
        Optional<Step> next = Optional.ofNullable(from.poll());
        next.ifPresent(step -> to.push(step instanceof Heard heard ? wayBack(heard, present) : step));
        publish();
        return next;
    }

    /** As much of the present as that step changes. */
    private static Heard wayBack(Heard step, Heard present) {
        return step.whereabouts() == null ? new Heard(present.sound(), null) : present;
    }

    private void publish() {
        canUndo.set(!earlier.isEmpty());
        canRedo.set(!undone.isEmpty());
    }
}
