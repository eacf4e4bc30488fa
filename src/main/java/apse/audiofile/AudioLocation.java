package apse.audiofile;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where audio is kept: a file, or with an {@code entry}, one member of a zip file. */
public record AudioLocation(Path file, @Nullable String entry) {
    public static AudioLocation of(Path file) {
        return new AudioLocation(file, null);
    }

    /** The last part of the name, extension included. */
    public String name() {
        if (entry != null) {
            return entry.substring(entry.lastIndexOf('/') + 1);
        }
        Path name = file.getFileName();
        return (name == null ? file : name).toString();
    }

    @Override
    public String toString() {
        return entry == null ? file.toString() : file + "/" + entry;
    }
}
