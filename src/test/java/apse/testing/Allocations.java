package apse.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/**
 * Counts what a thread allocates. Java itself allocates on it while it warms up: vectors are boxed until their kernel is
 * compiled, and the thread that makes a method hot has to make all the strings of its class. So steady work is repeated
 * until a row of runs is clean. Work that allocates even now and then never gets there.
 */
public final class Allocations {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int MOST_RUNS = 2000;
    private static final int CLEAN_RUNS = 30;

    /** Fewer, for another thread: it plays in real time, and each wait is for many blocks. */
    private static final int MOST_WAITS = 60;

    private static final int CLEAN_WAITS = 5;

    private Allocations() {}

    public static long bytes(Runnable work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    /** The bytes that {@code work} allocates once it is warm. */
    public static long steadyBytes(Runnable work) {
        return steady(() -> bytes(work), CLEAN_RUNS, MOST_RUNS);
    }

    /** The bytes that another thread allocates during {@code waiting}, once it is warm. */
    public static long steadyBytes(Thread thread, Runnable waiting) {
        return steady(() -> bytes(thread, waiting), CLEAN_WAITS, MOST_WAITS);
    }

    /** The bytes that another thread allocates during {@code waiting}. */
    public static long bytes(Thread thread, Runnable waiting) {
        long before = THREADS.getThreadAllocatedBytes(thread.getId());
        waiting.run();
        long after = THREADS.getThreadAllocatedBytes(thread.getId());
        if (after < 0) {
            throw new AssertionError(thread.getName() + " has ended");
        }
        return after - before;
    }

    private static long steady(LongSupplier bytesInRun, int cleanRuns, int mostRuns) {
        for (int run = 0, clean = 0; clean < cleanRuns; run++) {
            long allocated = bytesInRun.getAsLong();
            if (allocated > 0 && run >= mostRuns) {
                return allocated;
            }
            clean = allocated == 0 ? clean + 1 : 0;
        }
        return 0;
    }
}
