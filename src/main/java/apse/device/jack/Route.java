package apse.device.jack;

import apse.device.Device;
import apse.device.DeviceRequest;
import apse.device.InputChannels;
import apse.device.stream.DefaultDevices;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Selection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The ports that a request means, where each JACK client is a device. Each list is left and right, which are one and
 * the same port on a mono device; there are no sources when the input is closed.
 */
record Route(List<String> sources, List<String> sinks) {
    static Route find(Client client, DeviceRequest request, DefaultDevices defaults) throws DeviceException {
        List<String> sinks = pair(client, Direction.OUTPUT, request.output(), InputChannels.STEREO, defaults);
        InputChannels channels = request.channels();
        return new Route(
                channels.isOpen() ? pair(client, Direction.INPUT, request.input(), channels, defaults) : List.of(),
                sinks);
    }

    static List<Device> devices(List<String> ports) {
        return byClient(ports).entrySet().stream()
                .map(entry -> new Device(entry.getKey(), entry.getValue().size()))
                .toList();
    }

    /** Only a port that has gone is a failure. Links that the user moves in a patchbay stay as they are. */
    void requirePresent(Client client) throws DeviceException {
        for (Direction direction : Direction.values()) {
            List<String> present = client.ports(direction);
            for (String port : direction == Direction.INPUT ? sources : sinks) {
                if (!present.contains(port)) {
                    throw DeviceException.absent(direction, clientOf(port));
                }
            }
        }
    }

    private static List<String> pair(
            Client client, Direction direction, @Nullable String name, InputChannels wanted, DefaultDevices defaults)
            throws DeviceException {
        List<String> ports = name == null ? client.physicalPorts(direction) : client.ports(direction);
        if (name == null && ports.isEmpty()) {
            throw new DeviceException("The JACK server has no physical " + direction.noun());
        }
        Device device = name == null
                ? defaults.among(devices(ports), direction)
                : Selection.named(name, devices(ports), direction);
        List<String> own = byClient(ports).getOrDefault(device.name(), List.of());
        InputChannels channels = Selection.channels(wanted, device);
        return List.of(own.get(channels.first()), own.get(channels.first() + channels.count() - 1));
    }

    private static Map<String, List<String>> byClient(List<String> ports) {
        return ports.stream().collect(Collectors.groupingBy(Route::clientOf, LinkedHashMap::new, Collectors.toList()));
    }

    private static String clientOf(String port) {
        return port.substring(0, Math.max(0, port.indexOf(':')));
    }
}
