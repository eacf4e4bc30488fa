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
import apse.app.store.StoreException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Saving, recalling and tidying named sounds. The disk work happens in the background. */
public final class Presets implements AutoCloseable {
    private final Folders folders;
    private final PresetFolder folder;
    private final Panel panel;
    private final Notices notices;
    private final Worker worker;
    private final Watched<List<Preset>> all = new Watched<>(List.of());
    private final Watched<List<Preset>> factory = new Watched<>(List.of());
    private final Watched<List<PresetFolder.Earlier>> earlier = new Watched<>(List.of());
    private final Watched<Optional<Preset>> current = new Watched<>(Optional.empty());
    private final Set<String> reported = new HashSet<>();
    private volatile Consumer<Preset> onChoice = preset -> {};
    private volatile Consumer<Preset> onSave = preset -> {};

    Presets(Folders folders, Panel panel, Notices notices) {
        this.folders = folders;
        this.panel = panel;
        this.notices = notices;
        folder = new PresetFolder(folders);
        worker = new Worker("presets", notices);
    }

    /** The musician's own, in the order of their programs. */
    public Watched<List<Preset>> all() {
        return all;
    }

    public Watched<List<Preset>> factory() {
        return factory;
    }

    /** What was removed or saved over. */
    public Watched<List<PresetFolder.Earlier>> earlier() {
        return earlier;
    }

    /** The preset last recalled or saved; the sound may have been changed since. */
    public Watched<Optional<Preset>> current() {
        return current;
    }

    /** The same, as long as the impulse response is still the preset's own. */
    public Optional<Preset> playing() {
        return current.get()
                .filter(preset -> panel.slot()
                        .prepared()
                        .get()
                        .filter(ready -> !ready.patch()
                                .impulse()
                                .equals(preset.sound().patch().impulse()))
                        .isEmpty());
    }

    /** Lets the set list follow a preset that is picked or saved by other means than a step. */
    void tell(Consumer<Preset> chosen, Consumer<Preset> saved) {
        onChoice = chosen;
        onSave = saved;
    }

    public void refresh() {
        attempt(() -> {});
    }

    private void list() {
        all.set(folder.list(this::warnOnce));
    }

    private void warnOnce(String warning) {
        if (reported.add(warning)) {
            notices.warning(warning);
        }
    }

    /** The levels change with the impulse response, so a preset whose file is missing changes nothing. */
    public void recall(Preset preset) {
        recall(preset, panel.slot().claim());
    }

    private void recall(Preset preset, Slot.Claim claim) {
        if (load(preset, claim, () -> {})) {
            onChoice.accept(preset);
        }
    }

    boolean load(Preset preset, Slot.Claim claim, Runnable onSuccess) {
        return claim.load(old -> preset.sound().patch(), () -> {
            panel.recall(preset.sound().mix());
            current.set(Optional.of(preset));
            onSuccess.run();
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

    /** Shows the name of the preset that the first sound came from, unless another has been picked. Loads nothing. */
    public void resume(Path file) {
        try {
            Preset preset = Preset.read(file.toAbsolutePath().normalize(), folders, warning -> {});
            current.update(shown -> shown.or(() -> Optional.of(preset)));
        } catch (StoreException gone) {
            // The sound is kept apart from the preset, so only the name is lost.
        }
    }

    public void save(String name) {
        Sound sound = panel.sound();
        attempt(() -> {
            Preset saved = folder.save(name, sound);
            current.set(Optional.of(saved));
            onSave.accept(saved);
            notices.success("Saved the preset “" + name + "”.");
        });
    }

    public void rename(Preset preset, String name) {
        attempt(() -> folder.rename(preset, name));
    }

    /** Points the presets that use an impulse response to where it has moved. */
    void follow(Path from, Path to) {
        attempt(() -> folder.follow(from, to));
    }

    public void renumber(Preset preset, int program) {
        attempt(() -> folder.renumber(preset, program));
    }

    /** Up the list if {@code places} is negative. */
    public void move(Preset preset, int places) {
        attempt(() -> folder.move(preset, places));
    }

    public void duplicate(Preset preset) {
        attempt(() ->
                notices.success("Made the copy “" + folder.duplicate(preset).name() + "”."));
    }

    public void remove(Preset preset) {
        attempt(() -> {
            folder.remove(preset);
            current.update(shown -> shown.filter(other -> !other.file().equals(preset.file())));
            notices.success(
                    "Removed “" + preset.name() + "”. You can bring it back in the Set list view, under Earlier.");
        });
    }

    public void restore(Preset earlierOne) {
        attempt(() ->
                notices.success("Brought back “" + folder.restore(earlierOne).name() + "”."));
    }

    private void attempt(DiskWork work) {
        worker.run(() -> {
            try {
                work.run();
            } catch (IOException failure) {
                notices.problem(failure);
            }
            if (factory.get().isEmpty()) {
                factory.set(folder.factory(this::warnOnce));
            }
            list();
            earlier.set(folder.earlier());
            current.update(shown -> shown.map(this::asListed));
        });
    }

    private Preset asListed(Preset preset) {
        return all.get().stream()
                .filter(listed -> listed.file().equals(preset.file()))
                .findFirst()
                .orElse(preset);
    }

    @Override
    public void close() {
        worker.finish();
    }
}
