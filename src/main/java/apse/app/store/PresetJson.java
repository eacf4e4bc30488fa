package apse.app.store;

import static java.util.Objects.requireNonNull;

import apse.app.state.Folders;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** Stores which preset is meant, in such a way that it is found again after a move or a new installation. */
final class PresetJson {
    private PresetJson() {}

    static void write(ObjectNode json, Path preset, Path document, Folders folders) {
        Path file = preset.toAbsolutePath().normalize();
        if (folders.factoryPresets().equals(file.getParent())) {
            json.put("factory", String.valueOf(file.getFileName()));
        } else {
            json.put("file", pathFrom(document, file));
        }
    }

    static Optional<Path> read(Fields json, Folders folders) throws StoreException {
        Optional<Path> factory = json.path("factory").map(folders.factoryPresets()::resolve);
        return json.path("file")
                .map(json.file()::resolveSibling)
                .or(() -> factory)
                .map(Path::normalize);
    }

    /** Relative if both are on one drive. */
    static String pathFrom(Path document, Path file) {
        Path folder = requireNonNull(document.toAbsolutePath().normalize().getParent());
        return Objects.equals(folder.getRoot(), file.getRoot())
                ? folder.relativize(file).toString().replace(File.separatorChar, '/')
                : file.toString();
    }
}
