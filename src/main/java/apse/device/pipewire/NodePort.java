package apse.device.pipewire;

import apse.device.graph.PortKind;
import apse.device.graph.Socket;
import apse.device.pipewire.LinkRequests.Link;
import apse.device.stream.DeviceException;
import java.util.Optional;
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
        linkTo(peer).ifPresent(server::link);
    }

    @Override
    public boolean takeFailure(String peer) {
        return linkTo(peer).filter(server.links::takeFailure).isPresent();
    }

    private Optional<Link> linkTo(String peer) {
        int own = id.getAsInt();
        return server.registry
                .peerPort(kind, peer)
                .map(port -> kind.isInput() ? new Link(port.id(), own) : new Link(own, port.id()));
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
