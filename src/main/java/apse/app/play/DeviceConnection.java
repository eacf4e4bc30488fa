package apse.app.play;

import apse.device.AudioConnection;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus;

/** The connection to real devices. */
record DeviceConnection(AudioConnection devices) implements Connection {
    @Override
    public void open(DeviceRequest request) {
        devices.open(request);
    }

    @Override
    public void release() {
        devices.release();
    }

    @Override
    public DeviceStatus status() {
        return devices.status();
    }

    @Override
    public long dropouts() {
        return devices.dropouts();
    }

    @Override
    public void close() {
        devices.close();
    }
}
