package apse.app;

import apse.app.state.Patch;
import apse.app.store.Preset;
import apse.app.store.Song;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioLocation;
import apse.impulse.Layout;
import apse.impulse.Recording;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the songs that cannot be played, by reading each impulse response as a step would. For one thread. */
public final class SongCheck {
    private record Use(AudioLocation impulse, @Nullable Layout layout) {}

    private final Set<Use> readable = new HashSet<>();

    /** Blocks. A file that has been read once is not read again. */
    public List<Song> of(List<Song> songs) {
        return songs.stream().map(this::checked).toList();
    }

    /** One line for all that cannot be played, or nothing. */
    static Optional<String> report(List<Song> songs) {
        List<String> problems = IntStream.range(0, songs.size())
                .filter(index -> songs.get(index).problem() != null)
                .mapToObj(index ->
                        "Song " + (index + 1) + ", “" + songs.get(index).name() + "”, cannot be played: "
                                + songs.get(index).problem() + ".")
                .toList();
        return problems.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", problems));
    }

    private Song checked(Song song) {
        Preset preset = song.preset();
        if (preset == null) {
            return song;
        }
        Patch patch = preset.sound().patch();
        Use use = new Use(patch.impulse(), patch.recipe().layout());
        try {
            if (!readable.contains(use)) {
                Recording.load(use.impulse()).fitting(use.layout());
                readable.add(use);
            }
            return song.withProblem(null);
        } catch (AudioFileException unusable) {
            return song.withProblem(unusable.getMessage());
        }
    }
}
