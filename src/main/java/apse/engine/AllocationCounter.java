package apse.engine;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Counts the bytes that the calling thread allocates. It is reached by name, as a trimmed runtime may lack it. */
final class AllocationCounter {
    private AllocationCounter() {}

    static Optional<LongSupplier> find() {
        try {
            Object threads = Class.forName("java.lang.management.ManagementFactory")
                    .getMethod("getThreadMXBean")
                    .invoke(null);
            // Unlike reflection, a handle does not box the count, which would itself be counted.
            MethodHandle counter = MethodHandles.publicLookup()
                    .findVirtual(
                            Class.forName("com.sun.management.ThreadMXBean"),
                            "getCurrentThreadAllocatedBytes",
                            MethodType.methodType(long.class))
                    .bindTo(threads);
            return read(counter) < 0 ? Optional.empty() : Optional.of(() -> read(counter));
        } catch (ReflectiveOperationException | RuntimeException absent) {
            return Optional.empty();
        }
    }

    private static long read(MethodHandle counter) {
        try {
            return (long) counter.invokeExact();
        } catch (Throwable unsupported) {
            throw new IllegalStateException(unsupported);
        }
    }
}
