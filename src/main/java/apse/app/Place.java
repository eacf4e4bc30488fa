package apse.app;

import apse.app.store.SetList;
import apse.app.store.Song;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The songs that Next and Previous step through, and the one that has been reached.
 *
 * @param list the open set list, or null if the songs are simply all the presets
 * @param index into the songs; -1 is before the first
 */
public record Place(@Nullable SetList list, List<Song> songs, int index) {
    static final Place NOWHERE = new Place(null, List.of(), -1);

    /** The song this many steps on, or back if negative. */
    public Optional<Song> song(int steps) {
        int at = index + steps;
        return at >= 0 && at < songs.size() ? Optional.of(songs.get(at)) : Optional.empty();
    }

    /** As in "3 of 6". */
    public String position() {
        return (index + 1) + " of " + songs.size();
    }

    /** That of the open set list. */
    @Nullable
    Path file() {
        return list == null ? null : list.file();
    }

    Place at(int next) {
        return new Place(list, songs, Math.max(-1, Math.min(songs.size() - 1, next)));
    }

    /** At this preset if the songs hold it. If they do so twice, a concert is more likely to go on than back. */
    Place following(Path preset) {
        return at(IntStream.range(0, songs.size())
                .filter(other -> songs.get(other).file().equals(preset))
                .boxed()
                .min(Comparator.comparing((Integer other) -> other < index)
                        .thenComparing(other -> Math.abs(other - index)))
                .orElse(index));
    }

    Place withSongs(List<Song> next) {
        return new Place(list == null ? null : list.withSongs(next), List.copyOf(next), index).at(index);
    }

    /**
     * At the same song, known by identity, since a preset may be in the list twice. If the song has gone, Next leads to
     * the one after it.
     */
    @SuppressWarnings("ReferenceEquality")
    Place afterEdit(List<Song> edited) {
        Song present = song(0).orElse(null);
        return withSongs(edited)
                .at(IntStream.range(0, edited.size())
                        .filter(other -> edited.get(other) == present)
                        .findFirst()
                        .orElse(edited.size() < songs.size() ? index - 1 : index));
    }
}
