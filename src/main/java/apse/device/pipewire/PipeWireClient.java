package apse.device.pipewire;

import apse.device.DeviceRequest;
import apse.device.graph.GraphClient;
import apse.device.graph.MidiQueue;
import apse.device.graph.Peer;
import apse.device.graph.PortKind;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.NativeMemory;
import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Apse as a filter node. Its period is the graph's quantum, which it forces: a mere request can be overruled. */
final class PipeWireClient implements GraphClient {
    private static final int EVENTS_VERSION = 0;
    private static final int IO_CHANGED = 2;
    private static final int PROCESS = 6;
    private static final int IO_POSITION = 7;
    private static final int RT_PROCESS = 4;
    private static final int MAP_BUFFERS = 1;

    /** Where {@code spa_io_position} has these. */
    private static final int CLOCK_ID = 4;

    private static final int CLOCK_RATE = 84;
    private static final int CLOCK_POSITION = 88;
    private static final int CLOCK_DURATION = 96;
    /** The frames that the card itself has lost, which its position leaves out. Old versions have zeros here. */
    private static final int CLOCK_XRUN = 152;

    /** How the path of every node of this process begins, which tells them from those of a second Apse. */
    final String owner = "apse-" + ProcessHandle.current().pid() + "/";

    final Server server;

    private final String name;
    private final Map<String, Integer> portIds = new HashMap<>();
    private final Map<String, PortKind> portKinds = new HashMap<>();
    private @Nullable Pointer filter;
    /** The graph's clock, in shared memory. Guarded by the server's lock, as it moves with the node. */
    private long position;

    private int askedPeriod;
    private int lastClock = -1;
    private long expectedPosition;

    PipeWireClient(String name) throws DeviceException {
        this.name = name;
        server = Server.connect(name);
    }

    @Override
    public String title() {
        return Server.TITLE;
    }

    @Override
    public void requireAlive() throws DeviceException {
        server.requireAlive();
    }

    @Override
    public int rate() {
        return clock(CLOCK_RATE).orElseGet(server.registry::rate);
    }

    @Override
    public int period() {
        return clock(CLOCK_DURATION).orElse(askedPeriod);
    }

    /** The frames that the graph's clock has counted, or 0 before the start. */
    long clockFrames() {
        return server.locked(() -> position == 0 ? 0 : framesAt(position));
    }

    private static long framesAt(long clock) {
        return NativeMemory.ALL.getLong(clock + CLOCK_POSITION) + NativeMemory.ALL.getLong(clock + CLOCK_XRUN);
    }

    /** Differs when the graph has another clock or quantum, across which {@link #clockFrames} cannot be compared. */
    List<Integer> timing() {
        return List.of(clock(CLOCK_ID).orElse(0), period(), rate());
    }

    private Optional<Integer> clock(int field) {
        int value = server.locked(() -> position == 0 ? 0 : NativeMemory.ALL.getInt(position + field));
        return value > 0 ? Optional.of(value) : Optional.empty();
    }

    /** One quantum to come in, and one to go out. */
    @Override
    public int roundTripFrames() {
        return 2 * period();
    }

    @Override
    public List<Peer> peers(PortKind kind) {
        return server.registry.peers(kind, node -> node.text("object.path").startsWith(owner));
    }

    @Override
    public Optional<String> defaultDevice(Direction direction) {
        return server.registry.defaultDevice(direction);
    }

    /** Under Auto, a quantum that the user has put in the environment stands. */
    @Override
    public boolean choosesPeriod(int buffer) {
        return buffer != DeviceRequest.AUTO
                || (System.getenv("PIPEWIRE_LATENCY") == null && System.getenv("PIPEWIRE_QUANTUM") == null);
    }

    @Override
    public void askFor(int period, int rate) {
        askedPeriod = period;
        Map<String, String> wishes = new HashMap<>(Map.of("node.force-quantum", Integer.toString(period)));
        if (rate != DeviceRequest.AUTO) {
            wishes.put("node.rate", "1/" + rate);
        }
        update(wishes);
    }

    void update(Map<String, String> values) {
        update(null, values);
    }

    private void update(@Nullable Pointer port, Map<String, String> values) {
        Pointer properties = server.properties(values);
        server.run(() -> server.calls.pw_filter_update_properties(filter(), port, properties));
        server.calls.pw_properties_free(properties);
    }

