package apse.app.report;

import apse.app.report.Report.SoundSystem;
import apse.app.state.Folders;
import apse.app.store.SettingsFile;
import apse.device.Backend;
import apse.device.Device;
import apse.device.DeviceList;
import apse.device.DeviceRequest;
import apse.device.MidiInputs;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.device.stream.RealTime;
import apse.device.stream.Selection;
import apse.dsp.Kernels;
import apse.log.Entry;
import apse.log.Log;
import com.sun.jna.Platform;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks at everything that the sound depends on. A part that fails is reported, and the rest is still looked at. */
public final class Checkup {
    private static final int MOST_FAULTS = 10;
    private static final String SEND_REPORT = "Send this report and the log to Apse's developers.";

    private final List<String> problems = new ArrayList<>();

    private Checkup() {}

    /**
     * Asks the system, which blocks.
     *
     * @param chosen what the sound goes through: that other sound systems or devices are absent is no problem
     */
    public static Report run(Folders folders, DeviceRequest chosen, Function<Backend, DeviceList> lister) {
        return new Checkup().report(folders, chosen, lister);
    }

    /** What to say if the fast code cannot be used. */
    public static Optional<String> slowKernel() {
        return Kernels.active()
                .fallbackReason()
                .map(reason -> "The effect needs several times its usual processor time, because " + reason + ".");
    }

    private Report report(Folders folders, DeviceRequest chosen, Function<Backend, DeviceList> lister) {
        slowKernel().ifPresent(problems::add);
        List<SoundSystem> systems = Stream.of(Backend.values())
                .filter(Backend::suitsThisSystem)
                .map(backend -> examine(backend, lister))
                .toList();
        judge(systems, chosen.backend());
        systems.stream().filter(system -> system.backend() == chosen.backend()).forEach(system -> {
            requireConnected(chosen.input(), system.devices().inputs(), Direction.INPUT);
            requireConnected(chosen.output(), system.devices().outputs(), Direction.OUTPUT);
        });
        new SettingsFile(folders)
                .read(warning -> problems.add(warning + " Mend that in a text editor, or remove the file."));
        List<String> midi = attempt("MIDI", MidiInputs::names, List.of());
        boolean realTime = RealTime.isAllowed();
        if (!realTime) {
            problems.add(
                    "Apse may not use real-time priority, so other programs can cause dropouts. " + realTimeRemedy());
        }
        Path log = Log.path().orElse(folders.log());
        List<Entry> faults = recentFaults(Log.read());
        if (faults.stream().anyMatch(entry -> entry.level() == Entry.Level.FAULT)) {
            problems.add("Something has gone wrong inside Apse; see the recent faults. " + SEND_REPORT);
        }
        Log.failure()
                .ifPresent(cause -> problems.add("The log cannot be kept (" + cause + "). Make sure that "
                        + log.getParent() + " is a folder that you may write to, on a disk with room."));
        return new Report(
                Kernels.active().name(), realTime, folders.config(), log, systems, midi, List.copyOf(problems), faults);
    }

    private SoundSystem examine(Backend backend, Function<Backend, DeviceList> lister) {
        DeviceList none = new DeviceList(List.of(), List.of());
        return attempt(
                backend.title(),
                () -> new SoundSystem(
                        backend,
                        Backend.available().contains(backend) ? lister.apply(backend) : none,
                        backend.problem().orElse(null)),
                new SoundSystem(backend, none, null));
    }

    private void judge(List<SoundSystem> systems, Backend chosen) {
        List<Backend> working = systems.stream()
                .filter(system -> !system.devices().outputs().isEmpty())
                .map(SoundSystem::backend)
                .toList();
        if (working.isEmpty()) {
            problems.add("Nothing can be heard, as no sound system has an output. "
                    + "Connect a sound card, or start the desktop's sound server.");
        } else if (!working.contains(chosen)) {
            Backend other = working.get(0);
            problems.add(chosen.title() + " has no output, but " + other.title()
                    + " has. Choose it in the settings, or with --backend " + other.id() + ".");
        } else {
            systems.stream()
                    .filter(system -> system.backend() == chosen)
                    .flatMap(system -> Stream.ofNullable(system.problem()))
                    .forEach(problems::add);
        }
    }

    private void requireConnected(@Nullable String name, List<Device> devices, Direction direction) {
        try {
            if (name != null) {
                Selection.named(name, devices, direction);
            }
        } catch (DeviceException absent) {
            problems.add(absent.reason() + ". Connect it, or choose another in the window.");
        }
    }

    private <T> T attempt(String part, Supplier<T> look, T otherwise) {
        try {
            return look.get();
        } catch (RuntimeException | LinkageError fault) {
            Log.fault(part + " could not be examined: " + fault, fault);
            return otherwise;
        }
    }

    private static String realTimeRemedy() {
        return Platform.isLinux()
                ? "Join the group that your system allows it for, usually audio or pipewire, and log in again; "
                        + "'ulimit -r' should then be above 0."
                : "Close other busy programs, or choose a larger buffer.";
    }

    /** What failed again and again is given once, so that it hides nothing else. */
    private static List<Entry> recentFaults(List<Entry> log) {
        List<Entry> recent = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (int i = log.size() - 1; i >= 0 && recent.size() < MOST_FAULTS; i--) {
            Entry entry = log.get(i);
            boolean failed = entry.level() == Entry.Level.PROBLEM || entry.level() == Entry.Level.FAULT;
            if (failed && seen.add(entry.text())) {
                recent.add(entry);
            }
        }
        Collections.reverse(recent);
        return recent;
    }
}
