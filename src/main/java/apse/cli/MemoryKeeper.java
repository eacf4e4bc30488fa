package apse.cli;

import apse.device.stream.RealTime;
import apse.device.stream.Threads;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Chooses the moments for garbage collections while Apse plays. Left alone, ZGC lets the garbage grow to a tenth of the
 * largest heap. Each of its pauses stops the audio thread until every other thread has stopped too, so it is best done
 * while the others sleep.
 */
final class MemoryKeeper {
    private static final long MEGABYTE = 1 << 20;
    private static final long LOOK_MILLIS = 250;

    /** Garbage that is collected at the next quiet moment. */
    private static final long USUAL_GARBAGE = 48 * MEGABYTE;

    /** The same once the heap is as full as {@link #CROWDED}, and before there is any sound to disturb. */
    private static final long LEAST_GARBAGE = 12 * MEGABYTE;

    private static final long CROWDED = 410 * MEGABYTE;
    private static final long STARTING_LOOK_MILLIS = 10;

    /** Garbage that is collected whatever is going on. */
    private static final long MOST_GARBAGE = 160 * MEGABYTE;

    private static final int RESERVE_BYTES = (12 << 20) - 64;

    /** The sound and the meters take less of a core than this. */
    private static final double QUIET_LOAD = 0.3;

    /** The compilers free their memory up to five seconds after they have used it, and the C library would keep it. */
    private static final Set<Integer> LOOKS_TO_TRIM_AT = Set.of(2, 12, 24, 48);

    private final LongSupplier used;
    private final BooleanSupplier quiet;
    private final Runnable collect;
    private final Runnable trim;

    /** What the last collection left, or less than none until the start's garbage has gone. */
    private long kept = -USUAL_GARBAGE;

    private int looksSinceCollection;

    /** {@code quiet} tells whether little has been done since it was last asked. */
    MemoryKeeper(LongSupplier used, BooleanSupplier quiet, Runnable collect, Runnable trim) {
        this.used = used;
        this.quiet = quiet;
        this.collect = collect;
        this.trim = trim;
    }

    /** Looks after this process until it ends. While it is {@code starting}, it spends time to keep the peak low. */
    static void start(BooleanSupplier starting) {
        // Only ZGC does without compressed pointers. Any other collector would stop the sound when asked to collect.
        if (System.getProperty("java.vm.compressedOopsMode") != null) {
            return;
        }
        Runtime runtime = Runtime.getRuntime();
        MemoryKeeper keeper = new MemoryKeeper(
                () -> runtime.totalMemory() - runtime.freeMemory(),
                new Quiet(),
                MemoryKeeper::collectWithReserve,
                MemoryKeeper::trimNativeHeap);
        Threads.daemon("apse-memory", () -> keeper.keep(starting)).start();
    }

    /**
     * The audio thread has to move any object that it meets before the collector does, and getting a fresh page for that
     * from the system can take milliseconds. The collector frees this array just before it starts to move objects.
     */
    @SuppressWarnings("ReachabilityFenceUsage") // It only keeps the compiler from leaving the array out.
    private static void collectWithReserve() {
        Reference.reachabilityFence(new byte[RESERVE_BYTES]);
        System.gc();
    }

    private void keep(BooleanSupplier starting) {
        while (starting.getAsBoolean()) {
            Threads.sleep(STARTING_LOOK_MILLIS);
            lookWhileStarting();
        }
        kept = -USUAL_GARBAGE;
        // It stops and starts all others, so the audio thread waits for as long as it has to wait its turn.
        RealTime.promote(List.of("VM Thread"));
        while (!Thread.currentThread().isInterrupted()) {
            Threads.sleep(LOOK_MILLIS);
            look();
        }
    }

    void lookWhileStarting() {
        if (used.getAsLong() - kept > LEAST_GARBAGE) {
            collect.run();
            kept = used.getAsLong();
        }
    }

    void look() {
        long now = used.getAsLong();
        kept = Math.min(kept, now);
        boolean due = now - kept > (now > CROWDED ? LEAST_GARBAGE : USUAL_GARBAGE);
        boolean isQuiet = due && quiet.getAsBoolean();
        if (isQuiet || now - Math.max(0, kept) > MOST_GARBAGE) {
            collect.run();
            // Work that was going on held arrays that are garbage by now, so a quiet collection is still due.
            kept = used.getAsLong() - (isQuiet ? 0 : USUAL_GARBAGE);
            looksSinceCollection = 0;
        } else if (LOOKS_TO_TRIM_AT.contains(++looksSinceCollection)) {
            trim.run();
        }
    }

    /** By the processor time of the whole process, over one look. */
    private static final class Quiet implements BooleanSupplier {
        private long lastNanos;
        private long lastBusyNanos;

        @Override
        public boolean getAsBoolean() {
            long nanos = System.nanoTime();
            long busy = ProcessHandle.current()
                    .info()
                    .totalCpuDuration()
                    .map(Duration::toNanos)
                    .orElse(0L);
            long elapsed = nanos - lastNanos;
            boolean quiet = elapsed < TimeUnit.MILLISECONDS.toNanos(2 * LOOK_MILLIS)
                    && busy - lastBusyNanos < QUIET_LOAD * elapsed;
            lastNanos = nanos;
            lastBusyNanos = busy;
            return quiet;
        }
    }

    private static void trimNativeHeap() {
        try {
            if (Platform.isLinux()) {
                NativeLibrary.getProcess().getFunction("malloc_trim").invokeInt(new Object[] {0L});
            }
        } catch (LinkageError e) {
            // Only the GNU C library has the call.
        }
    }
}
