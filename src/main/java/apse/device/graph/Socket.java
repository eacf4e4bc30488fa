package apse.device.graph;

import java.util.Set;

/** One of our ports, as a patchbay sees it. Peers go by their full names. */
public interface Socket {
    String name();

    PortKind kind();

    Set<String> links();

    /** Asks for the link. Only {@link #links} tells whether it was made. */
    void link(String peer);

    /** Whether the server itself has given the link up, as against the user. Each failure is told once. */
    default boolean takeFailure(String peer) {
        return false;
    }

    void unlink(String peer);
}
