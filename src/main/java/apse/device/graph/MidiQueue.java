package apse.device.graph;

import apse.device.MidiEvent;
import apse.device.stream.NativeMemory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Takes short MIDI messages from the audio thread to one other, with no lock and no allocation. */
public final class MidiQueue {
    /** Over a second of a cable's full speed. */
    private static final int CAPACITY = 2048;

    private static final int SYSTEM_EXCLUSIVE = 0xf0;
    private static final int FIRST_STATUS = 0x80;

    private final int[] messages = new int[CAPACITY];
    private final long[] times = new long[CAPACITY];
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();
    private final double nanosPerFrame;
    private long cycleNanos;
    private long writtenBeforeCycle;

    public MidiQueue(int rate) {
        nanosPerFrame = 1e9 / rate;
    }

    void beginCycle(long nanos) {
        cycleNanos = nanos;
        writtenBeforeCycle = written.get();
    }

    boolean hasGrownThisCycle() {
        return written.get() != writtenBeforeCycle;
    }

    /** Adds the message of {@code size} bytes at a native address, unless it is a long one. */
    public void addBytes(int frame, long address, long size) {
        if (size >= 1 && size <= 3) {
            add(
                    frame,
                    NativeMemory.ALL.getByte(address) & 0xff,
                    size > 1 ? NativeMemory.ALL.getByte(address + 1) : 0,
                    size > 2 ? NativeMemory.ALL.getByte(address + 2) : 0);
        }
    }

    /** {@code frame} counts from the start of the cycle. A full queue drops the message. */
    public void add(int frame, int status, int first, int second) {
        long next = written.get();
        if (status >= FIRST_STATUS && status != SYSTEM_EXCLUSIVE && next - read.get() < CAPACITY) {
            int at = (int) (next % CAPACITY);
            messages[at] = status << 16 | (first & 0x7f) << 8 | (second & 0x7f);
            times[at] = cycleNanos + (long) (frame * nanosPerFrame);
            written.set(next + 1);
        }
    }

    public void drain(Consumer<MidiEvent> listener) {
        for (long next = read.get(); next < written.get(); next++) {
            int at = (int) (next % CAPACITY);
            int message = messages[at];
            MidiEvent event =
                    new MidiEvent(MidiEvent.SERVER_PORT, message >> 16, message >> 8 & 0x7f, message & 0x7f, times[at]);
            read.set(next + 1);
            listener.accept(event);
        }
    }
}
