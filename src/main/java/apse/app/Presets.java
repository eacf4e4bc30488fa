package apse.app;

import apse.app.play.Panel;
import apse.app.slot.Rack;
import apse.app.slot.Slot;
import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Sound;
import apse.app.state.Target;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.app.store.FileEdit;
import apse.app.store.Preset;
import apse.app.store.PresetFolder;
import apse.app.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Saving, recalling and tidying named sounds. The disk work happens in the background. */
public final class Presets implements AutoCloseable {
    private final Folders folders;
    private final PresetFolder folder;
    private final Panel panel;
    private final Rack rack;
    private final Notices notices;
    private final Worker worker;
    private final Watched<List<Preset>> all = new Watched<>(List.of());
    private final Watched<List<Preset>> factory = new Watched<>(List.of());
    private final Watched<List<PresetFolder.Earlier>> earlier = new Watched<>(List.of());
    private final Watched<Optional<Preset>> current = new Watched<>(Optional.empty());
    private final Set<String> reported = new HashSet<>();
    private final ProgramChanges programChanges = new ProgramChanges();

    /** The preset that was last asked for, which may have failed to load. */
    private volatile @Nullable Preset asked;

    private volatile Consumer<Preset> onChoice = preset -> {};
    private volatile Consumer<Preset> onSave = preset -> {};

    Presets(Folders folders, Panel panel, Rack rack, Notices notices) {
        this.rack = rack;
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

    private List<Preset> list() {
        all.set(folder.list(this::warnOnce));
        return all.get();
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

    void recall(Preset preset, Slot.Claim claim) {
        if (load(preset, claim, () -> {})) {
            onChoice.accept(preset);
        }
    }

    boolean load(Preset preset, Slot.Claim claim, Runnable onSuccess) {
        asked = preset;
        return claim.recall(preset.sound().patch(), () -> {
            panel.recall(preset.sound().mix());
            current.set(Optional.of(preset));
            onSuccess.run();
        });
    }

    void recallProgram(int program) {
        programChanges.add(program, panel.slot().claim());
        worker.runNewest(() -> programChanges.follow(this::list, this::recallInTurn, notices));
    }

    private void recallInTurn(Preset preset, Slot.Claim claim) {
        if (Files.notExists(preset.sound().patch().impulse().file())) {
            // It is about to fail, and must not take the program before it along.
            rack.catchUp();
        }
        recall(preset, claim);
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
        List<Target> pedal = panel.pedal().get();
        attempt(() -> {
            Preset saved = folder.save(name, sound, pedal);
            current.set(Optional.of(saved));
            onSave.accept(saved);
            notices.success("Saved the preset “" + name + "”.");
        });
    }

    public void rename(Preset preset, String name) {
        undoably(() -> folder.rename(preset, name));
    }

    /** Points the presets that use an impulse response to where it has moved. */
    void follow(Path from, Path to) {
        attempt(() -> folder.follow(from, to));
    }

    /** Runs {@code work}, which changes presets' files, in turn with the other changes to them. */
    void changeFiles(DiskWork work) {
        attempt(work);
    }

    Optional<Preset> asked() {
        return Optional.ofNullable(asked);
    }

    public void renumber(Preset preset, int program) {
        undoably(() -> folder.renumber(preset, program));
    }

    /** Up the list if {@code places} is negative. */
    public void move(Preset preset, int places) {
        undoably(() -> folder.move(preset, places));
    }

    public void duplicate(Preset preset) {
        undoably(() ->
                notices.success("Made the copy “" + folder.duplicate(preset).name() + "”."));
    }

    public void remove(Preset preset) {
        undoably(() -> {
            folder.remove(preset);
            current.update(shown -> shown.filter(other -> !other.file().equals(preset.file())));
            notices.success(
                    "Removed “" + preset.name() + "”. You can bring it back in the Set list view, under Earlier.");
        });
    }

    public void restore(Preset earlierOne) {
        undoably(() ->
                notices.success("Brought back “" + folder.restore(earlierOne).name() + "”."));
    }

    /** Gives a control to the expression pedal in one of the musician's presets, or changes its range there. */
    public void aimPedal(Preset preset, Target target) {
        undoably(() -> folder.changePedal(
                preset,
                old -> old.stream().anyMatch(other -> other.control() == target.control())
                        ? old.stream()
                                .map(other -> other.control() == target.control() ? target : other)
                                .toList()
                        : Stream.concat(old.stream(), Stream.of(target)).toList()));
    }

    public void takeOffPedal(Preset preset, Control control) {
        undoably(() -> folder.changePedal(
                preset,
                old -> old.stream().filter(other -> other.control() != control).toList()));
    }

    /** The preset that plays, if it is one of the musician's own and so can be changed. */
    public Optional<Preset> currentIfOwn() {
        return current.get()
                .filter(preset -> all.get().stream().map(Preset::file).anyMatch(preset.file()::equals));
    }

    /** Brings back the name of a preset whose sound has come back by undo. */
    void showAgain(Optional<Preset> playing) {
        current.set(playing.map(this::asListed));
    }

    private void undoably(DiskWork work) {
        FileEdit edit = new FileEdit();
        panel.slot()
                .rememberEdit(
                        edit,
                        () -> attempt(() -> {
                            if (edit.swap()) {
                                notices.news(
                                        (edit.isUndone() ? "Took back" : "Made again") + " a change to your presets.");
                            }
                        }));
        attempt(() -> edit.record(folders.presets(), List.of(), work::run));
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
