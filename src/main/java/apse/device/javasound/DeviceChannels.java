package apse.device.javasound;

import apse.device.Device;
import apse.device.InputChannels;
import apse.device.OutputChannels;
import apse.device.graph.Route;
import apse.device.pipewire.PluginWiring;
import apse.device.stream.DefaultDevices;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import org.jspecify.annotations.Nullable;

/**
 * The channels of one device that a request means, and the way to open them at their best format.
 *
 * @param wiring what links the line to the real device, if this one leads to PipeWire
 */
record DeviceChannels(
        SoundSystem system,
        Device device,
        Direction direction,
        InputChannels channels,
        @Nullable PluginWiring wiring) {
    /** Bits and bytes of a sample, best first. Java Sound has no float lines. */
    private static final int[][] SAMPLE_SIZES = {{32, 4}, {24, 3}, {24, 4}, {16, 2}};

    static DeviceChannels find(
            SoundSystem system,
            Direction direction,
            @Nullable String name,
            InputChannels wanted,
            DefaultDevices defaults)
            throws DeviceException {
        Device device = device(system, direction, name, defaults);
        return new DeviceChannels(system, device, direction, Selection.channels(wanted, device), null);
    }

    static DeviceChannels findOutput(
            SoundSystem system, @Nullable String name, OutputChannels wanted, DefaultDevices defaults)
            throws DeviceException {
        Device device = device(system, Direction.OUTPUT, name, defaults);
        OutputChannels channels = Selection.channels(wanted, device);
        return new DeviceChannels(
                system, device, Direction.OUTPUT, new InputChannels(channels.first(), channels.count()), null);
    }

    boolean isPipeWire() {
        return system.isPipeWire(device, direction);
    }

    /** A line of just the route's channels, which are chosen by linking. */
    DeviceChannels wired(PluginWiring through, Route route) {
        through.add(route);
        int count = route.ports().size();
        Device line = new Device(device.name(), count, route.device().title(), List.of());
        return new DeviceChannels(system, line, direction, new InputChannels(0, count), through);
    }

    private static Device device(
            SoundSystem system, Direction direction, @Nullable String name, DefaultDevices defaults)
            throws DeviceException {
        List<Device> devices = system.devices(direction);
        if (name == null && devices.isEmpty()) {
            throw none(system, direction);
        }
        return name == null ? defaults.among(devices, direction) : Selection.named(name, devices, direction);
    }

    static DeviceException none(SoundSystem system, Direction direction) {
        return new DeviceException("There is no sound " + direction.noun() + ": " + system.whyNone(direction));
    }

    String label() {
        return direction.label(device.title());
    }

    /** ALSA's default device can be a plugin that is a JACK client. */
    boolean mayBeJack() {
        return wiring == null && device.name().endsWith(JdkSoundSystem.ALSA_DEFAULT);
    }

    int ownRate() {
        return wiring == null
                ? system.ownRate(device, direction)
                : wiring.graph().rate();
    }

    PcmLine open(int rate, int ringFrames) throws DeviceException {
        List<AudioFormat> formats = formats(rate);
        PcmLine line = openFirst(formats, ringFrames);
        if (!line.format().equals(formats.get(0))) {
            // A device that woke up between two tries would otherwise be left at the worse format.
            line.close();
            line = openFirst(formats, ringFrames);
        }
        return line;
    }

    /** An open line carries no sound until this is done. */
    void link() throws DeviceException {
        if (wiring != null) {
            wiring.link(direction);
        }
    }

    private PcmLine openFirst(List<AudioFormat> formats, int ringFrames) throws DeviceException {
        DeviceException refusal = new DeviceException(label() + " offers no format of 16 bits or more");
        for (AudioFormat format : formats) {
            try {
                int ringBytes = ringFrames * format.getFrameSize();
                PluginWiring.Opening<SoundSystem.RawLine> opening =
                        () -> system.open(device, direction, format, ringBytes);
                SoundSystem.RawLine raw =
                        wiring == null ? opening.open() : wiring.open(direction, format.getFrameSize(), opening);
                return new PcmLine(raw, direction, format, channels);
            } catch (DeviceException e) {
                refusal = e;
            }
        }
        throw refusal;
    }

    private List<AudioFormat> formats(int rate) {
        // Never one channel of several, as the system would mix them down.
        int needed = Math.max(channels.first() + channels.count(), Math.min(2, device.channels()));
        return Arrays.stream(SAMPLE_SIZES)
                .flatMap(size -> Stream.of(format(rate, size, needed), format(rate, size, device.channels()))
                        .filter(format -> system.offers(device, direction, format))
                        .limit(1))
                .toList();
    }

    private static AudioFormat format(int rate, int[] size, int count) {
        return new AudioFormat(AudioFormat.Encoding.PCM_SIGNED, rate, size[0], count, size[1] * count, rate, false);
    }
}
