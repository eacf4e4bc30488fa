package apse.device.stream;

import apse.device.Device;
import apse.device.InputChannels;
import apse.device.OutputChannels;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Turns the names and channels of a request into those of a real device. */
public final class Selection {
    private Selection() {}

    /** The device with exactly this name or model, or else the only one whose name or model contains it in any case. */
    public static Device named(String name, List<Device> devices, Direction direction) throws DeviceException {
        for (Device device : devices) {
            if (device.name().equals(name)) {
                return device;
            }
        }
        List<Device> ofThatModel = devices.stream()
                .filter(device -> !name.isEmpty() && device.model().equals(name))
                .toList();
        if (ofThatModel.size() == 1) {
            return ofThatModel.get(0);
        }
        String part = name.toLowerCase(Locale.ROOT);
        List<Device> matches = devices.stream()
                .filter(device -> !part.isBlank()
                        && device.title().toLowerCase(Locale.ROOT).contains(part))
                .toList();
        if (matches.isEmpty()) {
            throw DeviceException.absent(direction, name);
        }
        if (matches.size() > 1) {
            String names = matches.stream().map(Device::title).collect(Collectors.joining("\", \"", "\"", "\""));
            throw new DeviceException(direction.label(name) + " could be any of " + names);
        }
        return matches.get(0);
    }

    /** The channels to take from an input. */
    public static InputChannels channels(InputChannels wanted, Device input) throws DeviceException {
        return new InputChannels(wanted.first(), count(wanted.first(), wanted.count(), input, Direction.INPUT));
    }

    /** The channels of an output to play through. */
    public static OutputChannels channels(OutputChannels wanted, Device output) throws DeviceException {
        return new OutputChannels(wanted.first(), count(wanted.first(), wanted.count(), output, Direction.OUTPUT));
    }

    private static int count(int first, int count, Device device, Direction direction) throws DeviceException {
        if (first == 0 && count == 2 && device.channels() == 1) {
            return 1;
        }
        long last = (long) first + count;
        if (last > device.channels()) {
            throw new DeviceException(
                    direction.label(device.name()) + " has no channel " + last + ": it has " + device.channels());
        }
        return count;
    }
}
