package apse.device;

import java.util.List;
import java.util.function.Consumer;

/** A stream of sound through a pair of devices, kept running on request. {@link AudioConnection} is the real one. */
public interface Connection extends AutoCloseable {
    /** Makes a connection that tells {@code listener} of each change of status. */
    @FunctionalInterface
    interface Factory {
        Connection create(ProcessorFactory processors, Consumer<DeviceStatus> listener);
    }

    /** Returns at once. The newest request wins. */
    void open(DeviceRequest request);

    /** Returns at once; the sound fades and the devices are freed. */
    void release();

    DeviceStatus status();

    /** The gaps in the sound since this connection was made. */
    long dropouts();

    default void keepSizesIn(BufferMemory memory) {}

    /** Receives what comes to Apse's own MIDI port on JACK or PipeWire. */
    default void setMidiListener(Consumer<MidiEvent> listener) {}

    /** The server's MIDI ports that are to be linked to Apse's. */
    default void setMidiSources(List<String> ports) {}

    /** While a capture or recording runs, no stream is opened again for the sake of a better buffer. */
    default void setTaking(boolean now) {}

    @Override
    void close();
}
