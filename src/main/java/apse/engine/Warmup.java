package apse.engine;

import apse.dsp.Kernels;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Gets the engines compiled before sound starts. Until the JIT's last tier has compiled a kernel, each of its vectors is
 * an object on the heap, and it runs about a hundred times too slowly.
 */
public final class Warmup {
    /** Reached only on a JVM that never frees the kernels of their allocation; sound then starts regardless. */
    private static final long MOST_NANOS = TimeUnit.SECONDS.toNanos(20);

    private static final int CLEAN_ROUNDS = 20;
    private static final int[] BLOCKS = {64, 1, 441, 48, 128, 7};

    private static boolean done;

    private Warmup() {}

    /** Returns once the engines run at full speed and allocate nothing. Any thread may call it, any number of times. */
    public static synchronized void run() {
        if (done) {
            return;
        }
        float[] samples = new float[1000];
        Plan plan = new Plan(64, List.of(new Partition(64, 64, 3), new Partition(256, 128, 2), new Partition(512, 256, 2)), 0);
        Convolver convolver = new PlannedConvolver(Kernels.active(), plan, Taps.mono(samples));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long start = System.nanoTime();
        for (int clean = 0; clean < CLEAN_ROUNDS && System.nanoTime() - start < MOST_NANOS; ) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int block : BLOCKS) {
                convolver.process(samples, samples, block);
            }
            clean = threads.getCurrentThreadAllocatedBytes() == before ? clean + 1 : 0;
        }
        done = true;
    }
}
