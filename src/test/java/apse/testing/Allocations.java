package apse.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Counts what the calling thread allocates. */
public final class Allocations {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int MOST_RUNS = 2000;
    private static final int CLEAN_RUNS = 30;

    private Allocations() {}

    public static long bytes(Runnable work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    /**
     * The bytes that {@code work} allocates once it is warm. Vectors are boxed until the JIT has compiled their kernel,
     * so the work is repeated until a long row of runs is clean. Work that allocates even now and then never gets there.
     */
    public static long steadyBytes(Runnable work) {
        for (int run = 0, clean = 0; clean < CLEAN_RUNS; run++) {
            long allocated = bytes(work);
            if (allocated > 0 && run >= MOST_RUNS) {
                return allocated;
            }
            clean = allocated == 0 ? clean + 1 : 0;
        }
        return 0;
    }
}
