package apse.device.graph;

import apse.device.Device;
import apse.device.InputChannels;
import apse.device.OutputChannels;
import apse.device.stream.DefaultDevices;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Selection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one or two ports of a device that a request means.
 *
 * @param ports their full names
 */
public record Route(Direction direction, Device device, List<String> ports) {
    public static Route input(Graph graph, @Nullable String name, InputChannels wanted, DefaultDevices defaults)
            throws DeviceException {
        Device device = find(graph, Direction.INPUT, name, defaults);
        InputChannels channels = Selection.channels(wanted, device);
        return of(Direction.INPUT, device, channels.first(), channels.count());
    }

    public static Route output(Graph graph, @Nullable String name, OutputChannels wanted, DefaultDevices defaults)
            throws DeviceException {
        Device device = find(graph, Direction.OUTPUT, name, defaults);
        OutputChannels channels = Selection.channels(wanted, device);
        return of(Direction.OUTPUT, device, channels.first(), channels.count());
    }

    /** Each card or program with ports that way. The system's default comes first. */
    public static List<Device> devices(Graph graph, Direction direction) {
        String preferred = graph.defaultDevice(direction).orElse("");
        return graph.peers(PortKind.of(direction)).stream()
                .filter(Peer::offered)
                .collect(Collectors.groupingBy(Peer::device, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(ports -> new Device(
                        ports.get(0).device(),
                        ports.size(),
                        ports.get(0).model(),
                        ports.stream().map(Peer::channel).toList()))
                .sorted(Comparator.comparing(device -> !device.name().equals(preferred)))
                .toList();
    }

    /** Only a port that has gone is a failure. Links that the user moves in a patchbay stay as they are. */
    public void requirePresent(Graph graph) throws DeviceException {
        List<String> present =
                graph.peers(PortKind.of(direction)).stream().map(Peer::name).toList();
        if (!present.containsAll(ports)) {
            throw DeviceException.absent(direction, device.title());
        }
    }

    private static Route of(Direction direction, Device device, int first, int count) {
        List<String> channels = device.channelNames().subList(first, first + count);
        return new Route(
                direction,
                device,
                channels.stream().map(channel -> device.name() + ":" + channel).toList());
    }

    private static Device find(Graph graph, Direction direction, @Nullable String name, DefaultDevices defaults)
            throws DeviceException {
        List<Device> devices = devices(graph, direction);
        if (name != null) {
            return Selection.named(name, devices, direction);
        }
        Optional<String> preferred = graph.defaultDevice(direction);
        boolean hasDefault = devices.stream().anyMatch(device -> preferred.equals(Optional.of(device.name())));
        if (!hasDefault && !defaults.knows(direction)) {
            throw new DeviceException(graph.title() + " has no default " + direction.noun());
        }
        return defaults.among(devices, direction);
    }
}
