package apse.app.store;

import apse.app.state.Patch;
import apse.app.state.Room;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioLocation;
import apse.impulse.Layout;
import apse.impulse.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the impulse responses of songs as a step would, each of them once. For one thread. */
public final class Playability {
    private record Use(AudioLocation impulse, @Nullable Layout layout) {}

    private final Set<Use> readable = new HashSet<>();

    /** The songs, each with its problem or none. Blocks. */
    public List<Song> checked(List<Song> songs) {
        Optional<Path> zip = songs.stream()
                .flatMap(song -> Optional.ofNullable(song.preset()).stream())
                .flatMap(preset -> preset.sound().patch().impulses().stream())
                .filter(impulse -> impulse.entry() != null)
                .map(AudioLocation::file)
                .findFirst();
        try {
            // The songs of an imported list all play from one zip.
            return zip.isPresent() ? OpenZip.during(zip.get(), () -> each(songs)) : each(songs);
        } catch (IOException toBeNamedBySong) {
            return each(songs);
        }
    }

    private List<Song> each(List<Song> songs) {
        return songs.stream().map(this::checked).toList();
    }

    private Song checked(Song song) {
        Preset preset = song.preset();
        if (preset == null) {
            return song;
        }
        try {
            for (Room room : preset.sound().patch().rooms()) {
                Patch patch = preset.sound().patch().seenFrom(room);
                Use use = new Use(patch.impulse(), patch.recipe().layout());
                if (!readable.contains(use)) {
                    Recording.load(use.impulse()).fitting(use.layout());
                    readable.add(use);
                }
            }
            return song.withProblem(null);
        } catch (AudioFileException unusable) {
            return song.withProblem(unusable.getMessage());
        }
    }
}
