package apse.device;

import apse.device.DeviceStatus.State;
import apse.device.stream.Continuity;
import apse.device.stream.Driver;
import apse.device.stream.Supervisor;
import apse.device.stream.Threads;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps sound running on the requested devices, and brings it back when they fail. All slow work happens on one
 * supervisor thread, which also calls the listener on each change of status.
 */
public final class AudioConnection implements Connection {
    private static final long CLOSE_MILLIS = 3000;

    private final ProcessorFactory factory;
    private final Consumer<DeviceStatus> listener;
    private final Function<Backend, Driver> drivers;
    private final AtomicLong dropouts = new AtomicLong();
    private final Continuity continuity = new Continuity();
    private final Thread supervisor;
    private volatile Wish wish = new Wish(null);
    private volatile boolean closed;
    private volatile DeviceStatus status = DeviceStatus.silent(State.CLOSED, "");

    /** Compared by identity, so that asking for the same devices again starts afresh. */
    private static final class Wish {
        final @Nullable DeviceRequest request;

        Wish(@Nullable DeviceRequest request) {
            this.request = request;
        }
    }

    public AudioConnection(ProcessorFactory factory, Consumer<DeviceStatus> listener) {
        this(factory, listener, Backend::driver);
    }

    AudioConnection(ProcessorFactory factory, Consumer<DeviceStatus> listener, Function<Backend, Driver> drivers) {
        this.factory = factory;
        this.listener = listener;
        this.drivers = drivers;
        supervisor = Threads.daemon("apse-devices", this::supervise);
        supervisor.start();
    }

    @Override
    public void open(DeviceRequest request) {
        wish = new Wish(request);
        LockSupport.unpark(supervisor);
    }

    @Override
    public void release() {
        wish = new Wish(null);
        LockSupport.unpark(supervisor);
    }

    @Override
    public DeviceStatus status() {
        return status;
    }

    @Override
    public long dropouts() {
        return dropouts.get();
    }

    @Override
    public void keepSizesIn(BufferMemory memory) {
        continuity.keepSizesIn(memory);
    }

    @Override
    public void setMidiListener(Consumer<MidiEvent> midi) {
        continuity.setMidiListener(midi);
    }

    @Override
    public void setMidiSources(List<String> ports) {
        continuity.setMidiSources(ports);
    }

    @Override
    public void setTaking(boolean now) {
        continuity.setTaking(now);
    }

    /** Frees all lines and threads. Waits three seconds at most, even for a driver that hangs. */
    @Override
    public void close() {
        closed = true;
        release();
        if (!Thread.currentThread().equals(supervisor)) {
            Threads.join(supervisor, CLOSE_MILLIS);
        }
    }

    private void supervise() {
        Supervisor work = new Supervisor(factory, this::publish, dropouts, continuity);
        while (!closed) {
            Wish current = wish;
            DeviceRequest request = current.request;
            if (request == null) {
                publish(DeviceStatus.silent(State.CLOSED, ""));
                while (isCurrent(current)) {
                    LockSupport.park();
                }
            } else {
                publish(DeviceStatus.silent(State.OPENING, ""));
                work.serve(drivers.apply(request.backend()), request, () -> isCurrent(current));
            }
        }
        publish(DeviceStatus.silent(State.CLOSED, ""));
    }

    private boolean isCurrent(Wish candidate) {
        return !closed && wish.equals(candidate);
    }

    private void publish(DeviceStatus next) {
        if (next.equals(status)) {
            return;
        }
        status = next;
        try {
            listener.accept(next);
        } catch (RuntimeException e) {
            // A faulty listener must not take the sound with it.
            supervisor.getUncaughtExceptionHandler().uncaughtException(supervisor, e);
        }
    }
}
