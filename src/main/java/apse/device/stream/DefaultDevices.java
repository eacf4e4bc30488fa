package apse.device.stream;

import apse.device.Device;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The devices that "the default" first meant. When one goes, the system's next choice may be a microphone beside the
 * speakers, so it is waited for instead.
 */
public final class DefaultDevices {
    private final Map<Direction, Device> names = new EnumMap<>(Direction.class);

    /** Whether "the default" has been given a meaning. */
    public boolean knows(Direction direction) {
        return names.containsKey(direction);
    }

    /** The system's own choice comes first in {@code devices}, which may be empty only once that is known. */
    public Device among(List<Device> devices, Direction direction) throws DeviceException {
        Device first = names.computeIfAbsent(direction, unknown -> devices.get(0));
        return devices.stream()
                .filter(device -> device.name().equals(first.name()))
                .findFirst()
                .orElseThrow(() -> DeviceException.absent(direction, first.title()));
    }
}
