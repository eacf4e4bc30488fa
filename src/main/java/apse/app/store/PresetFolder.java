package apse.app.store;

import apse.app.state.Folders;
import apse.app.state.Sound;
import apse.audiofile.FileProblems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The musician's presets, one file each. A file that cannot be read is reported and left alone. */
public final class PresetFolder {
    private final Folders folders;

    public PresetFolder(Folders folders) {
        this.folders = folders;
    }

    /** In the order of their programs. */
    public List<Preset> list(Consumer<String> warnings) {
        List<Preset> presets = new ArrayList<>();
        for (Path file : files(warnings)) {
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

    private List<Path> files(Consumer<String> warnings) {
        if (Files.notExists(folders.presets())) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folders.presets())) {
            return files.filter(Preset::isPresetFile)
                    .filter(file -> !file.getFileName().toString().startsWith("._"))
                    .sorted()
                    .toList();
        } catch (IOException unreadable) {
            warnings.accept(folders.presets() + ": " + FileProblems.cause(unreadable));
            return List.of();
        }
    }

    /** Replaces the preset of this name, which keeps its program; a new one gets the first free program. */
    public Preset save(String name, Sound sound) throws IOException {
        List<Preset> existing = list(warning -> {});
        Preset preset = existing.stream()
                .filter(old -> old.name().equals(name))
                .findFirst()
                .map(old -> new Preset(old.file(), name, old.program(), sound))
                .orElseGet(() -> new Preset(
                        FileNames.unused(folders.presets(), name, Preset.EXTENSION),
                        name,
                        freeProgram(existing),
                        sound));
        preset.write(folders);
        return preset;
    }

    private static int freeProgram(List<Preset> existing) {
        return IntStream.rangeClosed(1, Preset.LAST_PROGRAM)
                .filter(program -> existing.stream().noneMatch(preset -> preset.program() == program))
                .findFirst()
                .orElse(Preset.NO_PROGRAM);
    }

    /** Moves the file to a folder beside the presets, so that a slip of the mouse loses nothing. */
    public Path remove(Preset preset) throws StoreException {
        Path removed = folders.presets().resolve("removed");
        try {
            Files.createDirectories(removed);
            return Files.move(preset.file(), FileNames.unused(removed, preset.name(), Preset.EXTENSION));
        } catch (IOException failure) {
            throw new StoreException(preset.file(), "cannot be removed: " + FileProblems.cause(failure));
        }
    }
}
