package apse.cli;

import apse.log.Log;

/** Cleans up when the process is told to end, as by Ctrl-C, while the hook is open. */
final class ShutdownHook {
    private final Thread thread;

    ShutdownHook(Runnable cleanUp) {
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

    void remove() {
        try {
            Runtime.getRuntime().removeShutdownHook(thread);
        } catch (IllegalStateException alreadyRunning) {
            // The process is ending, and the hook does its work.
        }
    }
}
