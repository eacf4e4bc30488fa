package apse.device;

import apse.device.stream.Continuity;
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

    /** What is carried from each stream to the next. */
    default Continuity continuity() {
        return new Continuity();
    }

    @Override
    void close();
}
