package apse.app.state;

import apse.device.DeviceRequest;
import apse.device.DeviceStatus;
import java.util.Objects;

/** A measured round trip, which holds while the devices, the rate and the buffer stay as they were. */
public record RoundTrip(String devices, int rate, int bufferFrames, int frames) {
    public static RoundTrip of(DeviceRequest request, DeviceStatus status, int frames) {
        String devices = String.join(
                " | ",
                request.backend().id(),
                Objects.toString(request.input(), "default"),
                Objects.toString(request.output(), "default"));
        return new RoundTrip(devices, status.rate(), status.bufferFrames(), frames);
    }

    public boolean holdsFor(DeviceRequest request, DeviceStatus status) {
        return equals(of(request, status, frames));
    }

    /** Whether a stream opened for this request could be the one that was measured. */
    public boolean mayHoldFor(DeviceRequest request) {
        int nextRate = request.rate() == DeviceRequest.AUTO ? rate : request.rate();
        int nextBuffer = request.buffer() == DeviceRequest.AUTO ? bufferFrames : request.buffer();
        return holdsFor(request, new DeviceStatus(DeviceStatus.State.RUNNING, "", nextRate, nextBuffer, 0));
    }
}
