package apse.device;

import java.util.List;

/**
 * The devices of one back end at one moment.
 *
 * @param midiInputs the ports of a sound server that can be linked to Apse's own MIDI port
 */
public record DeviceList(List<Device> inputs, List<Device> outputs, List<String> midiInputs) {
    public DeviceList {
        inputs = List.copyOf(inputs);
        outputs = List.copyOf(outputs);
        midiInputs = List.copyOf(midiInputs);
    }

    public DeviceList(List<Device> inputs, List<Device> outputs) {
        this(inputs, outputs, List.of());
    }
}
