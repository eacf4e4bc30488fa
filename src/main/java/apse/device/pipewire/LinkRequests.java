package apse.device.pipewire;

import com.sun.jna.Pointer;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The links that a connection has asked for, and those that the server has given up. For any thread. */
final class LinkRequests {
    private final Map<Integer, Request> byProxy = new ConcurrentHashMap<>();
    private final Set<Link> failed = ConcurrentHashMap.newKeySet();
    private volatile boolean anyHasFailed;

    /** By the ids of its ports. */
    record Link(int output, int input) {}

    private record Request(Link link, Pointer proxy) {}

    void asked(int proxyId, Pointer proxy, Link link) {
        failed.remove(link);
        byProxy.put(proxyId, new Request(link, proxy));
    }

    /** The server has reported an error for this proxy. Returns it if it is a link's. */
    Optional<Pointer> noteError(int proxyId) {
        Request request = byProxy.remove(proxyId);
        if (request == null) {
            return Optional.empty();
        }
        failed.add(request.link);
        anyHasFailed = true;
        return Optional.of(request.proxy);
    }

    boolean anyHasFailed() {
        return anyHasFailed;
    }

    /** Whether the server has given this link up since that was last asked. */
    boolean takeFailure(Link link) {
        return failed.remove(link);
    }
}
