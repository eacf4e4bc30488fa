package apse.cli;

import apse.device.stream.Threads;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * Gives memory back while Apse plays. Left alone, ZGC lets the garbage grow to a tenth of the largest heap, and the C
 * library keeps all that the compilers ever used.
 */
final class MemoryKeeper {
    private static final long MEGABYTE = 1 << 20;
    private static final long LOOK_MILLIS = 250;

    /** Garbage that is collected once no large arrays are being made, which would hold the collector's pauses up. */
    private static final long USUAL_GARBAGE = 48 * MEGABYTE;

    /** Garbage that is collected whatever is going on. */
    private static final long MOST_GARBAGE = 112 * MEGABYTE;

    /** Growth between two looks that means large arrays are being made. */
    private static final long BUSY = 5 * MEGABYTE;

    /** What the start has left is collected however little it is, once this many looks have been quiet. */
    private static final int LOOKS_TO_FIRST_REST = 4;

    /** The compilers free their memory up to five seconds after they have used it. */
    private static final Set<Integer> LOOKS_TO_TRIM_AT = Set.of(2, 12, 24, 48);

    private final LongSupplier used;
    private final Runnable collect;
    private final Runnable trim;
    private long kept;
    private long lastUsed;
    private int looksSinceCollection;
    private int quietLooks;
    private boolean starting = true;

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
                () -> runtime.totalMemory() - runtime.freeMemory(), runtime::gc, MemoryKeeper::trimNativeHeap);
        Threads.daemon("apse-memory", keeper::keep).start();
    }

    private void keep() {
        while (!Thread.currentThread().isInterrupted()) {
            Threads.sleep(LOOK_MILLIS);
            look();
        }
    }

    void look() {
        long now = used.getAsLong();
        kept = Math.min(kept, now);
        quietLooks = now - lastUsed > BUSY ? 0 : quietLooks + 1;
        boolean hasStarted = starting && quietLooks >= LOOKS_TO_FIRST_REST;
        if (hasStarted || now - kept > (quietLooks > 0 ? USUAL_GARBAGE : MOST_GARBAGE)) {
            collect.run();
            starting &= !hasStarted;
            now = used.getAsLong();
            kept = now;
            looksSinceCollection = 0;
        } else if (LOOKS_TO_TRIM_AT.contains(++looksSinceCollection)) {
            trim.run();
        }
        lastUsed = now;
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
