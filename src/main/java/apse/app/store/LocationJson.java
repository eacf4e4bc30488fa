package apse.app.store;

import static java.util.Objects.requireNonNull;

import apse.app.state.Folders;
import apse.audiofile.AudioLocation;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Stores where an audio file is in such a way that it is found again after a move or a new installation. */
final class LocationJson {
    private LocationJson() {}

    static void write(ObjectNode json, AudioLocation location, Path document, Folders folders) {
        Path file = location.file().toAbsolutePath().normalize();
        Path folder = folderOf(document);
        boolean bundled = folders.bundled().equals(file.getParent());
        boolean sameDrive = Objects.equals(folder.getRoot(), file.getRoot());
        json.put("bundled", bundled ? location.name() : null);
        json.put("file", bundled ? null : file.toString());
        json.put(
                "relative",
                bundled || !sameDrive
                        ? null
                        : folder.relativize(file).toString().replace(File.separatorChar, '/'));
        json.put("zip_entry", location.entry());
    }

    /** The first place that holds a file; failing that, the place to name as missing. */
    static AudioLocation read(Fields json, Folders folders) throws StoreException {
        Path folder = folderOf(json.file());
        Optional<Path> relative = json.path("relative").map(folder::resolve);
        Optional<Path> file = json.path("file").map(folder::resolve);
        Optional<Path> bundled = json.path("bundled").map(folders.bundled()::resolve);
        // Split by hand, since the name may have been written on another system.
        Optional<Path> beside = json.text("file").map(name -> folder.resolve(name.replaceFirst("(?s).*[/\\\\]", "")));

        Path named = bundled.or(() -> file).or(() -> relative).orElseThrow(() -> json.missing("file"));
        Path found = Stream.of(relative, file, bundled, beside)
                .flatMap(Optional::stream)
                .map(Path::normalize)
                .filter(Files::isRegularFile)
                .findFirst()
                .orElse(named.normalize());
        return new AudioLocation(found, json.text("zip_entry").orElse(null));
    }

    private static Path folderOf(Path document) {
        return requireNonNull(document.toAbsolutePath().normalize().getParent());
    }
}
