package apse.device;

import java.util.List;

/** The devices of one back end at one moment. */
public record DeviceList(List<Device> inputs, List<Device> outputs) {
    public DeviceList {
        inputs = List.copyOf(inputs);
        outputs = List.copyOf(outputs);
    }
}
