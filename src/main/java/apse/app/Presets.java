package apse.app;

import apse.app.play.Panel;
import apse.app.slot.Slot;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Sound;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.app.store.Preset;
import apse.app.store.PresetFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Saving and recalling named sounds. The disk work happens in the background. */
public final class Presets implements AutoCloseable {
    private final Folders folders;
    private final PresetFolder folder;
    private final Panel panel;
    private final Notices notices;
    private final Worker worker;
    private final Watched<List<Preset>> all = new Watched<>(List.of());
    private final Watched<Optional<Preset>> current = new Watched<>(Optional.empty());
    private final Set<String> reported = new HashSet<>();

    Presets(Folders folders, Panel panel, Notices notices) {
        this.folders = folders;
        this.panel = panel;
        this.notices = notices;
        folder = new PresetFolder(folders);
        worker = new Worker("presets", notices);
    }

    public Watched<List<Preset>> all() {
        return all;
    }

    /** The preset last recalled or saved; the sound may have been changed since. */
    public Watched<Optional<Preset>> current() {
        return current;
    }

    public void refresh() {
        worker.run(this::list);
    }

    private void list() {
        all.set(folder.list(warning -> {
            if (reported.add(warning)) {
                notices.warning(warning);
            }
        }));
    }

    /** The levels change with the impulse response, so a preset whose file is missing changes nothing. */
    public void recall(Preset preset) {
        recall(preset, panel.slot().claim());
    }

    private void recall(Preset preset, Slot.Claim claim) {
        claim.load(old -> preset.sound().patch(), () -> {
            panel.recall(preset.sound().mix());
            current.set(Optional.of(preset));
        });
    }

    void recallProgram(int program) {
        Slot.Claim claim = panel.slot().claim();
        worker.runNewest(() -> {
            list();
            all.get().stream()
                    .filter(preset -> preset.program() == program)
                    .findFirst()
                    .ifPresentOrElse(
                            preset -> recall(preset, claim),
                            () -> notices.news("No preset has MIDI program " + program + "."));
        });
    }

    public void open(Path file) {
        open(file, panel.slot().claim());
    }

    void open(Path file, Slot.Claim claim) {
        attempt(() -> recall(Preset.read(file, folders, notices::warning), claim));
    }

    public void save(String name) {
        Sound sound = panel.sound();
        attempt(() -> {
            Preset saved = folder.save(name, sound);
            current.set(Optional.of(saved));
            notices.news("Saved the preset " + saved.file());
        });
    }

    public void remove(Preset preset) {
        attempt(() -> {
            notices.news("Moved the preset to " + folder.remove(preset));
            current.update(shown -> shown.filter(other -> !other.file().equals(preset.file())));
        });
    }

    private void attempt(DiskWork work) {
        worker.run(() -> {
            try {
                work.run();
            } catch (IOException failure) {
                notices.problem(failure);
            }
            list();
        });
    }

    @Override
    public void close() {
        worker.finish();
    }
}
