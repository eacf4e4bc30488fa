package apse.engine;

import apse.dsp.KernelDrill;
import apse.dsp.Kernels;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Gets the engines compiled before sound starts. Until the JIT's last tier has compiled a kernel, each of its vectors is
 * an object on the heap, and it runs about a hundred times too slowly.
 */
public final class Warmup {
    /** Reached only on a JVM that never frees the kernels of their allocation; sound then starts regardless. */
    private static final long MOST_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** For each of the two parts of the warm-up, where allocation cannot be seen. */
    private static final long BLIND_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** Running slow kernels flat out would only fill the compiler's queue with the Vector API's own helpers. */
    private static final long PAUSE_NANOS = TimeUnit.MICROSECONDS.toNanos(500);

    /** Enough for the code around the kernels to pass the JIT's thresholds too. */
    private static final int REHEARSALS = 100;

    /** Plain loops give no sign of being compiled, and JTransforms is a lot of code. */
    private static final int PORTABLE_REHEARSALS = 400;

    /** Segments with no slack, with a whole block of it, and with an odd size and several steps to each pass. */
    private static final Plan EVERY_KIND_OF_SEGMENT = new Plan(
            128, List.of(new Partition(128, 128, 2), new Partition(512, 256, 2), new Partition(5120, 4160, 2)), 0);

    private static final int[] BLOCKS = {64, 1, 441, 48, 128, 7, 3000};

    private static boolean done;

    private Warmup() {}

    /** Returns once the engines run at full speed and allocate nothing. Any thread may call it, any number of times. */
    public static synchronized void run() {
        if (!done) {
            long start = System.nanoTime();
            BooleanSupplier tooLong = () -> hasTakenTooLong(System.nanoTime() - start, Warmup::processorTime);
            repeatUntilClean(new KernelDrill(), 2, tooLong);
            boolean portable = Kernels.active().fallbackReason().isPresent();
            repeatUntilClean(rehearsal(), portable ? PORTABLE_REHEARSALS : REHEARSALS, tooLong);
            done = true;
        }
    }

    /**
     * On a crowded machine the clock runs on while the compiler waits. Giving up then would have the slow kernels timed,
     * and every response cut short for as long as the program runs.
     */
    static boolean hasTakenTooLong(long nanos, Supplier<Optional<Long>> processorNanos) {
        return nanos > MOST_NANOS && processorNanos.get().orElse(nanos) > MOST_NANOS;
    }

    private static Optional<Long> processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().map(Duration::toNanos);
    }

    private static Runnable rehearsal() {
        float[] silence = new float[10_000];
        Taps taps = Taps.trueStereo(silence, silence, silence, silence);
        Convolver convolver = new PlannedConvolver(Kernels.active(), EVERY_KIND_OF_SEGMENT, taps);
        float[] block = new float[silence.length];
        return () -> {
            for (int repeat = 0; repeat < 4; repeat++) {
                for (int frames : BLOCKS) {
                    convolver.process(block, block, frames);
                }
            }
            convolver.reset();
            convolver.prime(block, block, block.length, 0);
        };
    }

    private static void repeatUntilClean(Runnable work, int leastRuns, BooleanSupplier tooLong) {
        LongSupplier allocated = AllocationCounter.find().orElseGet(Warmup::settlingWithTime);
        boolean clean = false;
        for (int run = 0; (run < leastRuns || !clean) && !tooLong.getAsBoolean(); run++) {
            long before = allocated.getAsLong();
            work.run();
            clean = allocated.getAsLong() == before;
            if (!clean) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }

    /** Stands in for a missing counter: it rises for as long as the compiler is likely to need. */
    private static LongSupplier settlingWithTime() {
        long start = System.nanoTime();
        return () -> Math.min(BLIND_NANOS, System.nanoTime() - start);
    }
}
