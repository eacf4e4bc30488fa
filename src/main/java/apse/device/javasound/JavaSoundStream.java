package apse.device.javasound;

import apse.device.pacing.BufferChoice;
import apse.device.pacing.DuplexLoop;
import apse.device.pipewire.PluginWiring;
import apse.device.stream.DeviceException;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.JackClients;
import apse.device.stream.LoopThread;
import apse.device.stream.Stream;
import apse.device.stream.Threads;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A pair of Java Sound lines that is playing. */
final class JavaSoundStream implements Stream {
    private final @Nullable DeviceChannels source;
    private final DeviceChannels sink;
    private final @Nullable PluginWiring wiring;
    private final int rate;
    private final BufferChoice choice;
    private final GuardedProcessor processor;
    private final AtomicLong dropouts;
    private final LinePair lines;
    private final LoopThread thread;
    private final BooleanSupplier outputHasMoved;

    JavaSoundStream(
            JavaSoundDriver.Ends ends, int rate, BufferChoice choice, GuardedProcessor processor, AtomicLong dropouts) {
        source = ends.source();
        sink = ends.sink();
        wiring = ends.wiring();
        this.rate = rate;
        this.choice = choice;
        this.processor = processor;
        lines = new LinePair(source, sink);
        this.dropouts = dropouts;
        // Before the lines open, so that a move in between is not missed.
        outputHasMoved = sink.system().watchForMove(sink.device());
        thread = new LoopThread(new Lines(), processor);
    }

    /** Returns when the effect is heard. */
    void start() throws DeviceException {
        try {
            thread.start(sink.label());
        } catch (DeviceException e) {
            close();
            throw e;
        }
    }

    /** The audio thread's side. */
    private final class Lines implements LoopThread.Lines {
        @Override
        public DuplexLoop open() throws DeviceException {
            if (sink.mayBeJack() || (source != null && source.mayBeJack())) {
                JackClients.add(JavaSoundStream.this, thread::progress);
            }
            LinePair.Opened opened = lines.open(rate, choice);
            if (wiring != null) {
                wiring.noteQuantum();
            }
            return new DuplexLoop(
                    opened.input(),
                    opened.output(),
                    opened.geometry(),
                    choice,
                    processor,
                    dropouts,
                    sink.system()::nanoTime);
        }

        @Override
        public void await(long nanos) {
            sink.system().sleep(nanos);
        }

        @Override
        public void close() {
            lines.close();
            JackClients.remove(JavaSoundStream.this);
        }
    }

    @Override
    public void check() throws DeviceException {
        if (wiring != null) {
            wiring.check();
            if (sink.wiring() != null && wiring.hasLostACycle(loop()::framesOut, rate, dropouts::get)) {
                loop().reportGap();
            }
        }
        thread.check(Objects.requireNonNullElse(source, sink).label(), sink.label());
    }

    @Override
    public boolean needsReopening() {
        return outputHasMoved.getAsBoolean() || (wiring != null && wiring.hasQuantumGrown());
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
        if (wiring != null && thread.hasStarted()) {
            wiring.rememberLinks();
        }
        if (!thread.stop()) {
            Threads.closeWithoutHanging(lines::close);
            thread.stop();
        }
        if (wiring != null) {
            Threads.closeWithoutHanging(wiring::close);
        }
    }

    private DuplexLoop loop() {
        return thread.loop();
    }
}
