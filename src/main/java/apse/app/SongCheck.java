package apse.app;

import apse.app.state.Notice;
import apse.app.store.Playability;
import apse.app.store.Song;
import apse.audiofile.AudioLocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the songs that cannot be played, and says so. For one thread. */
public final class SongCheck {
    private final Playability playability = new Playability();

    /** Blocks. A file that has been read once is not read again. */
    public List<Song> of(List<Song> songs) {
        return playability.checked(songs);
    }

    /** One notice for all that cannot be played, or nothing. It offers to locate the first file that is missing. */
    static Optional<Notice> report(List<Song> songs) {
        List<String> problems = IntStream.range(0, songs.size())
                .filter(index -> songs.get(index).problem() != null)
                .mapToObj(index ->
                        "Song " + (index + 1) + ", “" + songs.get(index).title() + "”, cannot be played: "
                                + songs.get(index).problem() + ".")
                .toList();
        Optional<Path> missing = songs.stream()
                .flatMap(song -> Optional.ofNullable(song.preset()).stream())
                .flatMap(preset -> preset.sound().patch().impulses().stream())
                .map(AudioLocation::file)
                .filter(Files::notExists)
                .findFirst();
        return problems.isEmpty()
                ? Optional.empty()
                : Optional.of(new Notice(
                        Notice.Severity.PROBLEM,
                        String.join(" ", problems),
                        missing.map(Notice.LocateFile::new).orElse(null)));
    }
}
