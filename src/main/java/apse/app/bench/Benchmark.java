package apse.app.bench;

import apse.engine.Convolver;
import apse.engine.Warmup;
import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;

/** Measures one job in depth. The CPU time of all threads counts, so the process should be doing nothing else. */
public final class Benchmark {
    private static final Duration LONGEST_FILL = Duration.ofSeconds(15);
    private static final int MOST_TIMED_BLOCKS = 500_000;

    /**
     * What one job cost.
     *
     * @param cpuPercent of one core, to keep up with real time
     * @param errorDb the timed stream against a sum in double precision
     * @param allocatedBytes by the engine's thread while it played
     * @param heapBytes in use with the response and the engine in it
     */
    public record Result(
            double cpuPercent,
            double p999BlockMicros,
            double worstBlockMicros,
            int latencyFrames,
            double errorDb,
            long allocatedBytes,
            long heapBytes,
            double buildMillis) {}

    private Benchmark() {}

    /** Spends about {@code duration} on the average cost, and up to as long again on timing single blocks. */
    public static Result measure(Job job, Duration duration) throws InterruptedException {
        OperatingSystemMXBean process = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Warmup.run();
        Material material = new Material(job);
        long buildStart = System.nanoTime();
        Convolver convolver = job.spec().create(material.taps);
        double buildMillis = (System.nanoTime() - buildStart) / 1e6;
        System.gc();
        long heapBytes =
                ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();

        Trial trial = new Trial(job, material, convolver);
        trial.fill(LONGEST_FILL);
        // Lets the JIT finish with the code around the engine, since its threads count too.
        trial.play(duration.dividedBy(2));

        long cpuStart = process.getProcessCpuTime();
        long allocatedBefore = threads.getCurrentThreadAllocatedBytes();
        double audioSeconds = trial.play(duration);
        long allocatedBytes = threads.getCurrentThreadAllocatedBytes() - allocatedBefore;
        double cpuSeconds = (process.getProcessCpuTime() - cpuStart) / 1e9;
        int[] blockNanos = trial.timeBlocks(MOST_TIMED_BLOCKS, duration);

        return new Result(
                100 * cpuSeconds / audioSeconds,
                blockNanos[(int) Math.ceil(0.999 * blockNanos.length) - 1] / 1e3,
                blockNanos[blockNanos.length - 1] / 1e3,
                convolver.latency(),
                trial.check(),
                allocatedBytes,
                heapBytes,
                buildMillis);
    }
}
