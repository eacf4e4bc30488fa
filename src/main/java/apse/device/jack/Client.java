package apse.device.jack;

import apse.device.graph.GraphClient;
import apse.device.graph.MidiQueue;
import apse.device.graph.Peer;
import apse.device.graph.PortKind;
import apse.device.pipewire.PipeWire;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Foreign;
import apse.device.stream.JackClients;
import apse.device.stream.JackMessages;
import apse.device.stream.Stream;
import apse.device.stream.Threads;
import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary.JackOptions;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary.JackPortFlags;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary.JackProcessCallback;
import org.jaudiolibs.jnajack.lowlevel.JackLibraryDirect;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a running server, through JNAJack's low-level binding.
 *
 * <p>Its high-level client is avoided for two reasons. Its views of the ports do not follow a change of period. And it
 * runs Java on libjack's notification thread, which libjack cancels at any instruction when a client closes, taking the
 * JVM with it. So there is no callback here but the cycle's, and everything else is polled.
 */
final class Client implements GraphClient {
    private static final Optional<JackLibrary> LIBRARY = load();
    private static final long LAST_NOTIFICATIONS_MILLIS = 250;
    /** The names of this process's clients. */
    private static final Set<String> OPEN = ConcurrentHashMap.newKeySet();
    /** In the name of a client that ALSA's JACK plugin has made for Java Sound in this process. */
    private static final String PLUGIN_MARK = "." + ProcessHandle.current().pid() + ".";

    private final JackLibrary jack;
    private final JackLibrary._jack_client handle;
    private final String name;
    private final List<JackPort> own = new ArrayList<>();
    /** A {@code jack_midi_event_t}: the frame at 0, the size at 8 and the address of the bytes at 16. */
    private final Memory midiEvent = new Memory(24);

    /** Held, as a callback that is collected is freed. */
    private @Nullable JackProcessCallback callback;

    private Foreign.@Nullable Callback foreignCallback;
    private @Nullable Stream announced;

    private Client(JackLibrary jack, JackLibrary._jack_client handle) {
        this.jack = jack;
        this.handle = handle;
        name = jack.jack_get_client_name(handle);
        OPEN.add(name);
    }

    private static Optional<JackLibrary> load() {
        try {
            JackLibrary library = new JackLibraryDirect();
            JackMessages.silence();
            JackCycleCalls.load();
            return Optional.of(library);
        } catch (LinkageError e) {
            return Optional.empty();
        }
    }

    static boolean isInstalled() {
        return LIBRARY.isPresent();
    }

    static Client open(String name) throws DeviceException {
        JackLibrary jack =
                LIBRARY.orElseThrow(() -> new DeviceException("JACK is not installed: its library was not found"));
        JackClients.awaitSafeToOpen();
        JackLibrary._jack_client handle =
                jack.jack_client_open(name, JackOptions.JackNoStartServer, new IntByReference());
        if (handle == null) {
            boolean onPipeWire =
                    PipeWire.isInstalled() && PipeWire.driver().problem().isEmpty();
            throw new DeviceException("The JACK server is not running"
                    + (onPipeWire ? "; this desktop has PipeWire, so choose that as the sound system" : ""));
        }
        return new Client(jack, handle);
    }

    @Override
    public String title() {
        return "The JACK server";
    }

    /** It could only be learned in a callback. A stream sees its cycles stop instead. */
    @Override
    public void requireAlive() {}

    @Override
    public int rate() {
        return JackCycleCalls.jack_get_sample_rate(Pointer.nativeValue(handle.getPointer()));
    }

    @Override
    public int period() {
        return JackCycleCalls.jack_get_buffer_size(Pointer.nativeValue(handle.getPointer()));
    }

    /** A loop through another client, which reports no latency, still takes one period. */
    @Override
    public int roundTripFrames() {
        return Math.max(period(), latencyOf(PortKind.SOUND_IN) + latencyOf(PortKind.SOUND_OUT));
    }

    private int latencyOf(PortKind kind) {
        return own.stream()
                .filter(port -> port.kind() == kind)
                .findFirst()
                .map(JackPort::latencyFrames)
                .orElse(0);
    }

    @Override
    public List<Peer> peers(PortKind kind) {
        Map<String, Long> serials = new HashMap<>();
        List<Peer> peers = new ArrayList<>();
        for (String port : ports(kind, 0)) {
            String client = clientOf(port);
            // With its monitor option, a server repeats its outputs as ports of the card that are not physical.
            boolean offered = !port.startsWith("system:monitor_");
            long serial = serials.computeIfAbsent(client, this::serialOf);
            peers.add(new Peer(client, port.substring(client.length() + 1), "", offered, serial));
        }
        return peers;
    }

