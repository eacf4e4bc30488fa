package apse.device.jack;

import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.JackClients;
import apse.device.stream.JackMessages;
import apse.device.stream.Threads;
import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary.JackOptions;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary.JackPortFlags;
import org.jaudiolibs.jnajack.lowlevel.JackLibrary.JackProcessCallback;
import org.jaudiolibs.jnajack.lowlevel.JackLibraryDirect;

/**
 * One connection to a running server, through JNAJack's low-level binding.
 *
 * <p>Its high-level client is avoided for two reasons. Its views of the ports do not follow a change of period. And it
 * runs Java on libjack's notification thread, which libjack cancels at any instruction when a client closes, taking the
 * JVM with it. So there is no callback here but the cycle's, and everything else is polled.
 */
final class Client implements AutoCloseable {
    private static final Optional<JackLibrary> LIBRARY = load();
    private static final int CAPTURE_LATENCY = 0;
    private static final int PLAYBACK_LATENCY = 1;
    private static final long LAST_NOTIFICATIONS_MILLIS = 250;

    private final JackLibrary jack;
    private final JackLibrary._jack_client handle;
    private final String name;

    private Client(JackLibrary jack, JackLibrary._jack_client handle) {
        this.jack = jack;
        this.handle = handle;
        name = jack.jack_get_client_name(handle);
    }

    private static Optional<JackLibrary> load() {
        try {
            JackLibrary library = new JackLibraryDirect();
            JackMessages.silence();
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
            throw new DeviceException("The JACK server is not running");
        }
        return new Client(jack, handle);
    }

    int rate() {
        return jack.jack_get_sample_rate(handle);
    }

    int period() {
        return jack.jack_get_buffer_size(handle);
    }

    /** The full names of other clients' ports that can serve as our input or output. */
    List<String> ports(Direction direction) {
        return portsWith(peerFlag(direction));
    }

    List<String> physicalPorts(Direction direction) {
        return portsWith(peerFlag(direction) | JackPortFlags.JackPortIsPhysical);
    }

    private static int peerFlag(Direction direction) {
        return direction == Direction.INPUT ? JackPortFlags.JackPortIsOutput : JackPortFlags.JackPortIsInput;
    }

    private List<String> portsWith(int flags) {
        Pointer names = jack.jack_get_ports(handle, null, JackLibrary.JACK_DEFAULT_AUDIO_TYPE, new NativeLong(flags));
        if (names == null) {
            return List.of();
        }
        String[] ports = names.getStringArray(0);
        jack.jack_free(names);
        return Arrays.stream(ports).filter(port -> !port.startsWith(name + ":")).toList();
    }

    Port register(String portName, Direction direction) throws DeviceException {
        int flag = direction == Direction.INPUT ? JackPortFlags.JackPortIsInput : JackPortFlags.JackPortIsOutput;
        JackLibrary._jack_port port = jack.jack_port_register(
                handle, portName, JackLibrary.JACK_DEFAULT_AUDIO_TYPE, new NativeLong(flag), new NativeLong(0));
        if (port == null) {
            throw new DeviceException("The JACK server has no room for more ports");
        }
        return new Port(port, direction);
    }

    /** The caller has to keep the callback reachable until the client is closed. */
    void activate(JackProcessCallback cycle) throws DeviceException {
        Native.setCallbackThreadInitializer(cycle, new CallbackThreadInitializer(true, false, "apse-jack"));
        if (jack.jack_set_process_callback(handle, cycle, null) != 0 || jack.jack_activate(handle) != 0) {
            throw new DeviceException("The JACK server refused to run Apse");
        }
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
    }

    /** One of our own ports. */
    final class Port {
        private final JackLibrary._jack_port port;
        private final Direction direction;

        private Port(JackLibrary._jack_port port, Direction direction) {
            this.port = port;
            this.direction = direction;
        }

        void connect(String peer) throws DeviceException {
            String own = jack.jack_port_name(port);
            boolean input = direction == Direction.INPUT;
            // A patchbay may have made the link first, which JACK reports as a positive EEXIST.
            if (jack.jack_connect(handle, input ? peer : own, input ? own : peer) < 0) {
                throw new DeviceException(direction.label(peer) + " cannot be connected");
            }
        }

        /** Only valid during the cycle that asks for it. */
        Pointer buffer(int frames) {
            return jack.jack_port_get_buffer(port, frames);
        }

        int latencyFrames() {
            JackLibrary.jack_latency_range_t range = new JackLibrary.jack_latency_range_t();
            int mode = direction == Direction.INPUT ? CAPTURE_LATENCY : PLAYBACK_LATENCY;
            jack.jack_port_get_latency_range(port, mode, range);
            return range.max;
        }
    }
}
