package apse.app.state;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * Keeps garbage collections apart from work that makes large arrays. A collection stops every thread for an instant,
 * the audio thread too, and that instant lasts until the last one has stopped. A thread that is being given fresh
 * memory cannot stop for several milliseconds, which is a dropout.
 */
public final class HeavyWork {
    private static final long PATIENCE_SECONDS = 3;
    private static final ReadWriteLock GATE = new ReentrantReadWriteLock(true);

    private HeavyWork() {}

    /** The same work, made to wait for a collection that is going on. */
    public static Runnable of(Runnable work) {
        return () -> {
            GATE.readLock().lock();
            try {
                work.run();
            } finally {
                GATE.readLock().unlock();
            }
        };
    }

    /** Collects between two pieces of heavy work, or beside one that takes very long. */
    public static void between(Runnable collection) {
        try {
            boolean alone = GATE.writeLock().tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS);
            try {
                collection.run();
            } finally {
                if (alone) {
                    GATE.writeLock().unlock();
                }
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }
}
