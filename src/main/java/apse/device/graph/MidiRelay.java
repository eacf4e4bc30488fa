package apse.device.graph;

import apse.device.MidiEvent;
import apse.device.stream.Threads;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** The thread that hands MIDI from the queue to the program. It polls, as waking it would take a lock. */
final class MidiRelay implements AutoCloseable {
    private static final long LINKED_NANOS = 1_500_000;

    private final MidiQueue queue;
    private final Consumer<MidiEvent> listener;
    private final Thread thread = Threads.daemon("apse-midi-in", this::relay);
    private volatile boolean linked;
    private volatile boolean closed;

    MidiRelay(MidiQueue queue, Consumer<MidiEvent> listener) {
        this.queue = queue;
        this.listener = listener;
    }

    void start() {
        thread.start();
    }

    /** With nothing linked to the port, the thread sleeps. */
    void setLinked(boolean now) {
        if (linked != now) {
            linked = now;
            LockSupport.unpark(thread);
        }
    }

    private void relay() {
        while (!closed) {
            try {
                queue.drain(listener);
            } catch (RuntimeException fault) {
                // One message that goes wrong must not end all MIDI.
                thread.getUncaughtExceptionHandler().uncaughtException(thread, fault);
            }
            LockSupport.parkNanos(linked ? LINKED_NANOS : Long.MAX_VALUE);
        }
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
    }
}
