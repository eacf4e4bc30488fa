package apse.device.jack;

import apse.device.Device;
import apse.device.InputChannels;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Selection;
import apse.device.stream.Threads;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jaudiolibs.jnajack.Jack;
import org.jaudiolibs.jnajack.JackClient;
import org.jaudiolibs.jnajack.JackException;
import org.jaudiolibs.jnajack.JackOptions;
import org.jaudiolibs.jnajack.JackPortFlags;
import org.jaudiolibs.jnajack.JackPortType;
import org.jaudiolibs.jnajack.JackStatus;
import org.jspecify.annotations.Nullable;

/** One client's view of a running server, in which every other client is a device. */
record JackServer(Jack jack, JackClient client) implements AutoCloseable {
    static final String GONE = "The JACK server has stopped";

    static JackServer connect(String clientName) throws DeviceException {
        Jack jack = JackLoader.jack()
                .orElseThrow(() -> new DeviceException("JACK is not installed: its library was not found"));
        try {
            return new JackServer(
                    jack,
                    jack.openClient(
                            clientName, EnumSet.of(JackOptions.JackNoStartServer), EnumSet.noneOf(JackStatus.class)));
        } catch (JackException e) {
            throw new DeviceException("The JACK server is not running");
        }
    }

    List<Device> devices(Direction direction) throws JackException {
        return byClient(ports(direction, EnumSet.noneOf(JackPortFlags.class))).entrySet().stream()
                .map(entry -> new Device(entry.getKey(), entry.getValue().size()))
                .toList();
    }

    /** The ports for the left and the right side, which are one and the same on a mono device. */
    List<String> pair(Direction direction, @Nullable String name, InputChannels wanted)
            throws JackException, DeviceException {
        List<String> ports;
        Device device;
        if (name == null) {
            ports = ports(direction, EnumSet.of(JackPortFlags.JackPortIsPhysical));
            if (ports.isEmpty()) {
                throw new DeviceException("The JACK server has no physical " + direction.noun());
            }
            device = new Device(clientOf(ports.get(0)), ports.size());
        } else {
            device = Selection.named(name, devices(direction), direction);
            ports = byClient(ports(direction, EnumSet.noneOf(JackPortFlags.class)))
                    .getOrDefault(device.name(), List.of());
        }
        InputChannels channels = Selection.channels(wanted, new Device(device.name(), ports.size()));
        return List.of(ports.get(channels.first()), ports.get(channels.first() + channels.count() - 1));
    }

    private List<String> ports(Direction direction, EnumSet<JackPortFlags> flags) throws JackException {
        // Our input is another client's output.
        flags.add(direction == Direction.INPUT ? JackPortFlags.JackPortIsOutput : JackPortFlags.JackPortIsInput);
        return Arrays.stream(jack.getPorts(client, null, JackPortType.AUDIO, flags))
                .filter(port -> !clientOf(port).equals(client.getName()))
                .toList();
    }

    private static Map<String, List<String>> byClient(List<String> ports) {
        return ports.stream()
                .collect(Collectors.groupingBy(JackServer::clientOf, LinkedHashMap::new, Collectors.toList()));
    }

    static String clientOf(String port) {
        return port.substring(0, Math.max(0, port.indexOf(':')));
    }

    @Override
    public void close() {
        Threads.closeWithoutHanging(client::close);
    }
}
