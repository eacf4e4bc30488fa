package apse.app.store;

import apse.app.state.Folders;
import apse.app.state.Sound;
import apse.app.state.Target;
import apse.audiofile.FileProblems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The musician's presets, one file each. A file that cannot be read is reported and left alone. A file keeps its name
 * for life, so that set lists and scripts still find a preset that has been renamed.
 */
public final class PresetFolder {
    /** A preset that was removed or saved over, and when that happened. */
    public record Earlier(Preset preset, Instant when) {}

    private final Folders folders;

    public PresetFolder(Folders folders) {
        this.folders = folders;
    }

    /** In the order of their programs. */
    public List<Preset> list(Consumer<String> warnings) {
        return presetsIn(folders.presets(), warnings);
    }

    /** The presets that come with Apse, group by group. */
    public List<Preset> factory(Consumer<String> warnings) {
        return presetsIn(folders.factoryPresets(), warnings).stream()
                .sorted(PresetGroup.ORDER)
                .toList();
    }

    /** What {@link #restore} can bring back, newest first. */
    public List<Earlier> earlier() {
        return presetsIn(removed(), warning -> {}).stream()
                .map(preset -> new Earlier(
                        preset, Instant.ofEpochMilli(preset.file().toFile().lastModified())))
                .sorted(Comparator.comparing(Earlier::when).reversed())
                .toList();
    }

    /** Whatever the musician can still play or bring back. */
    public List<Preset> ownAndEarlier() {
        return Stream.concat(own().stream(), presetsIn(removed(), warning -> {}).stream())
                .toList();
    }

    /** The file that is meant by a path, or by the name of a preset: the musician's, or else the factory's. */
    public Path find(Path pathOrName) {
        if (Files.exists(pathOrName) && !Files.isDirectory(pathOrName)) {
            return pathOrName;
        }
        return new PresetNames(folders).fileOf(pathOrName.toString()).orElse(pathOrName);
    }

    private List<Preset> presetsIn(Path folder, Consumer<String> warnings) {
        List<Preset> presets = new ArrayList<>();
        for (Path file : JsonFile.filesIn(folder, warnings)) {
            try {
                presets.add(Preset.read(file, folders, warnings));
            } catch (StoreException unusable) {
                warnings.accept(unusable.getMessage());
            }
        }
        presets.sort(Comparator.comparing((Preset preset) -> preset.program() == Preset.NO_PROGRAM)
                .thenComparing(Preset::program)
                .thenComparing(Preset::name));
        return List.copyOf(presets);
    }

    private List<Preset> own() {
        return list(warning -> {});
    }

    private Optional<Preset> named(String name) {
        return own().stream().filter(preset -> preset.name().equals(name)).findFirst();
    }

    /**
     * Replaces the preset of this name, which keeps its program and can be {@linkplain #restore restored}. A new one
     * gets the first free program.
     */
    public Preset save(String name, Sound sound, List<Target> pedal) throws IOException {
        Preset old = named(name).orElse(null);
        if (old == null) {
            return add(name, Preset.NO_PROGRAM, sound, pedal, new FreeNames(own()));
        }
        Preset preset = new Preset(old.file(), name, old.program(), sound, pedal);
        if (!old.equals(preset)) {
            keepCopy(old);
        }
        preset.write(folders);
        return preset;
    }

    /** The same, with no targets for the pedal. */
    public Preset save(String name, Sound sound) throws IOException {
        return save(name, sound, List.of());
    }

    /** Replaces nothing: a name that is taken gets a number, and a program that is taken gives way to a free one. */
    Preset add(String name, int program, Sound sound, List<Target> pedal, FreeNames vacancies) throws IOException {
        String free = vacancies.takeName(name);
        Path file = FileNames.unused(folders.presets(), free, Preset.EXTENSION);
        Preset preset = new Preset(file, free, vacancies.takeProgram(program), sound, pedal);
        preset.write(folders);
        return preset;
    }

    public Preset duplicate(Preset preset) throws IOException {
        return add(preset.name(), Preset.NO_PROGRAM, preset.sound(), preset.pedal(), new FreeNames(own()));
    }

    /** Changes what the expression pedal moves in one of the musician's presets. */
    public void changePedal(Preset preset, UnaryOperator<List<Target>> change) throws IOException {
        Preset stored = stored(preset);
        stored.storePedal(change.apply(stored.pedal()));
    }

