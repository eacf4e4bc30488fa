package apse.app.store;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One place in a set list.
 *
 * @param file the preset's file, which may be missing
 * @param preset null if it cannot be read
 * @param problem why the song cannot be played, or null if nothing is known against it
 */
public record Song(
        Path file,
        String name,
        @Nullable Preset preset,
        @Nullable String problem) {
    public static Song of(Preset preset) {
        return new Song(preset.file(), preset.name(), preset, null);
    }

    public Song withProblem(@Nullable String cause) {
        return new Song(file, name, preset, cause);
    }
}