    private Pointer filter() {
        if (filter == null) {
            Pointer properties = server.properties(Map.of(
                    "node.name", name,
                    // If the two differed, JACK programs would see both in the name of each port.
                    "application.name", name,
                    "object.path", owner + name,
                    "media.type", "Audio",
                    "media.category", "Duplex",
                    "media.role", "DSP",
                    // It runs on when the user has pulled every link, as a JACK client does.
                    "node.always-process", "true",
                    "node.want-driver", "true",
                    "node.lock-rate", "true"));
            filter = Objects.requireNonNull(server.calls.pw_filter_new(server.core(), name, properties));
        }
        return filter;
    }

    @Override
    public Port register(String portName, PortKind kind) throws DeviceException {
        String format = kind == PortKind.MIDI_IN ? "8 bit raw control" : "32 bit float mono audio";
        Pointer properties = server.properties(Map.of("port.name", portName, "format.dsp", format));
        long port = server.locked(() -> Pointer.nativeValue(server.calls.pw_filter_add_port(
                filter(), kind.isInput() ? 0 : 1, MAP_BUFFERS, Long.BYTES, properties, null, 0)));
        if (port == 0) {
            throw new DeviceException("PipeWire has no room for more ports");
        }
        if (kind == PortKind.MIDI_IN) {
            // From 1.4 on, a port that is born as MIDI refuses universal packets, and one born for those refuses bytes.
            // This one takes both unconverted, and patchbays still show it as MIDI. The second key is for 1.6.
            update(new Pointer(port), Map.of("format.dsp", "8 bit raw midi", "control.ump", "true"));
        }
        portKinds.put(portName, kind);
        return new FilterPort(portName, kind, port);
    }

    @Override
    public long linkState() {
        return server.registry.changes();
    }

    @Override
    public void readMidi(long buffer, MidiQueue queue) {
        MidiSequence.read(buffer, queue);
    }

    @Override
    public void activate(Cycle cycle) throws DeviceException {
        Calls.InCycle.load();
        Events.Cycle process = (data, now) -> run(cycle, now);
        connect(Map.of(PROCESS, process));
    }

    /** Joins the graph only to hold its quantum and see its clock. No Java runs in the cycle. */
    void activateIdle() throws DeviceException {
        connect(Map.of());
    }

    private void connect(Map<Integer, Callback> inCycle) throws DeviceException {
        Map<Integer, Callback> callbacks = new HashMap<>(inCycle);
        callbacks.put(IO_CHANGED, (Events.AreaChanged) (data, port, id, area, size) -> {
            if (port == null && id == IO_POSITION) {
                position = Pointer.nativeValue(area);
            }
        });
        int result = server.locked(() -> {
            server.calls.pw_filter_add_listener(
                    filter(), server.structs.zeroed(), server.structs.events(EVENTS_VERSION, callbacks), null);
            return server.calls.pw_filter_connect(filter(), RT_PROCESS, null, 0);
        });
        if (result < 0) {
            throw new DeviceException("PipeWire refused to run Apse");
        }
        server.await(this::findPorts, "PipeWire refused to run Apse");
    }

    private boolean findPorts() {
        int node = server.locked(() -> server.calls.pw_filter_get_node_id(filter()));
        portKinds.forEach((portName, kind) -> server.registry.portsOf(node, kind).stream()
                .filter(port -> port.text("port.name").equals(portName))
                .forEach(port -> portIds.put(portName, port.id())));
        return node != -1 && portIds.size() == portKinds.size();
    }

    private void run(Cycle cycle, long now) {
        if (now == 0) {
            return;
        }
        int frames = NativeMemory.ALL.getInt(now + CLOCK_DURATION);
        int clock = NativeMemory.ALL.getInt(now + CLOCK_ID);
        long start = framesAt(now);
        boolean afterGap = clock == lastClock && start > expectedPosition;
        lastClock = clock;
        expectedPosition = start + frames;
        cycle.run(frames, afterGap);
    }

    @Override
    public void close() {
        Pointer node = filter;
        if (node != null) {
            server.run(() -> server.calls.pw_filter_destroy(node));
        }
        server.close();
    }

    private final class FilterPort extends NodePort implements Port {
        private final long address;

        FilterPort(String portName, PortKind kind, long address) {
            super(server, portName, kind, () -> portIds.getOrDefault(portName, -1));
            this.address = address;
        }

        @Override
        public long buffer(int frames) {
            return Calls.InCycle.pw_filter_get_dsp_buffer(address, frames);
        }
    }
}
