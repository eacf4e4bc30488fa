package apse.device.stream;

import apse.device.pacing.DuplexLoop;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** An audio thread of Apse's own. It opens its lines itself, at real-time priority, and runs a loop on them. */
public final class LoopThread {
    private static final long OPEN_SECONDS = 8;
    private static final long STOP_MILLIS = 200;

    /** A sound system's part, which the audio thread calls. */
    public interface Lines {
        DuplexLoop open() throws DeviceException;

        /** Waits until the next pass is due, and no longer than this. */
        void await(long nanos);

        /** Called last, also when opening has failed. */
        void close();
    }

    private final Lines lines;
    private final GuardedProcessor processor;
    private final RealTime realTime = new RealTime();
    private final Watchdog inputWatch = new Watchdog();
    private final Watchdog outputWatch = new Watchdog();
    private final CompletableFuture<DuplexLoop> running = new CompletableFuture<>();
    private final Thread thread = Threads.daemon("apse-audio", this::run);
    private volatile boolean stopped;

    public LoopThread(Lines lines, GuardedProcessor processor) {
        this.lines = lines;
        this.processor = processor;
    }

    /** Returns when the effect is heard. If it fails, the caller stops the thread. */
    public void start(String outputLabel) throws DeviceException {
        thread.start();
        try {
            running.get(OPEN_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof DeviceException refusal
                    ? refusal
                    : new DeviceException(outputLabel + " cannot be opened: " + e.getCause());
        } catch (TimeoutException | InterruptedException e) {
            throw new DeviceException(outputLabel + " does not answer");
        }
    }

    private void run() {
        try {
            realTime.enter();
            DuplexLoop loop = lines.open();
            realTime.restore();
            while (!stopped && !loop.hasStarted()) {
                lines.await(loop.pass());
            }
            running.complete(loop);
            while (!stopped) {
                lines.await(loop.pass());
            }
        } catch (Throwable e) {
            if (!running.completeExceptionally(e)) {
                processor.fail(e);
            }
        } finally {
            realTime.leave();
            lines.close();
        }
    }

    /** Whether the lines were opened and have carried sound. */
    public boolean hasStarted() {
        return running.isDone() && !running.isCompletedExceptionally();
    }

    /** The frames played, or 0 before the start and after the stop. */
    public long progress() {
        return !stopped && hasStarted() ? loop().framesOut() : 0;
    }

    public DuplexLoop loop() {
        return running.join();
    }

    /** Throws if a line has stopped moving. To be called ten times a second. */
    public void check(String inputLabel, String outputLabel) throws DeviceException {
        realTime.keepWithinLimit();
        boolean inputStopped = inputWatch.hasStopped(loop().framesIn());
        boolean outputStopped = outputWatch.hasStopped(loop().framesOut());
        if (inputStopped && processor.isRunning()) {
            throw new DeviceException(GuardedProcessor.STUCK);
        }
        // An output that the effect starves does not move either.
        if (inputStopped || (outputStopped && !processor.load.isBehind())) {
            throw new DeviceException(
                    (inputStopped ? inputLabel : outputLabel) + " has stopped: it may be unplugged or asleep");
        }
    }

    /** Returns whether the thread has ended. One that is stuck loses its priority, and ends when it comes free. */
    public boolean stop() {
        stopped = true;
        Threads.join(thread, STOP_MILLIS);
        if (thread.isAlive()) {
            realTime.leave();
        }
        return !thread.isAlive();
    }
}
