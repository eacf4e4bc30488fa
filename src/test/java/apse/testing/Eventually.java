package apse.testing;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for work on other threads. The limit only ends a test that would hang; it measures nothing. */
public final class Eventually {
    private static final long LIMIT_NANOS = TimeUnit.SECONDS.toNanos(60);

    private Eventually() {}

    public static void holds(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > LIMIT_NANOS) {
                throw new AssertionError("Never happened: " + what);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
        }
    }

    public static <T> T present(String what, Supplier<Optional<T>> value) {
        AtomicReference<Optional<T>> found = new AtomicReference<>();
        holds(what, () -> found.updateAndGet(old -> value.get()).isPresent());
        return found.get().orElseThrow();
    }
}
