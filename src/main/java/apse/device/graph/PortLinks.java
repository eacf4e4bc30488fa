package apse.device.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * The links of one port. No server says who has removed a link, so it counts as the user's doing only if the very same
 * peer is still there some seconds later: a program that leaves loses its links first, and may be back under its name.
 */
final class PortLinks {
    private static final long LEAVING_NANOS = TimeUnit.SECONDS.toNanos(3);
    /** A program's ports show a moment before they can be linked, and a refusal then comes with no error. */
    private static final long ASK_AGAIN_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    /** So many requests for one link are made at once, and without a word. */
    private static final int USUAL_TRIES = 3;

    private record Request(long serial, long nanos, int tries) {}

    final Socket socket;

    private final Graph graph;
    private final Set<String> wanted;
    private final Map<String, Request> requested = new HashMap<>();
    /** With each peer's serial. */
    private final Map<String, Long> made = new HashMap<>();

    private final Map<String, Long> missingSince = new HashMap<>();

    /** {@code wanted} is changed in place. */
    PortLinks(Graph graph, Socket socket, Set<String> wanted) {
        this.graph = graph;
        this.socket = socket;
        this.wanted = wanted;
    }

    /** Returns whether the links were not as they should be. */
    boolean follow() {
        if (socket.links().equals(wanted) && wanted.equals(made.keySet()) && missingSince.isEmpty()) {
            return false;
        }
        // In this order, a link is never put down to a peer that has arrived after it.
        Map<String, Long> present = present();
        Set<String> links = socket.links();
        wanted.addAll(links);
        links.forEach(peer -> made.put(peer, present.getOrDefault(peer, 0L)));
        requested.keySet().removeAll(links);
        missingSince.keySet().removeAll(links);
        for (String peer : List.copyOf(wanted)) {
            if (!links.contains(peer)) {
                mend(peer, Optional.ofNullable(present.get(peer)));
            }
        }
        return true;
    }

    private void mend(String peer, Optional<Long> serial) {
        // PipeWire can show a link and then drop it, if a stream changes its buffers just then.
        boolean failed = socket.takeFailure(peer);
        if (!failed && serial.isPresent() && serial.get().equals(made.get(peer))) {
            long now = System.nanoTime();
            if (now - missingSince.computeIfAbsent(peer, gone -> now) > LEAVING_NANOS) {
                acceptRemoval(peer);
            }
            return;
        }
        made.remove(peer);
        missingSince.remove(peer);
        serial.ifPresentOrElse(known -> ask(peer, known, failed), () -> requested.remove(peer));
    }

    private void ask(String peer, long serial, boolean failed) {
        Request last = requested.get(peer);
        int tries = last != null && last.serial == serial ? last.tries : 0;
        boolean overdue = last == null || System.nanoTime() - last.nanos > ASK_AGAIN_NANOS;
        if (tries == 0 || overdue || (failed && tries < USUAL_TRIES)) {
            requested.put(peer, new Request(serial, System.nanoTime(), tries + 1));
            socket.link(peer);
        }
    }

    /** Takes each link that is missing now, though its peer is there, as removed by the user. */
    void acceptRemovals() {
        List.copyOf(missingSince.keySet()).forEach(this::acceptRemoval);
    }

    private void acceptRemoval(String peer) {
        missingSince.remove(peer);
        made.remove(peer);
        wanted.remove(peer);
    }

    /** The links that have been asked for and not yet seen. */
    Set<String> awaited() {
        return Set.copyOf(requested.keySet());
    }

    boolean wantsNothing() {
        return wanted.isEmpty();
    }

    /** A MIDI port that is not there is no fault: keyboards come and go. */
    Optional<String> notice() {
        for (String peer : wanted) {
            Request request = requested.get(peer);
            if (request != null && request.tries > USUAL_TRIES) {
                return Optional.of(graph.title() + " refuses to link \"" + peer + "\" to Apse, which keeps trying.");
            }
            if (request == null && !made.containsKey(peer) && socket.kind() != PortKind.MIDI_IN) {
                return Optional.of("The link to \"" + peer + "\" is missing. Apse makes it again as soon as it can.");
            }
        }
        return Optional.empty();
    }

    private Map<String, Long> present() {
        return graph.peers(socket.kind()).stream()
                .collect(Collectors.toMap(Peer::name, Peer::serial, (first, second) -> first));
    }
}
