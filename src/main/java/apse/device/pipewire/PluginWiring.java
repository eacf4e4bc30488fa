package apse.device.pipewire;

import apse.device.DeviceRequest;
import apse.device.graph.Graph;
import apse.device.graph.Patchbay;
import apse.device.graph.PortKind;
import apse.device.graph.Route;
import apse.device.stream.Continuity;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import com.sun.jna.NativeLibrary;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Steers the streams that ALSA's PipeWire plugin makes for Java Sound's lines.
 *
 * <p>Left alone, the plugin ties the quantum to the ring's size, plays silence for the part of a longer quantum that
 * it did not ask for, and is moved to another device when its own is unplugged. So its streams are given the longest
 * period and no automatic links. Apse links them itself, and holds the quantum with an idle node in their group.
 */
public final class PluginWiring implements AutoCloseable {
    private static final String VARIABLE = "PIPEWIRE_ALSA";
    /** PipeWire's own limit. */
    private static final int LONGEST_QUANTUM = 8192;

    private static final AtomicInteger STREAMS = new AtomicInteger();

    /** Opens a line. */
    @FunctionalInterface
    public interface Opening<T> {
        T open() throws DeviceException;
    }

    private final PipeWireClient client;
    private final Patchbay patchbay;
    private final Map<Direction, Route> routes = new EnumMap<>(Direction.class);
    private final Map<Direction, String> paths = new EnumMap<>(Direction.class);
    private int askedQuantum;
    private int firstQuantum;
    private List<Integer> timing = List.of();
    private @Nullable LostCycles lostCycles;
    private boolean healthy;
    private boolean closed;

    public PluginWiring(Continuity continuity) throws DeviceException {
        client = new PipeWireClient("apse-clock");
        patchbay = new Patchbay(client, continuity);
    }

    public Graph graph() {
        return client;
    }

    public synchronized void add(Route route) {
        routes.put(route.direction(), route);
    }

    /** Holds the quantum that lasts as long as {@code frames} do at {@code rate}. */
    public synchronized void holdQuantum(int frames, int rate) throws DeviceException {
        askedQuantum = Integer.highestOneBit((int) (1.5 * frames * client.rate() / rate));
        client.update(Map.of("node.group", client.owner));
        client.askFor(askedQuantum, DeviceRequest.AUTO);
        client.activateIdle();
    }

    /** Opens a line with the plugin's settings, which it takes only from the environment. */
    public synchronized <T> T open(Direction direction, int frameBytes, Opening<T> opening) throws DeviceException {
        String path = client.owner + STREAMS.incrementAndGet();
        paths.put(direction, path);
        String settings = "{ alsa.period-bytes=" + LONGEST_QUANTUM * frameBytes
                + " node.autoconnect=false node.dont-reconnect=true node.always-process=true stream.dont-remix=true"
                + " node.name=apse node.description=Apse application.name=Apse node.group=\""
                + client.owner + "\" object.path=\"" + path + "\" }";
        synchronized (PluginWiring.class) {
            setVariable(settings);
            try {
                return opening.open();
            } finally {
                setVariable(Objects.requireNonNullElse(System.getenv(VARIABLE), ""));
            }
        }
    }

    private static void setVariable(String value) {
        NativeLibrary.getProcess().getFunction("setenv").invokeInt(new Object[] {VARIABLE, value, 1});
    }

    /** Links the line that was opened last in this direction. */
    public synchronized void link(Direction direction) throws DeviceException {
        if (closed) {
            throw new DeviceException("PipeWire does not answer");
        }
        List<String> peers = Objects.requireNonNull(routes.get(direction)).ports();
        client.server.await(
                () -> portsOf(direction).size() >= peers.size(),
                "PipeWire gives Apse no ports: its session manager, WirePlumber, may not be running");
        List<Registry.Global> ports = portsOf(direction);
        for (int side = 0; side < peers.size(); side++) {
            String name = direction.noun() + "_" + (side + 1);
            patchbay.plug(
                    new NodePort(client.server, name, PortKind.of(direction), ports.get(side)::id),
                    peers.subList(side, side + 1));
        }
        patchbay.awaitLinks();
    }

    public boolean hasSeenALinkFail() {
        return client.server.links.anyHasFailed();
    }

    private List<Registry.Global> portsOf(Direction direction) {
        Registry registry = client.server.registry;
        return registry.nodeWith("object.path", paths.getOrDefault(direction, ""))
                .map(node -> registry.portsOf(node.id(), PortKind.of(direction)))
                .orElse(List.of());
    }

    /** The lines' steps have been measured, at the quantum that the graph has now. */
    public synchronized void noteQuantum() {
        firstQuantum = closed ? 0 : client.period();
    }

    /** Throws if PipeWire or a device has gone. To be called ten times a second. */
    public synchronized void check() throws DeviceException {
        healthy = false;
        client.requireAlive();
        for (Route route : routes.values()) {
            route.requirePresent(client);
        }
        patchbay.follow();
        healthy = true;
    }

    /**
     * Whether the graph has run a cycle without the lines, unseen by them. To be called ten times a second.
     *
     * @param played the frames that the output line has played, at {@code rate}
     */
    public synchronized boolean hasLostACycle(LongSupplier played, int rate, LongSupplier dropouts) {
        List<Integer> now = client.timing();
        if (lostCycles == null || !now.equals(timing)) {
            timing = now;
            double scale = (double) rate / client.rate();
            LongSupplier lag = () -> {
                // In this order a reading can only be too high.
                long frames = played.getAsLong();
                return Math.round(client.clockFrames() * scale) - frames;
            };
            lostCycles = new LostCycles(lag, (int) (client.period() * scale), dropouts);
        }
        return lostCycles.look();
    }

    /** The plugin holds one quantum beyond its ring. */
    public synchronized int quantumAt(int rate) {
        return closed ? 0 : (int) ((long) firstQuantum * rate / client.rate());
    }

    /** Whether the lines now move in longer steps than those that the round trip allows for. */
    public synchronized boolean hasQuantumGrown() {
        return client.period() > firstQuantum;
    }

    public synchronized String notice() {
        return (patchbay.notice() + (client.period() > askedQuantum ? " " + client.heldPeriodNotice() : "")).strip();
    }

    /** To be called before the lines close, which takes their links away. */
    public synchronized void rememberLinks() {
        if (healthy) {
            healthy = false;
            patchbay.settle();
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            client.close();
        }
    }
}
