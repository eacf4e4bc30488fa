package apse.app.state;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A background thread for work that the audio thread and the window must not do. */
public final class Worker implements AutoCloseable {
    private static final long CLOSE_WAIT_SECONDS = 2;

    private final ScheduledThreadPoolExecutor executor;
    private final Notices notices;
    private final AtomicReference<@Nullable Runnable> newest = new AtomicReference<>();

    public Worker(String name, Notices notices) {
        this.notices = notices;
        executor = new ScheduledThreadPoolExecutor(
                1,
                task -> {
                    Thread thread = new Thread(task, "apse-" + name);
                    thread.setDaemon(true);
                    return thread;
                },
                new ThreadPoolExecutor.DiscardPolicy());
    }

    /** Runs every task, in order. */
    public void run(Runnable task) {
        executor.execute(() -> guard(task));
    }

    /** Runs the task unless a newer one comes before its turn. */
    public void runNewest(Runnable task) {
        runNewest(task, Duration.ZERO);
    }

    /** The same, but waits first, so that a burst of requests costs one run. */
    @SuppressWarnings("FutureReturnValueIgnored") // guard() reports every failure.
    public void runNewest(Runnable task, Duration wait) {
        if (newest.getAndSet(task) == null) {
            executor.schedule(
                    () -> guard(requireNonNull(newest.getAndSet(null))), wait.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // guard() reports every failure.
    public void repeat(Runnable task, Duration every) {
        executor.scheduleWithFixedDelay(() -> guard(task), every.toMillis(), every.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void guard(Runnable task) {
        try {
            task.run();
        } catch (CancellationException closing) {
            // Whoever cancelled it wants no result.
        } catch (RuntimeException | OutOfMemoryError fault) {
            notices.fault(fault);
        }
    }

    /** Closes without interrupting: the tasks already given get a short while to end. */
    public void finish() {
        executor.shutdown();
        awaitEnd();
    }

    @Override
    public void close() {
        executor.shutdownNow();
        awaitEnd();
    }

    private void awaitEnd() {
        try {
            executor.awaitTermination(CLOSE_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
