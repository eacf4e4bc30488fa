package apse.cli;

import apse.device.stream.RealTime;
import apse.device.stream.Threads;
import apse.impulse.analysis.CollectionGate;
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
 * Chooses the moments for garbage collections while Apse plays. Each pause of ZGC stops the audio thread until every
 * other thread has stopped too. So it collects only when the heap is nearly full, at a quiet moment if one comes,
 * and behind the {@link CollectionGate}.
 */
final class MemoryKeeper {
    private static final long MEGABYTE = 1 << 20;
    private static final long LOOK_MILLIS = 200;

    /** While the heap may overflow before the next usual look. */
    private static final long QUICK_LOOK_MILLIS = 20;

    /** For the window to finish the frame that it is drawing. */
    private static final long SETTLE_MILLIS = 25;

    /** What the heap may hold, unless the responses need more. The engines' budget fits in it with the window's needs. */
    private static final long FULL = 416 * MEGABYTE;

    /** From this far below it, the next quiet moment is taken. */
    private static final long MARGIN = 64 * MEGABYTE;

    /** Less garbage is never worth a collection. */
    private static final long LEAST_GARBAGE = 12 * MEGABYTE;

    /** A heap that has outgrown {@link #FULL} may hold this fraction more. */
    private static final int OUTGROWN_DIVISOR = 16;

    private static final int RESERVE_BYTES = (12 << 20) - 64;

    /** The sound and the meters take less of a core than this. */
    private static final double QUIET_LOAD = 0.3;

    /** The compilers free their memory up to five seconds after they have used it, and the C library would keep it. */
    private static final Set<Integer> LOOKS_TO_TRIM_AT = Set.of(2, 15, 30, 60);

    private final long full;
    private final LongSupplier used;
    private final BooleanSupplier quiet;
    private final Runnable collect;

    /** What the last collection left. */
    private long kept;

    private int looksSinceCollection;
    private boolean holdsStartGarbage = true;

    /** {@code quiet} tells whether little has been done since it was last asked. */
    MemoryKeeper(long full, LongSupplier used, BooleanSupplier quiet, Runnable collect) {
        this.full = full;
        this.used = used;
        this.quiet = quiet;
        this.collect = collect;
    }

    /** Looks after this process until it ends. While it is {@code starting}, it spends time to keep the peak low. */
    static void start(BooleanSupplier starting) {
        // Only ZGC does without compressed pointers. Any other collector would stop the sound when asked to collect.
        if (System.getProperty("java.vm.compressedOopsMode") != null) {
            return;
        }
        Runtime runtime = Runtime.getRuntime();
        MemoryKeeper keeper = new MemoryKeeper(
                Math.min(FULL, runtime.maxMemory() / 2),
                () -> runtime.totalMemory() - runtime.freeMemory(),
                new Quiet(),
                () -> collect(starting.getAsBoolean()));
        Threads.daemon("apse-memory", () -> keeper.keep(starting)).start();
    }

    private static void collect(boolean starting) {
        if (starting) {
            System.gc();
        } else {
            CollectionGate.closeDuring(MemoryKeeper::collectUnderSound);
        }
    }

    /**
     * The audio thread has to move any object that it meets before the collector does, and getting a fresh page for that
     * from the system can take milliseconds. The collector frees the reserve just before it starts to move objects.
     */
    @SuppressWarnings("ReachabilityFenceUsage") // It only keeps the compiler from leaving the array out.
    private static void collectUnderSound() {
        Reference.reachabilityFence(new byte[RESERVE_BYTES]);
        Threads.sleep(SETTLE_MILLIS);
        System.gc();
    }

    private void keep(BooleanSupplier starting) {
        while (starting.getAsBoolean()) {
            Threads.sleep(QUICK_LOOK_MILLIS);
            lookWhileStarting();
        }
        // It stops and starts all others, so the audio thread waits for as long as it has to wait its turn.
        RealTime.promote(List.of("VM Thread"));
        while (!Thread.currentThread().isInterrupted()) {
            awaitNextLook();
            look();
            if (LOOKS_TO_TRIM_AT.contains(++looksSinceCollection)) {
                trimNativeHeap();
            }
        }
    }

    private void awaitNextLook() {
        long step = used.getAsLong() > full / 2 ? QUICK_LOOK_MILLIS : LOOK_MILLIS;
        for (long waited = 0; waited < LOOK_MILLIS && used.getAsLong() <= most(); waited += step) {
            Threads.sleep(step);
        }
    }

    private long most() {
        return Math.max(full, kept + Math.max(2 * LEAST_GARBAGE, kept / OUTGROWN_DIVISOR));
    }

    void lookWhileStarting() {
        if (used.getAsLong() - kept > LEAST_GARBAGE) {
            collectNow();
        }
    }

    void look() {
        long now = used.getAsLong();
        kept = Math.min(kept, now);
        long most = most();
        boolean due = holdsStartGarbage || now > Math.max(most - MARGIN, kept + LEAST_GARBAGE);
        if (now > most || (due && quiet.getAsBoolean())) {
            holdsStartGarbage = false;
            collectNow();
        }
    }

    private void collectNow() {
        collect.run();
        kept = used.getAsLong();
        looksSinceCollection = 0;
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
