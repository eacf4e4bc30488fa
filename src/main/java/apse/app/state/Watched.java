package apse.app.state;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A value that any thread may read or watch. Watchers run on the thread that changes it, so they must be quick. */
public final class Watched<T> implements Supplier<T> {
    private final AtomicReference<T> value;
    private final List<Runnable> watchers = new CopyOnWriteArrayList<>();

    public Watched(T initial) {
        value = new AtomicReference<>(initial);
    }

    @Override
    public T get() {
        return requireNonNull(value.get());
    }

    public void set(T next) {
        update(old -> next);
    }

    /** Changes the value atomically; {@code change} may run more than once. */
    public void update(UnaryOperator<T> change) {
        T old;
        T next;
        do {
            old = get();
            next = change.apply(old);
        } while (!value.compareAndSet(old, next));
        if (!next.equals(old)) {
            watchers.forEach(Runnable::run);
        }
    }

    /** Runs {@code watcher} after each change. */
    public void watch(Runnable watcher) {
        watchers.add(watcher);
    }
}
