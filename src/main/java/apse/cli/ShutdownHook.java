package apse.cli;

/** Cleans up when the process is told to end, as by Ctrl-C, while the hook is open. */
final class ShutdownHook {
    private final Thread thread;

    ShutdownHook(Runnable cleanUp) {
        thread = new Thread(cleanUp, "apse-shutdown");
        Runtime.getRuntime().addShutdownHook(thread);
    }

    void remove() {
        try {
            Runtime.getRuntime().removeShutdownHook(thread);
        } catch (IllegalStateException alreadyRunning) {
            // The process is ending, and the hook does its work.
        }
    }
}
