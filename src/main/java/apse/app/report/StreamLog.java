package apse.app.report;

import apse.app.play.Transport;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus;
import apse.log.Log;
import java.util.Locale;
import java.util.Objects;

/** Writes each change of the sound's state to the log, so that a gap on stage can be explained afterwards. */
public final class StreamLog {
    private StreamLog() {}

    public static void follow(Transport transport) {
        transport.status().watch(() -> {
            DeviceStatus status = transport.status().get();
            if (status.state() == DeviceStatus.State.FAILED) {
                Log.problem(status.message());
            } else if (!status.message().isEmpty()) {
                Log.warning(status.message());
            }
            if (status.state() == DeviceStatus.State.RUNNING || status.state() == DeviceStatus.State.CLOSED) {
                Log.info(describe(transport));
            }
        });
    }

    /** The sound's state in one line. */
    public static String describe(Transport transport) {
        DeviceStatus status = transport.status().get();
        DeviceRequest devices = transport.setup().get().devices();
        String state =
                switch (status.state()) {
                    case RUNNING ->
                        String.format(
                                Locale.ROOT,
                                "running at %d Hz, buffer %d frames, round trip %.1f ms",
                                status.rate(),
                                status.bufferFrames(),
                                1000.0 * transport.roundTripFrames() / status.rate());
                    case FAILED -> "failed (" + status.message() + ")";
                    case OPENING -> "opening";
                    case CLOSED -> "closed";
                };
        return devices.backend().title() + " from " + Objects.requireNonNullElse(devices.input(), "the default input")
                + " to " + Objects.requireNonNullElse(devices.output(), "the default output") + ": " + state
                + "; dropouts so far: " + transport.dropouts();
    }
}
