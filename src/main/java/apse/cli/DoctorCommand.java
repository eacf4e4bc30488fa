package apse.cli;

import apse.app.report.Checkup;
import apse.app.report.Report;
import apse.app.report.Versions;
import apse.app.state.Folders;
import apse.app.store.SettingsFile;
import apse.device.Backend;
import apse.device.DeviceRequest;
import apse.log.Entry;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "doctor", description = "Check this computer's sound set-up, and say how to mend what is wrong.")
final class DoctorCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws JsonProcessingException {
        Folders folders = Folders.ofThisUser();
        DeviceRequest chosen =
                new SettingsFile(folders).read(warning -> {}).setup().devices();
        Report report = Checkup.run(folders, chosen, Backend::devices);
        (json ? List.of(toJson(report)) : report.lines()).forEach(line -> Terminal.print(spec, line));
        return 0;
    }

    private static String toJson(Report report) throws JsonProcessingException {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode root = mapper.createObjectNode()
                .put("version", Versions.APSE)
                .put("java", Versions.java())
                .put("system", Versions.system())
                .put("kernel", report.kernel())
                .put("real_time", report.realTime())
                .put("settings", report.settings().toString())
                .put("log", report.log().toString());
        ObjectNode systems = root.putObject("sound_systems");
        for (Report.SoundSystem system : report.soundSystems()) {
            ObjectNode devices = mapper.valueToTree(DevicesCommand.toMap(system.devices()));
            systems.set(system.backend().id(), devices.put("problem", system.problem()));
        }
        root.putPOJO("midi_inputs", report.midiInputs()).putPOJO("problems", report.problems());
        ArrayNode faults = root.putArray("recent_faults");
        for (Entry fault : report.faults()) {
            faults.addObject()
                    .put("time", fault.time())
                    .put("level", fault.level().name().toLowerCase(Locale.ROOT))
                    .put("text", fault.text())
                    .putPOJO("trace", fault.trace());
        }
        return mapper.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(root);
    }
}
