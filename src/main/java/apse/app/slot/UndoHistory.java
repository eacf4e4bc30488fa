package apse.app.slot;

import apse.app.state.Watched;
import apse.impulse.Recipe;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Earlier recipes of one impulse response. Its owner guards it against concurrent use. */
final class UndoHistory {
    private static final int MOST_STEPS = 200;

    /** Moves of one control with shorter pauses than this are one gesture. */
    private static final long GESTURE_NANOS = 1_000_000_000;

    private final Deque<Recipe> steps = new ArrayDeque<>();
    private final Watched<Boolean> canUndo = new Watched<>(false);
    private final LongSupplier nanoClock;
    private @Nullable Object lastGesture;
    private long lastNanos;

    UndoHistory(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    Watched<Boolean> canUndo() {
        return canUndo;
    }

    void remember(Object gesture, Recipe before) {
        long now = nanoClock.getAsLong();
        if (!gesture.equals(lastGesture) || now - lastNanos > GESTURE_NANOS) {
            steps.push(before);
        }
        if (steps.size() > MOST_STEPS) {
            steps.removeLast();
        }
        lastGesture = gesture;
        lastNanos = now;
        canUndo.set(true);
    }

    Optional<Recipe> undo() {
        lastGesture = null;
        Optional<Recipe> step = Optional.ofNullable(steps.poll());
        canUndo.set(!steps.isEmpty());
        return step;
    }

    void clear() {
        lastGesture = null;
        steps.clear();
        canUndo.set(false);
    }
}
