package apse.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Counts what the calling thread allocates. */
public final class Allocations {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int MOST_RUNS = 2000;
    private static final int CLEAN_RUNS = 3;

    private Allocations() {}

    public static long bytes(Runnable work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    /**
     * The bytes that {@code work} allocates once it is warm. Vectors are boxed until the JIT has compiled their kernel,
     * so the work is repeated until several runs in a row are clean; work that always allocates never gets there.
     */
    public static long steadyBytes(Runnable work) {
        long allocated = 0;
        int clean = 0;
        for (int run = 0; clean < CLEAN_RUNS && (run < MOST_RUNS || clean > 0); run++) {
            allocated = bytes(work);
            clean = allocated == 0 ? clean + 1 : 0;
        }
        return allocated;
    }
}
