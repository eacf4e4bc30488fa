package apse.device.jack;

import apse.device.graph.GraphClient;
import apse.device.graph.PortKind;
import com.sun.jna.Pointer;
import java.util.Set;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary;

/** One of a {@link Client}'s own ports, and its links. */
final class JackPort implements GraphClient.Port {
    private static final int CAPTURE_LATENCY = 0;
    private static final int PLAYBACK_LATENCY = 1;

    private final JackLibrary jack;
    private final JackLibrary._jack_client client;
    private final JackLibrary._jack_port port;
    private final long address;
    private final String shortName;
    private final PortKind kind;

    JackPort(
            JackLibrary jack,
            JackLibrary._jack_client client,
            JackLibrary._jack_port port,
            String shortName,
            PortKind kind) {
        this.jack = jack;
        this.client = client;
        this.port = port;
        this.shortName = shortName;
        this.kind = kind;
        address = Pointer.nativeValue(port.getPointer());
    }

    @Override
    public String name() {
        return shortName;
    }

    @Override
    public PortKind kind() {
        return kind;
    }

    @Override
    public Set<String> links() {
        return Set.copyOf(Client.names(jack, JackCycleCalls.jack_port_get_connections(address)));
    }

    @Override
    public void link(String peer) {
        String self = jack.jack_port_name(port);
        jack.jack_connect(client, kind.isInput() ? peer : self, kind.isInput() ? self : peer);
    }

    @Override
    public void unlink(String peer) {
        String self = jack.jack_port_name(port);
        jack.jack_disconnect(client, kind.isInput() ? peer : self, kind.isInput() ? self : peer);
    }

    @Override
    public long buffer(int frames) {
        return JackCycleCalls.portBuffer(address, frames);
    }

    int linkCount() {
        return JackCycleCalls.jack_port_connected(address);
    }

    int latencyFrames() {
        int[] range = new int[2];
        JackCycleCalls.jack_port_get_latency_range(address, kind.isInput() ? CAPTURE_LATENCY : PLAYBACK_LATENCY, range);
        return range[1];
    }
}