    private static String clientOf(String port) {
        return port.substring(0, port.indexOf(':'));
    }

    /** The server counts its clients' UUIDs up, where a port's is only its place in a table, which is used again. */
    private long serialOf(String client) {
        Pointer uuid = JackCycleCalls.jack_get_uuid_for_client_name(Pointer.nativeValue(handle.getPointer()), client);
        if (uuid == null) {
            return 0;
        }
        long serial = uuid.getString(0).hashCode();
        jack.jack_free(uuid);
        return serial;
    }

    @Override
    public long linkState() {
        long state = 0;
        for (JackPort port : own) {
            state = state << Byte.SIZE ^ port.linkCount();
        }
        return state;
    }

    @Override
    public Optional<String> defaultDevice(Direction direction) {
        return ports(PortKind.of(direction), JackPortFlags.JackPortIsPhysical).stream()
                .findFirst()
                .map(Client::clientOf);
    }

    private List<String> ports(PortKind kind, int flags) {
        int way = kind.isInput() ? JackPortFlags.JackPortIsOutput : JackPortFlags.JackPortIsInput;
        return names(jack, jack.jack_get_ports(handle, null, type(kind), new NativeLong(way | flags))).stream()
                .filter(port ->
                        !OPEN.contains(clientOf(port)) && !clientOf(port).contains(PLUGIN_MARK))
                .toList();
    }

    /** Reads a list that libjack has made, and frees it. */
    static List<String> names(JackLibrary jack, @Nullable Pointer array) {
        if (array == null) {
            return List.of();
        }
        String[] names = array.getStringArray(0);
        jack.jack_free(array);
        return List.of(names);
    }

    private static String type(PortKind kind) {
        return kind == PortKind.MIDI_IN ? JackLibrary.JACK_DEFAULT_MIDI_TYPE : JackLibrary.JACK_DEFAULT_AUDIO_TYPE;
    }

    @Override
    public Port register(String portName, PortKind kind) throws DeviceException {
        int flag = kind.isInput() ? JackPortFlags.JackPortIsInput : JackPortFlags.JackPortIsOutput;
        JackLibrary._jack_port port =
                jack.jack_port_register(handle, portName, type(kind), new NativeLong(flag), new NativeLong(0));
        if (port == null) {
            throw new DeviceException("The JACK server has no room for more ports");
        }
        JackPort registered = new JackPort(jack, handle, port, portName, kind);
        own.add(registered);
        return registered;
    }

    @Override
    public void readMidi(long buffer, MidiQueue queue) {
        int count = JackCycleCalls.eventCount(buffer);
        for (int i = 0; i < count; i++) {
            if (JackCycleCalls.jack_midi_event_get(Pointer.nativeValue(midiEvent), buffer, i) == 0) {
                queue.addBytes(midiEvent.getInt(0), midiEvent.getLong(16), midiEvent.getLong(8));
            }
        }
    }

    @Override
    public void activate(Cycle cycle) throws DeviceException {
        if (setCycle(cycle) != 0 || jack.jack_activate(handle) != 0) {
            throw new DeviceException("The JACK server refused to run Apse");
        }
    }

    private int setCycle(Cycle cycle) {
        if (Foreign.IS_THERE) {
            foreignCallback = new Foreign.Callback(frames -> cycle.run(frames, false));
            return JackCycleCalls.jack_set_process_callback(
                    Pointer.nativeValue(handle.getPointer()), foreignCallback.address(), 0);
        }
        callback = frames -> {
            cycle.run(frames, false);
            return 0;
        };
        Native.setCallbackThreadInitializer(callback, new CallbackThreadInitializer(true, false, "apse-jack"));
        return jack.jack_set_process_callback(handle, callback, null);
    }

    @Override
    public void announce(Stream stream, LongSupplier progress) {
        announced = stream;
        JackClients.add(stream, progress);
    }

    /**
     * A server that is shutting down leaves requests waiting, and drops them just before its last notifications. If
     * closing cancels the thread that handles those, libjack's lock stays taken and no client opens again.
     */
    @Override
    public void close() {
        boolean serverIsLeaving = jack.jack_deactivate(handle) != 0;
        if (serverIsLeaving) {
            Threads.sleep(LAST_NOTIFICATIONS_MILLIS);
        }
        jack.jack_client_close(handle);
        OPEN.remove(name);
        if (foreignCallback != null) {
            foreignCallback.retire();
        }
        if (announced != null) {
            JackClients.remove(announced);
        }
    }
}
