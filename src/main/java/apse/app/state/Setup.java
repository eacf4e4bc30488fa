package apse.app.state;

import apse.device.Backend;
import apse.device.DeviceRequest;
import apse.device.InputChannels;
import apse.device.OutputChannels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How Apse is wired to the world, as against how it sounds.
 *
 * @param directMonitoring the player hears the dry sound from the interface, so Apse plays the room alone, early
 * @param midiPorts the MIDI ports that the musician has chosen, or null in settings from before there was a choice
 */
public record Setup(
        DeviceRequest devices,
        boolean directMonitoring,
        @Nullable RoundTrip measured,
        @Nullable List<String> midiPorts) {
    public static final Setup DEFAULT = new Setup(
            new DeviceRequest(
                    Backend.JAVA_SOUND, null, null, InputChannels.STEREO, DeviceRequest.AUTO, DeviceRequest.AUTO),
            false,
            null);

    public Setup(DeviceRequest devices, boolean directMonitoring, @Nullable RoundTrip measured) {
        this(devices, directMonitoring, measured, null);
    }

    /** Device names belong to a back end, so another one starts from its defaults. */
    public Setup withBackend(Backend backend) {
        return backend == devices.backend()
                ? this
                : with(new DeviceRequest(backend, null, null, InputChannels.STEREO, devices.rate(), devices.buffer()));
    }

    public Setup withInput(@Nullable String name, InputChannels channels) {
        return with(new DeviceRequest(
                devices.backend(),
                name,
                devices.output(),
                channels,
                devices.rate(),
                devices.buffer(),
                devices.outputChannels()));
    }

    public Setup withOutput(@Nullable String name) {
        return withOutput(name, OutputChannels.STEREO);
    }

    public Setup withOutput(@Nullable String name, OutputChannels channels) {
        return with(new DeviceRequest(
                devices.backend(),
                devices.input(),
                name,
                devices.channels(),
                devices.rate(),
                devices.buffer(),
                channels));
    }

    public Setup withTiming(int rate, int buffer) {
        return with(new DeviceRequest(
                devices.backend(),
                devices.input(),
                devices.output(),
                devices.channels(),
                rate,
                buffer,
                devices.outputChannels()));
    }

    public Setup withDirectMonitoring(boolean on) {
        return new Setup(devices, on, measured, midiPorts);
    }

    public Setup withMeasured(RoundTrip roundTrip) {
        return new Setup(devices, directMonitoring, roundTrip, midiPorts);
    }

    public Setup withMidiPorts(List<String> ports) {
        return new Setup(devices, directMonitoring, measured, List.copyOf(ports));
    }

    private Setup with(DeviceRequest next) {
        return new Setup(next, directMonitoring, measured, midiPorts);
    }
}
