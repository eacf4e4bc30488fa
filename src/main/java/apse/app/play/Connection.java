package apse.app.play;

import apse.device.AudioConnection;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus;
import apse.device.ProcessorFactory;
import java.util.function.Consumer;

/** What the transport needs of the sound devices; see {@link AudioConnection}. Tests put a simulated card here. */
public interface Connection extends AutoCloseable {
    @FunctionalInterface
    interface Factory {
        Connection create(ProcessorFactory processors, Consumer<DeviceStatus> listener);
    }

    static Connection toDevices(ProcessorFactory processors, Consumer<DeviceStatus> listener) {
        return new DeviceConnection(new AudioConnection(processors, listener));
    }

    void open(DeviceRequest request);

    void release();

    DeviceStatus status();

    long dropouts();

    @Override
    void close();
}
