package apse.device.pipewire;

import apse.device.graph.Graph;
import apse.device.graph.GraphDriver;
import apse.device.stream.DeviceException;
import apse.device.stream.Driver;

/** The way in to PipeWire for the rest of Apse. */
public final class PipeWire {
    private PipeWire() {}

    public static boolean isInstalled() {
        return Server.isInstalled();
    }

    public static Driver driver() {
        return new GraphDriver(PipeWireClient::new);
    }

    /** A connection for looking at the devices. */
    public static Graph look() throws DeviceException {
        return new PipeWireClient("apse-lookout");
    }
}
