package apse.device.stream;

import java.util.concurrent.TimeUnit;

/** Threads that can never keep the process alive, and waits that always end. */
public final class Threads {
    private static final long CLOSE_MILLIS = 1000;

    private Threads() {}

    public static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    /** Runs native clean-up, and leaves it behind if a dead driver makes it hang. */
    public static void closeWithoutHanging(Runnable cleanUp) {
        Thread closer = daemon("apse-closer", cleanUp);
        closer.start();
        join(closer, CLOSE_MILLIS);
    }

    public static void join(Thread thread, long millis) {
        try {
            thread.join(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public static void sleep(long millis) {
        try {
            TimeUnit.MILLISECONDS.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
