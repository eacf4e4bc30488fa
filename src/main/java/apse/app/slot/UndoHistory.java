package apse.app.slot;

import apse.app.state.Sound;
import apse.app.state.Watched;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The sounds that a slot had before, and those that were undone. Its owner guards it against concurrent use. */
final class UndoHistory {
    private static final int MOST_STEPS = 200;

    /** Moves of one control with shorter pauses than this are one gesture. */
    private static final long GESTURE_NANOS = 1_000_000_000;

    private final Deque<Sound> earlier = new ArrayDeque<>();
    private final Deque<Sound> undone = new ArrayDeque<>();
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

    void remember(Object gesture, Sound before) {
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

    Optional<Sound> undo(Sound present) {
        return step(earlier, undone, present);
    }

    Optional<Sound> redo(Sound present) {
        return step(undone, earlier, present);
    }

    /** Drops the steps that lead to the present sound, as a load that failed leaves one. */
    void dropIdleSteps(Sound present) {
        for (Deque<Sound> steps : List.of(earlier, undone)) {
            while (present.equals(steps.peek())) {
                steps.pop();
            }
        }
        publish();
    }

    private Optional<Sound> step(Deque<Sound> from, Deque<Sound> to, Sound present) {
        lastGesture = null;
        dropIdleSteps(present);
        Optional<Sound> next = Optional.ofNullable(from.poll());
        if (next.isPresent()) {
            to.push(present);
        }
        publish();
        return next;
    }

    private void publish() {
        canUndo.set(!earlier.isEmpty());
        canRedo.set(!undone.isEmpty());
    }
}
