package apse.testing;

import java.util.concurrent.CountDownLatch;

/** Stops the threads that pass it until it is opened, so that a test can decide who wins a race. */
public final class Gate implements AutoCloseable {
    private final CountDownLatch opened = new CountDownLatch(1);
    private volatile Thread arrived;

    public void pass() {
        arrived = Thread.currentThread();
        try {
            opened.await();
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    /** The thread that has come to the gate. */
    public Thread awaitArrival() {
        Eventually.holds("a thread reaches the gate", () -> arrived != null);
        return arrived;
    }

    public void open() {
        opened.countDown();
    }

    @Override
    public void close() {
        open();
    }
}
