package apse.device.stream;

import apse.device.Device;
import apse.device.InputChannels;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Turns the names and channels of a request into those of a real device. */
public final class Selection {
    private Selection() {}

    /** The device with exactly this name, or else the only one whose name contains it in any case. */
    public static Device named(String name, List<Device> devices, Direction direction) throws DeviceException {
        for (Device device : devices) {
            if (device.name().equals(name)) {
                return device;
            }
        }
        String part = name.toLowerCase(Locale.ROOT);
        List<Device> matches = devices.stream()
                .filter(device -> !part.isBlank()
                        && device.name().toLowerCase(Locale.ROOT).contains(part))
                .toList();
        if (matches.isEmpty()) {
            throw DeviceException.absent(direction, name);
        }
        if (matches.size() > 1) {
            String names = matches.stream().map(Device::name).collect(Collectors.joining("\", \"", "\"", "\""));
            throw new DeviceException(direction.label(name) + " could be any of " + names);
        }
        return matches.get(0);
    }

    /** The channels to take from an input. */
    public static InputChannels channels(InputChannels wanted, Device input) throws DeviceException {
        if (wanted.equals(InputChannels.STEREO) && input.channels() == 1) {
            return new InputChannels(0, 1);
        }
        long last = (long) wanted.first() + wanted.count();
        if (last > input.channels()) {
            throw new DeviceException(
                    Direction.INPUT.label(input.name()) + " has no channel " + last + ": it has " + input.channels());
        }
        return wanted;
    }
}
