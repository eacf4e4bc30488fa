package apse.impulse;

import apse.audiofile.AudioLocation;
import java.nio.file.Path;

/** The parts of a location that say something about the audio there. */
final class PathParts {
    private PathParts() {}

    /** The file's name without its extension, unless that is a side, as Pro Tools writes it. */
    static String stem(AudioLocation location) {
        String name = location.name();
        int dot = name.lastIndexOf('.');
        return dot > 0 && !name.substring(dot).matches("(?i)\\.[lr]") ? name.substring(0, dot) : name;
    }

    /** The name of the folder around the file, which may be a zip; empty at the root of a disk. */
    static String folder(AudioLocation location) {
        String entry = location.entry();
        if (entry == null) {
            Path parent = location.file().toAbsolutePath().normalize().getParent();
            Path name = parent == null ? null : parent.getFileName();
            return name == null ? "" : name.toString();
        }
        int slash = entry.lastIndexOf('/');
        return slash < 0
                ? stem(AudioLocation.of(location.file()))
                : entry.substring(entry.lastIndexOf('/', slash - 1) + 1, slash);
    }
}
