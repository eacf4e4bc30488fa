package apse.cli;

import apse.log.Log;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Cleans up when the process is told to end, as by Ctrl-C, while the hook is open. */
final class ShutdownHook {
    private static final long CLEAN_UP_SECONDS = 5;

    private final Thread thread;
    private final CountDownLatch removed;

    ShutdownHook(Runnable cleanUp) {
        this(cleanUp, new CountDownLatch(1));
    }

    private ShutdownHook(Runnable cleanUp, CountDownLatch removed) {
        this.removed = removed;
        thread = new Thread(
                () -> {
                    try {
                        cleanUp.run();
                    } finally {
                        // Hooks run side by side, so the log's own may have ended already.
                        Log.flush();
                    }
                },
                "apse-shutdown");
        Runtime.getRuntime().addShutdownHook(thread);
    }

    /** Interrupts the calling thread, and gives it a moment to clean up after itself and {@link #remove} the hook. */
    static ShutdownHook interrupting() {
        Thread working = Thread.currentThread();
        CountDownLatch removed = new CountDownLatch(1);
        Runnable stop = () -> {
            working.interrupt();
            try {
                removed.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException impatient) {
                Thread.currentThread().interrupt();
            }
        };
        return new ShutdownHook(stop, removed);
    }

    boolean hasStarted() {
        return thread.getState() != Thread.State.NEW;
    }

    void remove() {
        removed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(thread);
        } catch (IllegalStateException alreadyRunning) {
            // The process is ending, and the hook does its work.
        }
    }
}
