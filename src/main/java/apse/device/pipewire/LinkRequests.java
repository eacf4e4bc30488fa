package apse.device.pipewire;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The links that a connection has asked for, and those that the server has given up. For any thread. */
final class LinkRequests {
    private final Map<Integer, Link> byProxy = new ConcurrentHashMap<>();
    private final Set<Link> failed = ConcurrentHashMap.newKeySet();
    private volatile boolean anyHasFailed;

    /** By the ids of its ports. */
    record Link(int output, int input) {}

    void asked(int proxy, Link link) {
        byProxy.put(proxy, link);
    }

    /** The server has reported an error for this proxy, which may be a link's. */
    void noteError(int proxy) {
        Link link = byProxy.remove(proxy);
        if (link != null) {
            failed.add(link);
            anyHasFailed = true;
        }
    }

    boolean anyHasFailed() {
        return anyHasFailed;
    }

    /** Whether the server has given this link up since that was last asked. */
    boolean takeFailure(Link link) {
        return failed.remove(link);
    }
}
