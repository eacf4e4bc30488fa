package apse.device.pipewire;

import apse.device.graph.Peer;
import apse.device.graph.PortKind;
import apse.device.stream.Direction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The server's nodes, ports, links and settings, as last heard. PipeWire's thread writes, and any thread reads. */
final class Registry {
    static final String NODE = "PipeWire:Interface:Node";
    static final String PORT = "PipeWire:Interface:Port";
    static final String LINK = "PipeWire:Interface:Link";

    private static final int USUAL_RATE = 48_000;
    private static final Pattern NAME_IN_JSON = Pattern.compile("\"name\"\\s*:\\s*\"((?:[^\"\\\\]|\\\\.)*)\"");

    /** One object of the server. */
    record Global(int id, String type, Map<String, String> properties) {
        String text(String key) {
            return properties.getOrDefault(key, "");
        }

        long number(String key) {
            return Registry.number(text(key));
        }
    }

    private final Map<Integer, Global> globals = new TreeMap<>();
    private final Map<String, String> metadata = new HashMap<>();
    private long changes;

    synchronized long changes() {
        return changes;
    }

    synchronized void add(Global global) {
        changes++;
        globals.put(global.id, global);
    }

    synchronized void remove(int id) {
        changes++;
        globals.remove(id);
    }

    synchronized void setMetadata(String key, String value) {
        metadata.put(key, value);
    }

    /** The rate that the graph is set to. A running one can have another that is allowed. */
    synchronized int rate() {
        return Stream.of("clock.force-rate", "clock.rate")
                .mapToInt(key -> (int) number(metadata.getOrDefault(key, "")))
                .filter(rate -> rate > 0)
                .findFirst()
                .orElse(USUAL_RATE);
    }

    synchronized Optional<String> defaultDevice(Direction direction) {
        String key = direction == Direction.INPUT ? "default.audio.source" : "default.audio.sink";
        Matcher name = NAME_IN_JSON.matcher(metadata.getOrDefault(key, ""));
        return name.find() ? Optional.of(name.group(1).replaceAll("\\\\(.)", "$1")) : Optional.empty();
    }

    synchronized Optional<Global> nodeWith(String key, String value) {
        return all(NODE).filter(node -> node.text(key).equals(value)).findFirst();
    }

    /** The ports of a node that are of one of our kinds, in the order of its channels. */
    synchronized List<Global> portsOf(int node, PortKind kind) {
        return ports(kind, kind.isInput())
                .filter(port -> port.number("node.id") == node)
                .toList();
    }

    /** The ports to which one of this kind can be linked, but for those of the nodes that are {@code own}. */
    synchronized List<Peer> peers(PortKind kind, Predicate<Global> own) {
        List<Peer> peers = new ArrayList<>();
        for (Global port : ports(kind, !kind.isInput()).toList()) {
            Global node = nodeOf(port);
            if (node != null && !own.test(node)) {
                String name = node.text("node.name");
                String model = node.text("node.description");
                peers.add(new Peer(
                        name,
                        port.text("port.name"),
                        model.equals(name) ? "" : model,
                        isOffered(node, port, kind),
                        port.number("object.serial")));
            }
        }
        return peers;
    }

    /** An output's monitor repeats what is played to it, and so does a virtual input. */
    private static boolean isOffered(Global node, Global port, PortKind kind) {
        boolean isSource = node.text("media.class").startsWith("Audio/Source");
        return kind.isInput() ? isSource || !port.text("port.monitor").equals("true") : !isSource;
    }

    synchronized Optional<Global> peerPort(PortKind kind, String name) {
        return ports(kind, !kind.isInput())
                .filter(port -> nameOf(port).equals(name))
                .findFirst();
    }

    /** The id of each link of a port, by the name of its other end. */
    synchronized Map<String, Integer> linksOf(int port, PortKind kind) {
        String near = kind.isInput() ? "link.input.port" : "link.output.port";
        String far = kind.isInput() ? "link.output.port" : "link.input.port";
        Map<String, Integer> links = new HashMap<>();
        all(LINK).filter(link -> link.number(near) == port).forEach(link -> {
            Global peer = globals.get((int) link.number(far));
            if (peer != null) {
                links.put(nameOf(peer), link.id);
            }
        });
        return links;
    }

    private Stream<Global> ports(PortKind kind, boolean inputs) {
        return all(PORT)
                .filter(port -> port.text("port.direction").equals(inputs ? "in" : "out"))
                .filter(port -> kind == PortKind.MIDI_IN
                        ? port.text("format.dsp").endsWith("midi")
                                || port.text("format.dsp").endsWith("UMP")
                        : port.text("format.dsp").endsWith("mono audio"))
                .sorted(Comparator.<Global>comparingLong(port -> port.number("node.id"))
                        .thenComparingLong(port -> port.number("port.id")));
    }

    private String nameOf(Global port) {
        Global node = nodeOf(port);
        return (node == null ? "" : node.text("node.name")) + ":" + port.text("port.name");
    }

    private @Nullable Global nodeOf(Global port) {
        return globals.get((int) port.number("node.id"));
    }

    private Stream<Global> all(String type) {
        return globals.values().stream().filter(global -> global.type.equals(type));
    }

    private static long number(String text) {
        try {
            return text.isEmpty() ? -1 : Long.parseLong(text.strip());
        } catch (NumberFormatException e) {
            return -1;
        }
    }
}
