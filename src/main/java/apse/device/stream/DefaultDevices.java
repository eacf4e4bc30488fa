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
    private final Map<Direction, String> names = new EnumMap<>(Direction.class);

    /** The system's own choice comes first in {@code devices}, which is not empty. */
    public Device among(List<Device> devices, Direction direction) throws DeviceException {
        String name = names.computeIfAbsent(direction, unknown -> devices.get(0).name());
        return devices.stream()
                .filter(device -> device.name().equals(name))
                .findFirst()
                .orElseThrow(() -> DeviceException.absent(direction, name));
    }
}
