package apse.cli;

import apse.device.Backend;
import apse.device.Device;
import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.InputChannels;
import apse.device.MidiInputs;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "devices", description = "List the inputs, outputs and MIDI ports.")
final class DevicesCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Option(
            names = "--driver",
            paramLabel = "NAME",
            description = "Load this ASIO driver to list its channels. The others are listed as stereo.")
    private @Nullable String driver;

    @Override
    public Integer call() throws JsonProcessingException {
        if (driver != null) {
            DeviceRequest request = new DeviceRequest(
                    Backend.ASIO, null, driver, InputChannels.STEREO, DeviceRequest.AUTO, DeviceRequest.AUTO);
            Backend.ASIO.examine(request).ifPresent(problem -> {
                throw new IllegalArgumentException(problem);
            });
        }
        Map<Backend, DeviceList> backends = new LinkedHashMap<>();
        Backend.available().forEach(backend -> backends.put(backend, backend.devices()));
        List<String> midi = MidiInputs.names();
        List<String> lines = json ? List.of(toJson(backends, midi)) : lines(backends, midi);
        lines.forEach(line -> Terminal.print(spec, line));
        return 0;
    }

    static String toJson(Map<Backend, DeviceList> backends, List<String> midi) throws JsonProcessingException {
        Map<String, Object> root = new LinkedHashMap<>();
        backends.forEach((backend, devices) -> root.put(backend.id(), toMap(devices)));
        root.put("midi_inputs", midi);
        return new ObjectMapper()
                .writer()
                .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                .writeValueAsString(root);
    }

    static Map<String, Object> toMap(DeviceList devices) {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("inputs", devices.inputs().stream().map(DevicesCommand::toMap).toList());
        map.put("outputs", devices.outputs().stream().map(DevicesCommand::toMap).toList());
        if (!devices.midiInputs().isEmpty()) {
            map.put("midi_inputs", devices.midiInputs());
        }
        return map;
    }

    private static Map<String, Object> toMap(Device device) {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("name", device.name());
        map.put("channels", device.channels());
        if (!device.model().isEmpty()) {
            map.put("model", device.model());
        }
        if (!device.channelNames().isEmpty()) {
            map.put("channel_names", device.channelNames());
        }
        return map;
    }

    static List<String> lines(Map<Backend, DeviceList> backends, List<String> midi) {
        List<String> out = new ArrayList<>();
        backends.forEach((backend, devices) -> {
            section(out, backend.title() + " inputs", describe(devices.inputs()));
            section(out, backend.title() + " outputs", describe(devices.outputs()));
            if (!devices.midiInputs().isEmpty()) {
                section(out, backend.title() + " MIDI inputs", devices.midiInputs());
            }
        });
        section(out, "MIDI inputs", midi);
        return out;
    }

    private static List<String> describe(List<Device> devices) {
        return devices.stream()
                .map(device -> device.title() + "  (" + device.channels()
                        + (device.channels() == 1 ? " channel)" : " channels)"))
                .toList();
    }

    private static void section(List<String> out, String title, List<String> lines) {
        out.add(title + (lines.isEmpty() ? ": none" : ":"));
        lines.forEach(line -> out.add("  " + line));
    }
}
