package apse.app.store;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One place in a set list.
 *
 * @param file the preset's file, which may be missing
 * @param name the preset's
 * @param preset null if it cannot be read
 * @param problem why the song cannot be played, or null if nothing is known against it
 * @param ownTitle empty if the song goes by its preset's name
 * @param note for the player to read on stage, or empty
 */
public record Song(
        Path file,
        String name,
        @Nullable Preset preset,
        @Nullable String problem,
        String ownTitle,
        String note) {
    public Song(Path file, String name, @Nullable Preset preset, @Nullable String problem) {
        this(file, name, preset, problem, "", "");
    }

    public static Song of(Preset preset) {
        return new Song(preset.file(), preset.name(), preset, null);
    }

    /** What the song is called. */
    public String title() {
        return ownTitle.isEmpty() ? name : ownTitle;
    }

    public Song withProblem(@Nullable String cause) {
        return new Song(file, name, preset, cause, ownTitle, note);
    }

    public Song withWords(String nextTitle, String nextNote) {
        return new Song(file, name, preset, problem, nextTitle.strip(), nextNote.strip());
    }

    /** The same song with another sound. */
    public Song withPreset(Preset next) {
        return of(next).withWords(ownTitle, note);
    }
}
