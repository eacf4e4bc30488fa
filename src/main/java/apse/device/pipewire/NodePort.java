package apse.device.pipewire;

import apse.device.graph.PortKind;
import apse.device.graph.Socket;
import apse.device.stream.DeviceException;
import java.util.Set;
import java.util.function.IntSupplier;

/** A port of a node of this process, found in the registry. */
class NodePort implements Socket {
    private final Server server;
    private final String name;
    private final PortKind kind;
    private final IntSupplier id;

    NodePort(Server server, String name, PortKind kind, IntSupplier id) {
        this.server = server;
        this.name = name;
        this.kind = kind;
        this.id = id;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public PortKind kind() {
        return kind;
    }

    @Override
    public Set<String> links() {
        return server.registry.linksOf(id.getAsInt(), kind).keySet();
    }

    @Override
    public void link(String peer) {
        int own = id.getAsInt();
        server.registry
                .peerPort(kind, peer)
                .ifPresent(port -> server.link(kind.isInput() ? port.id() : own, kind.isInput() ? own : port.id()));
    }

    @Override
    public boolean takeFailure(String peer) {
        int own = id.getAsInt();
        return server.registry
                .peerPort(kind, peer)
                .filter(port -> server.takeFailure(kind.isInput() ? port.id() : own, kind.isInput() ? own : port.id()))
                .isPresent();
    }

    @Override
    public void unlink(String peer) {
        Integer link = server.registry.linksOf(id.getAsInt(), kind).get(peer);
        if (link != null) {
            server.destroy(link);
            try {
                server.catchUp();
            } catch (DeviceException e) {
                // The next check reports a server that has gone.
            }
        }
    }
}
