package apse.app.state;

import static java.util.Objects.requireNonNull;

import apse.log.Log;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A background thread for work that the audio thread and the window must not do. */
public final class Worker implements AutoCloseable {
    private static final long CLOSE_WAIT_SECONDS = 2;

    private final ScheduledThreadPoolExecutor executor;
    private final Notices notices;
    private final AtomicReference<@Nullable Runnable> newest = new AtomicReference<>();
    private volatile @Nullable Thread thread;

    public Worker(String name, Notices notices) {
        this.notices = notices;
        executor = new ScheduledThreadPoolExecutor(
                1,
                task -> {
                    Thread made = new Thread(task, "apse-" + name);
                    made.setDaemon(true);
                    thread = made;
                    return made;
                },
                (late, pool) -> cancel(late));
    }

    /** Runs every task, in order. */
    public void run(Runnable task) {
        executor.execute(() -> guard(task));
    }

    /** Runs the task in its turn after the wait. */
    @SuppressWarnings("FutureReturnValueIgnored") // guard() reports every failure.
    public void runLater(Runnable task, Duration wait) {
        executor.schedule(() -> guard(task), wait.toMillis(), TimeUnit.MILLISECONDS);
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

    /**
     * Runs the task in its turn and waits for it. What it throws is thrown here, and a {@link CancellationException}
     * if this worker is closed or the caller is interrupted.
     */
    public <T> T await(Supplier<T> task) {
        if (Thread.currentThread().equals(thread)) {
            return task.get();
        }
        try {
            return executor.submit(task::get).get();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) requireNonNull(failed.getCause());
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    /** Nothing may leave here: the executor would put it in a future that nobody reads, and stop repeating. */
    private void guard(Runnable task) {
        try {
            task.run();
        } catch (CancellationException closing) {
            // Whoever cancelled it wants no result.
        } catch (Throwable fault) {
            try {
                notices.fault(fault);
            } catch (Throwable another) {
                Log.fault("A fault could not be shown: " + another, another);
            }
        }
    }

    /** Wakes whoever awaits a task that will not run. */
    private static void cancel(Runnable task) {
        ((Future<?>) task).cancel(false);
    }

    /** Closes without interrupting: the tasks already given get a short while to end. */
    public void finish() {
        executor.shutdown();
        awaitEnd();
    }

    @Override
    public void close() {
        executor.shutdownNow().forEach(Worker::cancel);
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
