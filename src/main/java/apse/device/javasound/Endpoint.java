package apse.device.javasound;

import apse.device.Device;
import apse.device.InputChannels;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Selection;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import org.jspecify.annotations.Nullable;

/** The channels of one device that a request means, and the way to open them at their best format. */
record Endpoint(SoundSystem system, Device device, Direction direction, InputChannels channels) {
    /** Bits and bytes of a sample, best first. Java Sound has no float lines. */
    private static final int[][] SAMPLE_SIZES = {{32, 4}, {24, 3}, {24, 4}, {16, 2}};

    static Endpoint find(SoundSystem system, Direction direction, @Nullable String name, InputChannels wanted)
            throws DeviceException {
        List<Device> devices = system.devices(direction);
        if (name == null && devices.isEmpty()) {
            throw new DeviceException("There is no sound " + direction.noun() + ": " + system.whyNone(direction));
        }
        Device device = name == null ? devices.get(0) : Selection.named(name, devices, direction);
        return new Endpoint(system, device, direction, Selection.channels(wanted, device));
    }

    String label() {
        return direction.label(device.name());
    }

    int ownRate() {
        return system.ownRate(device, direction);
    }

    PcmLine open(int rate, int ringFrames) throws DeviceException {
        DeviceException refusal = new DeviceException(label() + " offers no format of 16 bits or more");
        for (int[] size : SAMPLE_SIZES) {
            // Never one channel of several, as the system would mix them down.
            int needed = Math.max(channels.first() + channels.count(), Math.min(2, device.channels()));
            AudioFormat format = format(rate, size, needed);
            if (!system.offers(device, direction, format)) {
                format = format(rate, size, device.channels());
            }
            if (system.offers(device, direction, format)) {
                try {
                    int ringBytes = ringFrames * format.getFrameSize();
                    return new PcmLine(system.open(device, direction, format, ringBytes), direction, format, channels);
                } catch (DeviceException e) {
                    refusal = e;
                }
            }
        }
        throw refusal;
    }

    private static AudioFormat format(int rate, int[] size, int count) {
        return new AudioFormat(AudioFormat.Encoding.PCM_SIGNED, rate, size[0], count, size[1] * count, rate, false);
    }
}