    public Preset rename(Preset preset, String name) throws IOException {
        Preset stored = stored(preset);
        if (named(name).filter(other -> !other.equals(stored)).isPresent()) {
            throw new IOException("There is already a preset called “" + name + "”.");
        }
        return stored.relabel(name, stored.program());
    }

    /** Points the presets that use an impulse response to where it has moved. */
    public void follow(Path from, Path to) throws IOException {
        for (Preset preset : ownAndEarlier()) {
            preset.storeImpulses(preset.sound().patch().renamed(from, to), folders);
        }
    }

    /** A preset that has this program already gets the old one in exchange. */
    public Preset renumber(Preset preset, int program) throws IOException {
        if (program < Preset.NO_PROGRAM || program > Preset.LAST_PROGRAM) {
            throw new IOException("A MIDI program is a number from 1 to " + Preset.LAST_PROGRAM + ".");
        }
        Preset stored = stored(preset);
        for (Preset other : own()) {
            if (program != Preset.NO_PROGRAM && other.program() == program && !other.equals(stored)) {
                other.relabel(other.name(), stored.program());
            }
        }
        return stored.relabel(stored.name(), program);
    }

    /** Moves it up (negative) or down the list. The programs stay in their places, so the presets passed change theirs. */
    public void move(Preset preset, int places) throws IOException {
        List<Preset> order = new ArrayList<>(own());
        List<Integer> programs = distinctPrograms(order);
        int from = order.indexOf(stored(preset));
        int to = Math.max(0, Math.min(order.size() - 1, from + places));
        order.add(to, order.remove(from));
        for (int place = Math.min(from, to); from != to && place <= Math.max(from, to); place++) {
            order.get(place).relabel(order.get(place).name(), programs.get(place));
        }
    }

    /** A file written by hand may have no program, or share one, and then has no place of its own in the order. */
    private static List<Integer> distinctPrograms(List<Preset> order) {
        List<Integer> programs = new ArrayList<>();
        int last = Preset.NO_PROGRAM;
        for (Preset preset : order) {
            last = Math.max(last + 1, preset.program());
            programs.add(last > Preset.LAST_PROGRAM ? Preset.NO_PROGRAM : last);
        }
        return programs;
    }

    /** The preset as its file has it now. */
    private Preset stored(Preset preset) throws IOException {
        return own().stream()
                .filter(other -> other.file().equals(preset.file()))
                .findFirst()
                .orElseThrow(() -> new IOException("“" + preset.name() + "” is not one of your presets."));
    }

    /** Moves the file to a folder beside the presets, so that a slip of the mouse loses nothing. */
    public Path remove(Preset preset) throws StoreException {
        try {
            Path kept = keepCopy(preset);
            Files.delete(preset.file());
            return kept;
        } catch (IOException failure) {
            throw new StoreException(preset.file(), "cannot be removed: " + FileProblems.cause(failure));
        }
    }

    /** Brings an earlier preset back. If one of its name exists, the two change places, so nothing is ever lost. */
    public Preset restore(Preset earlier) throws IOException {
        Preset present = named(earlier.name()).orElse(null);
        int program = present == null ? new FreeNames(own()).takeProgram(earlier.program()) : present.program();
        String stem = FileNames.stem(earlier.file()).replaceFirst(" \\(\\d+\\)$", "");
        Path file = present == null ? FileNames.unused(folders.presets(), stem, Preset.EXTENSION) : present.file();
        if (present != null) {
            keepCopy(present);
        }
        WholeFile.writeInOwnFolder(file, path -> Files.copy(earlier.file(), path));
        Files.delete(earlier.file());
        return Preset.read(file, folders, warning -> {}).relabel(earlier.name(), program);
    }

    /** Under the file's own name, so that a set list finds it again once it is restored. */
    private Path keepCopy(Preset preset) throws IOException {
        String stem = FileNames.stem(preset.file());
        Path copy = removed().resolve(stem + Preset.EXTENSION);
        for (int number = 2; Files.exists(copy); number++) {
            copy = removed().resolve(stem + " (" + number + ")" + Preset.EXTENSION);
        }
        WholeFile.writeInOwnFolder(copy, path -> Files.write(path, Files.readAllBytes(preset.file())));
        return copy;
    }

    private Path removed() {
        return folders.presets().resolve("removed");
    }
}
