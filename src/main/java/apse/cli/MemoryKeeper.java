package apse.cli;

import apse.app.state.HeavyWork;
import apse.device.stream.RealTime;
import apse.device.stream.Threads;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * Gives memory back while Apse plays. Left alone, ZGC lets the garbage grow to a tenth of the largest heap, and the C
 * library keeps all that the compilers ever used.
 */
final class MemoryKeeper {
    private static final long MEGABYTE = 1 << 20;
    private static final long LOOK_MILLIS = 250;
    /** Garbage that is collected once the work that made it has ended. */
    private static final long LITTER = 24 * MEGABYTE;
    /** Garbage that is collected at once, unless more than this is in use. */
    private static final long FLOOD = 256 * MEGABYTE;
    /** Growth between two looks that means work is going on. */
    private static final long BUSY = 6 * MEGABYTE;
    /** Each collection is a small risk to the sound, so litter waits until no more work is likely. */
    private static final int LOOKS_TO_REST = 12;
    /** The garbage of the start is the exception, as nobody is playing yet. */
    private static final int LOOKS_TO_FIRST_REST = 4;
    /** The compilers free their memory up to five seconds after they have used it. */
    private static final Set<Integer> LOOKS_TO_TRIM_AT = Set.of(2, 12, 24, 48);

    /** The thread that stops and starts all others, the audio thread too. */
    private static final List<String> PAUSING = List.of("VM Thread");

    private static final List<String> RUNNING_MEANWHILE = List.of("JavaFX App", "QuantumRender", "apse-freeze");

    private final LongSupplier used;
    private final Runnable collect;
    private final Runnable trim;
    private long kept;
    private long lastUsed;
    private int looksSinceCollection;
    private int looksSinceWork;
    /** The last collection ran beside work, whose arrays are garbage by now. */
    private boolean heldByWork;

    private boolean hasRested;

    MemoryKeeper(LongSupplier used, Runnable collect, Runnable trim) {
        this.used = used;
        this.collect = collect;
        this.trim = trim;
    }

    /** Looks after this process until it ends. */
    static void start() {
        // Only ZGC does without compressed pointers. Any other collector would stop the sound when asked to collect.
        if (System.getProperty("java.vm.compressedOopsMode") != null) {
            return;
        }
        Runtime runtime = Runtime.getRuntime();
        MemoryKeeper keeper = new MemoryKeeper(
                () -> runtime.totalMemory() - runtime.freeMemory(),
                () -> HeavyWork.between(MemoryKeeper::collectPromptly),
                MemoryKeeper::trimNativeHeap);
        Threads.daemon("apse-memory", keeper::keep).start();
    }

    private void keep() {
        RealTime.promote(PAUSING);
        while (!Thread.currentThread().isInterrupted()) {
            Threads.sleep(LOOK_MILLIS);
            look();
        }
    }

    void look() {
        long now = used.getAsLong();
        kept = Math.min(kept, now);
        looksSinceWork = now - lastUsed > BUSY ? 0 : Math.min(LOOKS_TO_REST, looksSinceWork + 1);
        boolean busy = looksSinceWork < (hasRested ? LOOKS_TO_REST : LOOKS_TO_FIRST_REST);
        if (now - kept > (busy ? Math.max(FLOOD, kept) : LITTER) || (!busy && heldByWork)) {
            collect.run();
            now = used.getAsLong();
            kept = now;
            heldByWork = busy;
            hasRested |= !busy;
            looksSinceWork = busy ? looksSinceWork : LOOKS_TO_REST;
            looksSinceCollection = 0;
        } else if (LOOKS_TO_TRIM_AT.contains(++looksSinceCollection)) {
            trim.run();
        }
        lastUsed = now;
    }

    /** A pause lasts until the last thread has stopped, so those that may be running must not have to wait their turn. */
    private static void collectPromptly() {
        Runnable demote = RealTime.promote(RUNNING_MEANWHILE);
        try {
            Runtime.getRuntime().gc();
        } finally {
            demote.run();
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
