package apse.device.jack;

import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.graph.GraphDriver;
import apse.device.pipewire.PipeWire;
import apse.device.stream.Continuity;
import apse.device.stream.DeviceException;
import apse.device.stream.Driver;
import apse.device.stream.GuardedProcessor;
import apse.device.stream.JackMessages;
import apse.device.stream.Stream;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Sound as a client of a JACK server, which sets the rate and the period. */
public final class JackDriver implements Driver {
    /** PipeWire's stand-in for libjack aborts the process when its server restarts, so PipeWire is used directly. */
    private final Driver driver = isPipeWire() ? PipeWire.driver() : new GraphDriver(Client::open);

    public static boolean isInstalled() {
        return Client.isInstalled();
    }

    /** Whether the JACK library is PipeWire's, as under {@code pw-jack} and on Fedora. */
    public static boolean isPipeWire() {
        return JackMessages.version().contains("PipeWire") && PipeWire.isInstalled();
    }

    @Override
    public void continueFrom(Continuity earlier) {
        driver.continueFrom(earlier);
    }

    @Override
    public DeviceList devices() {
        return driver.devices();
    }

    @Override
    public Optional<String> problem() {
        return driver.problem();
    }

    @Override
    public int negotiateRate(DeviceRequest request) throws DeviceException {
        return driver.negotiateRate(request);
    }

    @Override
    public Stream start(DeviceRequest request, int rate, GuardedProcessor processor, AtomicLong dropouts)
            throws DeviceException {
        return driver.start(request, rate, processor, dropouts);
    }
}
