package apse.cli;

import apse.audiofile.FileProblems;
import apse.device.Backend;
import apse.device.Device;
import apse.device.DeviceList;
import apse.device.MidiInputs;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "devices", description = "List the inputs, outputs and MIDI ports.", mixinStandardHelpOptions = true)
final class DevicesCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws JsonProcessingException {
        Map<Backend, DeviceList> backends = new LinkedHashMap<>();
        Backend.available().forEach(backend -> backends.put(backend, backend.devices()));
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(toJson(backends, MidiInputs.names()));
        } else {
            print(out, backends, MidiInputs.names());
        }
        out.flush();
        return 0;
    }

    static String toJson(Map<Backend, DeviceList> backends, List<String> midi) throws JsonProcessingException {
        Map<String, Object> root = new LinkedHashMap<>();
        backends.forEach((backend, devices) -> root.put(backend.id(), devices));
        root.put("midi_inputs", midi);
        return new ObjectMapper().writeValueAsString(root);
    }

    static void print(PrintWriter out, Map<Backend, DeviceList> backends, List<String> midi) {
        backends.forEach((backend, devices) -> {
            section(out, backend.title() + " inputs", describe(devices.inputs()));
            section(out, backend.title() + " outputs", describe(devices.outputs()));
        });
        section(out, "MIDI inputs", midi);
    }

    private static List<String> describe(List<Device> devices) {
        return devices.stream()
                .map(device -> device.name() + "  (" + device.channels()
                        + (device.channels() == 1 ? " channel)" : " channels)"))
                .toList();
    }

    private static void section(PrintWriter out, String title, List<String> lines) {
        out.println(title + (lines.isEmpty() ? ": none" : ":"));
        // A device chooses its own name, which must not steer the terminal.
        lines.forEach(line -> out.println("  " + FileProblems.printable(line)));
    }
}
