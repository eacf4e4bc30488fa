package apse.app.report;

import apse.audiofile.FileProblems;
import apse.device.Backend;
import apse.device.Device;
import apse.device.DeviceList;
import apse.log.Entry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Checkup} has found.
 *
 * @param problems each with its cause and its remedy
 * @param faults the latest failures in the log, oldest first
 */
public record Report(
        String kernel,
        boolean realTime,
        Path settings,
        Path log,
        List<SoundSystem> soundSystems,
        List<String> midiInputs,
        List<String> problems,
        List<Entry> faults) {

    /** The log has the rest. */
    private static final int TRACE_LINES = 12;

    /** One sound system. Its problem says why it cannot be used, or not fully, with the remedy. */
    public record SoundSystem(
            Backend backend, DeviceList devices, @Nullable String problem) {}

    /** For reading, and for pasting into a message. No name can add a line of its own. */
    public List<String> lines() {
        List<String> out = new ArrayList<>();
        out.add("Apse       " + Versions.APSE);
        out.add("Java       " + Versions.java());
        out.add("System     " + Versions.system() + ", " + Runtime.getRuntime().availableProcessors() + " cores");
        out.add("Kernel     " + kernel);
        out.add("Real time  " + (realTime ? "allowed" : "not allowed"));
        out.add("Settings   " + settings);
        out.add("Log        " + log);
        soundSystems.forEach(system -> section(out, system.backend().title(), describe(system)));
        section(out, "MIDI inputs", midiInputs);
        section(
                out,
                "Problems",
                problems.stream().map(problem -> "- " + problem).toList());
        section(out, "Recent faults", describeFaults());
        return out.stream().map(FileProblems::printable).toList();
    }

    private List<String> describe(SoundSystem system) {
        List<String> out = new ArrayList<>();
        system.devices().inputs().forEach(device -> out.add("input   " + describe(device)));
        system.devices().outputs().forEach(device -> out.add("output  " + describe(device)));
        system.devices().midiInputs().forEach(port -> out.add("MIDI    " + port));
        if (system.problem() != null && !problems.contains(system.problem())) {
            out.add(system.problem());
        }
        return out;
    }

    private static String describe(Device device) {
        return device.title() + "  (" + device.channels() + (device.channels() == 1 ? " channel)" : " channels)");
    }

    private List<String> describeFaults() {
        List<String> out = new ArrayList<>();
        for (Entry fault : faults) {
            out.add(fault.time() + "  " + fault.text());
            if (fault.level() == Entry.Level.FAULT) {
                fault.trace().stream().limit(TRACE_LINES).forEach(line -> out.add("    " + line));
            }
        }
        return out;
    }

    private static void section(List<String> out, String title, List<String> lines) {
        out.add("");
        out.add(title + (lines.isEmpty() ? ": none" : ":"));
        lines.forEach(line -> out.add("  " + line));
    }
}
