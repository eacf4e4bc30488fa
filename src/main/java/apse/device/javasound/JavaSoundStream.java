package apse.device.javasound;

import apse.device.pacing.BufferChoice;
import apse.device.pacing.DuplexLoop;
import apse.device.pipewire.PluginWiring;
import apse.device.stream.DeviceException;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.JackClients;
import apse.device.stream.RealTime;
import apse.device.stream.Stream;
import apse.device.stream.Threads;
import apse.device.stream.Watchdog;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The audio thread. It opens its own lines, so that their steps are measured at real-time priority. */
final class JavaSoundStream implements Stream {
    private static final long OPEN_SECONDS = 8;
    private static final long STOP_MILLIS = 200;

    private final @Nullable Endpoint source;
    private final Endpoint sink;
    private final @Nullable PluginWiring wiring;
    private final int rate;
    private final BufferChoice choice;
    private final GuardedProcessor processor;
    private final LinePair lines;
    private final RealTime realTime = new RealTime();
    private final Watchdog inputWatch = new Watchdog();
    private final Watchdog outputWatch = new Watchdog();
    private final CompletableFuture<DuplexLoop> running = new CompletableFuture<>();
    private final Thread thread;
    private volatile boolean stopped;

    JavaSoundStream(
            JavaSoundDriver.Ends ends, int rate, BufferChoice choice, GuardedProcessor processor, AtomicLong dropouts) {
        source = ends.source();
        sink = ends.sink();
        wiring = ends.wiring();
        this.rate = rate;
        this.choice = choice;
        this.processor = processor;
        lines = new LinePair(source, sink);
        thread = Threads.daemon("apse-audio", () -> run(dropouts));
    }

    /** Returns when the effect is heard. */
    void start() throws DeviceException {
        thread.start();
        try {
            running.get(OPEN_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            close();
            throw e.getCause() instanceof DeviceException refusal
                    ? refusal
                    : new DeviceException(sink.label() + " cannot be opened: " + e.getCause());
        } catch (TimeoutException | InterruptedException e) {
            close();
            throw new DeviceException(sink.label() + " does not answer");
        }
    }

    private void run(AtomicLong dropouts) {
        SoundSystem system = sink.system();
        try {
            if (sink.mayBeJack() || (source != null && source.mayBeJack())) {
                JackClients.add(this, this::progress);
            }
            realTime.enter();
            LinePair.Opened opened = lines.open(rate, choice);
            if (wiring != null) {
                wiring.noteQuantum();
                // Loading PipeWire's modules resets the priority of the thread that does it.
                realTime.enter();
            }
            DuplexLoop loop = new DuplexLoop(
                    opened.input(), opened.output(), opened.geometry(), choice, processor, dropouts, system::nanoTime);
            while (!stopped && !loop.hasStarted()) {
                system.sleep(loop.pass());
            }
            running.complete(loop);
            while (!stopped) {
                system.sleep(loop.pass());
            }
        } catch (Throwable e) {
            if (!running.completeExceptionally(e)) {
                processor.fail(e);
            }
        } finally {
            realTime.leave();
            lines.close();
            JackClients.remove(this);
        }
    }

    private long progress() {
        return stopped || !running.isDone() || running.isCompletedExceptionally() ? 0 : loop().framesOut();
    }

    @Override
    public void check() throws DeviceException {
        if (wiring != null) {
            wiring.check();
        }
        boolean inputStopped = inputWatch.hasStopped(loop().framesIn());
        boolean outputStopped = outputWatch.hasStopped(loop().framesOut());
        if (inputStopped && processor.isRunning()) {
            throw new DeviceException(GuardedProcessor.STUCK);
        }
        if (inputStopped || outputStopped) {
            Endpoint silent = inputStopped && source != null ? source : sink;
            throw new DeviceException(silent.label() + " has stopped: it may be unplugged or asleep");
        }
    }

    @Override
    public boolean needsReopening() {
        return wiring != null && wiring.hasQuantumGrown();
    }

    /** Other lines cost a third of a second of the input, which only sound that is breaking up anyway is worth. */
    @Override
    public boolean prefersReopening() {
        return wantsLargerLines() && (source == null || loop().isBreakingUp());
    }

    private boolean wantsLargerLines() {
        return loop().needsOtherLines() && choice.frames() > bufferFrames();
    }

    @Override
    public int bufferFrames() {
        return loop().bufferFrames();
    }

    @Override
    public int roundTripFrames() {
        Host host = sink.system().host();
        return host.roundTrip(loop().geometry(), bufferFrames())
                + host.hiddenFrames(rate)
                + (wiring == null ? 0 : wiring.quantumAt(rate));
    }

    @Override
    public String notice() {
        if (wantsLargerLines()) {
            return "Auto will use a buffer of " + choice.frames()
                    + " frames from the next start, as changing it now would interrupt the sound.";
        }
        return wiring == null ? "" : wiring.notice();
    }

    @Override
    public void close() {
        if (wiring != null && running.isDone()) {
            wiring.rememberLinks();
        }
        stopped = true;
        Threads.join(thread, STOP_MILLIS);
        if (thread.isAlive()) {
            realTime.leave();
            Threads.closeWithoutHanging(lines::close);
            Threads.join(thread, STOP_MILLIS);
        }
        if (wiring != null) {
            Threads.closeWithoutHanging(wiring::close);
        }
    }

    private DuplexLoop loop() {
        return running.join();
    }
}
