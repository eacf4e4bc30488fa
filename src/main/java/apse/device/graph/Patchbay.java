package apse.device.graph;

import apse.device.stream.Continuity;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Threads;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Makes a stream's links, and keeps those that the user changes in a patchbay for the streams that follow. A link
 * whose other end has gone is made again when that returns.
 */
public final class Patchbay {
    private static final int LINK_PATIENCE_MILLIS = 2000;
    private static final int LOOK_MILLIS = 5;
    /** A program's ports show a moment before they can be linked, and a refusal then comes with no error. */
    private static final long ASK_AGAIN_NANOS = 500_000_000;

    private final Graph graph;
    private final Map<String, Continuity.Links> memory;
    private final Map<Socket, Cord> cords = new LinkedHashMap<>();

    public Patchbay(Graph graph, Continuity continuity) {
        this.graph = graph;
        memory = continuity.links();
    }

    /** Links a port to {@code asked}, or as the user has since chosen if the last stream asked for the same. */
    public void plug(Socket socket, List<String> asked) {
        Continuity.Links known = memory.get(socket.name());
        if (known == null || !known.asked().equals(asked)) {
            Set<String> wanted = new LinkedHashSet<>(asked);
            if (known != null && socket.kind() == PortKind.MIDI_IN) {
                // Choosing one more keyboard is no reason to drop a sequencer that was linked by hand.
                known.wanted().stream()
                        .filter(Predicate.not(known.asked()::contains))
                        .forEach(wanted::add);
                socket.links().stream().filter(peer -> !wanted.contains(peer)).forEach(socket::unlink);
            }
            known = new Continuity.Links(asked, wanted);
            memory.put(socket.name(), known);
        } else if (cords.containsKey(socket)) {
            return;
        }
        Cord cord = new Cord(socket, known.wanted());
        cords.put(socket, cord);
        cord.restore();
    }

    /** Waits until the server shows each link for sound: it may refuse one without an error. */
    public void awaitLinks() throws DeviceException {
        int waited = 0;
        for (Cord cord : cords.values()) {
            for (String peer :
                    cord.socket.kind() == PortKind.MIDI_IN ? Set.<String>of() : Set.copyOf(cord.requested.keySet())) {
                for (; !cord.socket.links().contains(peer); waited += LOOK_MILLIS) {
                    graph.requireAlive();
                    if (waited >= LINK_PATIENCE_MILLIS) {
                        Direction direction = cord.socket.kind().isInput() ? Direction.INPUT : Direction.OUTPUT;
                        throw new DeviceException(direction.label(peer) + " cannot be connected");
                    }
                    Threads.sleep(LOOK_MILLIS);
                    cord.follow();
                }
            }
        }
        follow();
    }

    /** Takes note of what has changed. Returns whether a link for sound was not as it should be. */
    public boolean follow() {
        boolean unsettled = false;
        for (Cord cord : cords.values()) {
            unsettled |= cord.follow() && cord.socket.kind() != PortKind.MIDI_IN;
        }
        return unsettled;
    }

    /** The last look, after which a link that was removed a moment ago is not brought back. */
    public void settle() {
        follow();
        follow();
    }

    /** Whether the port had a link at the last look, or has asked for one. */
    boolean isLinked(Socket socket) {
        Cord cord = cords.get(socket);
        return cord != null && !(cord.made.isEmpty() && cord.requested.isEmpty());
    }

    /** Says which link for sound is missing though the user has not removed it, or nothing. */
    public String notice() {
        return cords.values().stream()
                .filter(cord -> cord.socket.kind() != PortKind.MIDI_IN)
                .flatMap(cord -> cord.wanted.stream().filter(peer -> !cord.made.containsKey(peer)))
                .findFirst()
                .map(peer -> "The link to \"" + peer + "\" is missing. Apse makes it again as soon as it can.")
                .orElse("");
    }

    /** The links of one port. The maps hold each peer's serial. */
    private final class Cord {
        final Socket socket;
        final Set<String> wanted;
        final Map<String, Long> requested = new HashMap<>();
        final Map<String, Long> made = new HashMap<>();
        /** A device that leaves loses its links just before its ports, so a removal has to be seen twice. */
        final Set<String> seenRemoved = new HashSet<>();

        long lastRequest;

        Cord(Socket socket, Set<String> wanted) {
            this.socket = socket;
            this.wanted = wanted;
        }

        boolean follow() {
            Set<String> links = socket.links();
            seenRemoved.removeAll(links);
            if (links.equals(wanted) && links.equals(made.keySet())) {
                return false;
            }
            Map<String, Long> present = present();
            wanted.addAll(links);
            links.forEach(peer -> made.put(peer, present.getOrDefault(peer, 0L)));
            requested.keySet().removeAll(links);
            forgetFailed(links);
            for (String peer : List.copyOf(made.keySet())) {
                if (!links.contains(peer)) {
                    noteMissing(peer, Objects.equals(present.get(peer), made.get(peer)));
                }
            }
            restore();
            return true;
        }

        /** PipeWire can show a link and then drop it, if a stream changes its buffers just then. */
        void forgetFailed(Set<String> links) {
            for (String peer : wanted) {
                if (!links.contains(peer) && socket.takeFailure(peer)) {
                    requested.remove(peer);
                    made.remove(peer);
                }
            }
        }

        void noteMissing(String peer, boolean isStillThere) {
            if (isStillThere && seenRemoved.add(peer)) {
                return;
            }
            seenRemoved.remove(peer);
            made.remove(peer);
            if (isStillThere) {
                wanted.remove(peer);
            }
        }

        void restore() {
            Map<String, Long> present = present();
            if (System.nanoTime() - lastRequest > ASK_AGAIN_NANOS) {
                requested.clear();
            }
            requested.entrySet().removeIf(request -> !request.getValue().equals(present.get(request.getKey())));
            Set<String> links = socket.links();
            for (String peer : wanted) {
                Long serial = present.get(peer);
                boolean due = !links.contains(peer) && !made.containsKey(peer) && !requested.containsKey(peer);
                if (serial != null && due) {
                    requested.put(peer, serial);
                    lastRequest = System.nanoTime();
                    socket.link(peer);
                }
            }
        }

        Map<String, Long> present() {
            return graph.peers(socket.kind()).stream()
                    .collect(Collectors.toMap(Peer::name, Peer::serial, (first, second) -> first));
        }
    }
}
