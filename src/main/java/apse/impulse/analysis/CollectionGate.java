package apse.impulse.analysis;

import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Holds work on samples back during a garbage collection. A thread that is getting a large array from the system cannot
 * stop for the collector, and the audio thread would have to wait for it.
 */
public final class CollectionGate {
    /** A thread that reads a file looks busy, however long that takes. */
    private static final int PATIENCE_MILLIS = 200;

    private static final ReentrantLock CLOSED = new ReentrantLock();
    private static final Set<Thread> USERS = Collections.newSetFromMap(new WeakHashMap<>());

    private CollectionGate() {}

    /** First lets the threads that use the gate reach it, or finish their work. */
    public static void closeDuring(Runnable collection) {
        CLOSED.lock();
        try {
            for (int waited = 0; waited < PATIENCE_MILLIS && isAnyUserRunning(); waited++) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
            }
            collection.run();
        } finally {
            CLOSED.unlock();
        }
    }

    private static synchronized boolean isAnyUserRunning() {
        return USERS.stream().anyMatch(user -> user.getState() == Thread.State.RUNNABLE);
    }

    public static boolean isClosed() {
        return CLOSED.isLocked();
    }

    /** Waits while it is closed. Not for the audio thread, nor for the window's. */
    public static void pass() {
        noteUser();
        if (isClosed()) {
            awaitOpening();
        }
    }

    @SuppressWarnings("LockNotBeforeTry") // Nothing is done while it is held.
    private static void awaitOpening() {
        CLOSED.lock();
        CLOSED.unlock();
    }

    private static synchronized void noteUser() {
        USERS.add(Thread.currentThread());
    }
}
