package apse.device.graph;

import apse.device.MidiEvent;
import apse.device.stream.NativeMemory;
import apse.device.stream.Threads;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.util.function.Consumer;

/** The thread that hands MIDI from the queue to the program. It sleeps until there is some. */
final class MidiRelay implements AutoCloseable {

    private final MidiQueue queue;
    private final Consumer<MidiEvent> listener;
    private final Thread thread = Threads.daemon("apse-midi-in", this::relay);
    private final Wakeup wakeup = Wakeup.of(thread);
    private volatile boolean closed;

    MidiRelay(int rate, Consumer<MidiEvent> listener) {
        queue = new MidiQueue(rate);
        this.listener = listener;
        warmUp(rate);
    }

    private void warmUp(int rate) {
        MidiQueue unread = new MidiQueue(rate);
        try (Memory message = new Memory(Long.BYTES)) {
            message.setLong(0, -1);
            for (int i = 0; i < NativeMemory.WARM_UP_CALLS; i++) {
                unread.addBytes(message.getInt(0), Pointer.nativeValue(message), message.getLong(0) & 3);
                wakeup.signal();
            }
        }
    }

    void start() {
        thread.start();
    }

    /** For the audio thread: takes in the messages of one cycle, from a MIDI port's buffer. */
    void take(GraphClient client, long buffer, long nanos) {
        queue.beginCycle(nanos);
        client.readMidi(buffer, queue);
        if (queue.hasGrownThisCycle()) {
            wakeup.signal();
        }
    }

    private void relay() {
        while (!closed) {
            try {
                queue.drain(listener);
                wakeup.await();
            } catch (RuntimeException fault) {
                // One message that goes wrong must not end all MIDI.
                thread.getUncaughtExceptionHandler().uncaughtException(thread, fault);
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        wakeup.signal();
    }
}
