package apse.app;

import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.app.store.Preset;
import apse.app.store.SetList;
import apse.app.store.SetListFolder;
import apse.app.store.Song;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps the set lists, and the songs of the open one, as they are on disk. For the set lists' worker only. */
final class SetListReader {
    final Watched<List<SetList>> all = new Watched<>(List.of());
    final Watched<Place> place = new Watched<>(Place.NOWHERE);

    private final Folders folders;
    private final SetListFolder folder;
    private final Presets presets;
    private final Notices notices;
    private final Set<String> reported = new HashSet<>();
    private SongCheck check = new SongCheck();

    SetListReader(Folders folders, Presets presets, Notices notices) {
        this.folders = folders;
        this.presets = presets;
        this.notices = notices;
        folder = new SetListFolder(folders);
    }

    /** Does the work, says if it has failed, and reads what it has left. */
    void attempt(DiskWork work) {
        try {
            work.run();
        } catch (IOException failure) {
            notices.problem(failure);
        }
        reread();
    }

    /** Makes it the open list, and checks its songs. */
    Place show(SetList list, int index) {
        Place opened = new Place(list, list.songs(), -1).at(index);
        place.set(opened);
        check = new SongCheck();
        List<Song> songs = check.of(list.songs());
        place.update(old -> old.withSongs(songs));
        SongCheck.report(songs).ifPresent(notices::post);
        return opened;
    }

    void reread() {
        all.set(folder.list(this::warnOnce));
        SetList open = place.get().list();
        if (open == null) {
            List<Song> songs = Stream.concat(presets.all().get().stream(), presets.factory().get().stream())
                    .map(Song::of)
                    .toList();
            place.update(old -> {
                Place start = new Place(null, songs, -1);
                return old.song(0)
                        .map(Song::file)
                        .or(() -> presets.current().get().map(Preset::file))
                        .map(start::following)
                        .orElse(start);
            });
            return;
        }
        try {
            SetList list = SetList.read(open.file(), folders, warning -> {});
            List<Song> songs = check.of(list.songs());
            // If the first song plays already, the first step leads to the second.
            boolean begun = !songs.isEmpty()
                    && presets.playing()
                            .map(Preset::file)
                            .equals(Optional.of(songs.get(0).file()));
            place.update(old -> new Place(list, songs, Math.max(old.index(), begun ? 0 : -1)).withSongs(songs));
        } catch (IOException gone) {
            // What is open plays on from memory.
            warnOnce(String.valueOf(gone.getMessage()));
        }
    }

    private void warnOnce(String warning) {
        if (reported.add(warning)) {
            notices.warning(warning);
        }
    }
}
