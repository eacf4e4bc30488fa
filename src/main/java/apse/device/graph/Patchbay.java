package apse.device.graph;

import apse.device.stream.Continuity;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Threads;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Makes a stream's links, and keeps those that the user changes in a patchbay for the streams that follow. A link
 * whose other end has gone is made again when that returns.
 */
public final class Patchbay {
    private static final int LINK_PATIENCE_MILLIS = 2000;
    private static final int LOOK_MILLIS = 5;

    private final Graph graph;
    private final Map<String, Continuity.Links> memory;
    private final Map<Socket, PortLinks> ports = new LinkedHashMap<>();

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
        } else if (ports.containsKey(socket)) {
            return;
        }
        PortLinks port = new PortLinks(graph, socket, known.wanted());
        ports.put(socket, port);
        port.follow();
    }

    /** Waits until the server shows each link for sound: it may refuse one without an error. */
    public void awaitLinks() throws DeviceException {
        int waited = 0;
        for (PortLinks port : ports.values()) {
            for (String peer : port.socket.kind() == PortKind.MIDI_IN ? Set.<String>of() : port.awaited()) {
                for (; !port.socket.links().contains(peer); waited += LOOK_MILLIS) {
                    graph.requireAlive();
                    if (waited >= LINK_PATIENCE_MILLIS) {
                        Direction direction = port.socket.kind().isInput() ? Direction.INPUT : Direction.OUTPUT;
                        throw new DeviceException(direction.label(peer) + " cannot be connected");
                    }
                    Threads.sleep(LOOK_MILLIS);
                    port.follow();
                }
            }
        }
        follow();
    }

    /** Takes note of what has changed. Returns whether a link for sound was not as it should be. */
    public boolean follow() {
        boolean unsettled = false;
        for (PortLinks port : ports.values()) {
            unsettled |= port.follow() && port.socket.kind() != PortKind.MIDI_IN;
        }
        return unsettled;
    }

    /** The last look, after which a link that was removed a moment ago is not brought back. */
    public void settle() {
        follow();
        ports.values().forEach(PortLinks::acceptRemovals);
    }

    /** Says which link is missing though the user has not removed it, or which way no sound can go; or nothing. */
    public String notice() {
        return Stream.concat(
                        ports.values().stream().flatMap(port -> port.notice().stream()),
                        Arrays.stream(Direction.values())
                                .filter(this::isCutOff)
                                .map(direction -> "Apse's " + direction.noun()
                                        + " is linked to nothing. Link it in your patchbay, or start Apse again."))
                .findFirst()
                .orElse("");
    }

    private boolean isCutOff(Direction direction) {
        List<PortLinks> thatWay = ports.values().stream()
                .filter(port -> port.socket.kind() == PortKind.of(direction))
                .toList();
        return !thatWay.isEmpty() && thatWay.stream().allMatch(PortLinks::wantsNothing);
    }
}
