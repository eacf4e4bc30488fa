package apse.device.asio;

import apse.device.com.Apartment;
import apse.device.stream.DeviceException;
import apse.device.stream.Threads;
import apse.log.Log;
import com.sun.jna.platform.win32.Kernel32;
import com.sun.jna.platform.win32.WinNT.HANDLE;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * One driver from loading to unloading, on the thread of its own that ASIO asks for. Others wait for that thread only
 * so long, so a driver that hangs holds up nothing else.
 */
final class DriverThread {
    private static final long PATIENCE_MILLIS = Long.getLong("apse.asio.patience", 8000);
    private static final long UNLOAD_MILLIS = 1500;
    private static final int LOOK_MILLIS = 250;

    /** Long enough to span the effect's loading, between the question for the rate and the start. */
    private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(3);

    @FunctionalInterface
    interface Task<T> {
        T run(Asio asio) throws DeviceException;
    }

    private record Job<T>(Task<T> task, CompletableFuture<T> answer) {
        void run(Asio asio) {
            try {
                answer.complete(task.run(asio));
            } catch (DeviceException | RuntimeException e) {
                answer.completeExceptionally(e);
            }
        }
    }

    private final InstalledDriver installed;
    private final CrashMarks marks;
    private final Queue<Job<?>> jobs = new ConcurrentLinkedQueue<>();
    private final HANDLE wake = Kernel32.INSTANCE.CreateEvent(null, false, false, null);
    private final CompletableFuture<DeviceException> end = new CompletableFuture<>();
    private final Thread thread = Threads.daemon("apse-asio", this::live);
    private long lastUse = System.nanoTime();
    private boolean playing;
    private boolean unloading;
    private volatile boolean showingPanel;
    private volatile boolean stuck;

    DriverThread(InstalledDriver installed, CrashMarks marks) {
        this.installed = installed;
        this.marks = marks;
        thread.start();
    }

    InstalledDriver installed() {
        return installed;
    }

    /** Keeps the driver loaded for a moment more. Returns false if it is too late for that. */
    synchronized boolean keep() {
        lastUse = System.nanoTime();
        return !unloading;
    }

    /** Keeps the driver loaded until {@link #unload}. */
    synchronized void play() {
        playing = true;
    }

    synchronized boolean isPlaying() {
        return playing && !unloading;
    }

    <T> T call(Task<T> task) throws DeviceException {
        if (showingPanel || stuck) {
            throw unanswered();
        }
        CompletableFuture<T> answer = post(task);
        try {
            CompletableFuture.anyOf(answer, end).get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
            if (!answer.isDone()) {
                throw end.join();
            }
            return answer.join();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof DeviceException refusal
                    ? refusal
                    : new DeviceException(installed.label() + " has failed: " + e.getCause());
        } catch (TimeoutException | InterruptedException e) {
            stuck = true;
            unload();
            throw unanswered();
        }
    }

    /** Does not wait. */
    synchronized <T> CompletableFuture<T> post(Task<T> task) {
        Job<T> job = new Job<>(task, new CompletableFuture<>());
        jobs.add(job);
        wake();
        return job.answer;
    }

    /** Does not wait, as many drivers return only when their panel is closed. */
    void showPanel() {
        if (!showingPanel) {
            showingPanel = true;
            var unused = post(asio -> {
                asio.showPanel();
                showingPanel = false;
                return keep();
            });
        }
    }

    /** Whether the driver is inside the call that shows its panel, and so takes no other. */
    boolean isShowingPanel() {
        return showingPanel && !end.isDone();
    }

    /** Does not wait. What has been posted is done first. */
    synchronized void unload() {
        unloading = true;
        wake();
    }

    boolean hasEnded() {
        return end.isDone();
    }

    /** Throws if the driver does not let go. */
    void awaitEnd() throws DeviceException {
        if (!showingPanel && !stuck) {
            Threads.join(thread, PATIENCE_MILLIS);
            stuck = !hasEnded();
        }
        if (!hasEnded()) {
            throw unanswered();
        }
    }

    /** Waits a moment for the interface to be free. */
    void unloadAndWait() {
        unload();
        Threads.join(thread, stuck || showingPanel ? 1 : UNLOAD_MILLIS);
    }

    private DeviceException unanswered() {
        return new DeviceException(
                installed.label()
                        + (showingPanel
                                ? " is waiting for its control panel to be closed"
                                : " does not answer. Close any message that it shows; if there is none, unplug the interface and start Apse again"));
    }

    private void wake() {
        if (!end.isDone()) {
            Kernel32.INSTANCE.SetEvent(wake);
        }
    }

    private void live() {
        DeviceException cause = new DeviceException(installed.label() + " was closed");
        boolean crashed = false;
        marks.loading(installed);
        try (Apartment apartment = Apartment.own();
                Asio asio = Asio.load(installed)) {
            serve(apartment, asio);
        } catch (DeviceException e) {
            cause = e;
        } catch (RuntimeException | Error e) {
            // JNA turns a driver's invalid memory access into an Error.
            crashed = true;
            cause = new DeviceException(installed.label() + " has crashed");
            Log.problem(cause.reason(), e);
        }
        marks.unloaded(installed, crashed);
        synchronized (this) {
            unloading = true;
            end.complete(cause);
            Kernel32.INSTANCE.CloseHandle(wake);
        }
    }

    private void serve(Apartment apartment, Asio asio) {
        while (true) {
            Job<?> job = jobs.poll();
            if (job != null) {
                job.run(asio);
            } else if (isFinished(apartment)) {
                return;
            } else {
                apartment.serveWindows(wake, LOOK_MILLIS);
            }
        }
    }

    /** An idle driver is let go, so that other programs can have the interface; but not while its panel shows. */
    private synchronized boolean isFinished(Apartment apartment) {
        unloading |= !playing && System.nanoTime() - lastUse > IDLE_NANOS && !apartment.showsWindow();
        return unloading && jobs.isEmpty();
    }
}
