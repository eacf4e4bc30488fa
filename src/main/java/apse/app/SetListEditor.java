package apse.app;

import static java.util.Objects.requireNonNull;

import apse.app.play.Panel;
import apse.app.state.Binding;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.app.store.FileEdit;
import apse.app.store.Preset;
import apse.app.store.SetList;
import apse.app.store.SetListFolder;
import apse.app.store.SetListZip;
import apse.app.store.Song;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Makes, changes and exports set lists on their worker. Every edit is saved at once, and can be undone. */
final class SetListEditor {
    private static final String FIRST_NAME = "My set list";

    private final Folders folders;
    private final SetListFolder folder;
    private final SetListReader reader;
    private final Watched<Place> place;
    private final Panel panel;
    private final Worker worker;
    private final Notices notices;

    SetListEditor(Folders folders, SetListReader reader, Panel panel, Worker worker, Notices notices) {
        this.folders = folders;
        this.reader = reader;
        this.panel = panel;
        this.worker = worker;
        this.notices = notices;
        folder = new SetListFolder(folders);
        place = reader.place;
    }

    void create(String name, List<Song> songs) {
        undoably(() -> reader.show(folder.create(name, songs), -1));
    }

    void remove() {
        undoably(onList(list -> {
            folder.remove(list);
            place.set(Place.NOWHERE);
            notices.success("Removed the set list “" + list.name() + "”. Its presets are still here.");
        }));
    }

    void rename(String name) {
        undoably(onList(list -> new SetList(list.file(), name, list.songs()).write(folders)));
    }

    void export(Path zip, List<Binding> bindings) {
        attempt(onList(list -> {
            SetListZip.write(list, bindings, zip, folders);
            notices.success("Exported “" + list.name() + "” as " + zip.getFileName() + ".");
        }));
    }

    void append(Preset preset) {
        undoably(() -> {
            if (place.get().list() == null) {
                reader.show(folder.create(FIRST_NAME, List.of()), -1);
            }
            edit(songs -> songs.add(Song.of(preset))).run();
        });
    }

    void removeSong(int index) {
        undoably(edit(songs -> {
            if (index < songs.size()) {
                songs.remove(index);
            }
        }));
    }

    void moveSong(int from, int to) {
        undoably(edit(songs -> {
            if (from < songs.size() && to >= 0 && to < songs.size()) {
                songs.add(to, songs.remove(from));
            }
        }));
    }

    void changeSong(int index, UnaryOperator<Song> change) {
        undoably(edit(songs -> {
            if (index < songs.size()) {
                songs.set(index, change.apply(songs.get(index)));
            }
        }));
    }

    /** A factory preset that is changed and saved becomes a preset of the musician's, and the song goes with it. */
    void followSave(Preset saved) {
        Place now = place.get();
        Song song = now.song(0).orElse(null);
        if (now.list() != null && song != null && song.name().equals(saved.name())) {
            attempt(edit(songs ->
                    songs.replaceAll(other -> other.file().equals(song.file()) ? other.withPreset(saved) : other)));
        }
    }

    private DiskWork edit(Consumer<List<Song>> change) {
        return onList(list -> {
            List<Song> songs = new ArrayList<>(list.songs());
            change.accept(songs);
            list.withSongs(songs).write(folders);
            place.update(old -> old.afterEdit(songs));
        });
    }

    private interface ListWork {
        void run(SetList list) throws IOException;
    }

    private DiskWork onList(ListWork work) {
        return () -> {
            SetList list = place.get().list();
            if (list != null) {
                work.run(list);
            }
        };
    }

    /** Undo brings back the files, the list that was open and the place in it. */
    private void undoably(DiskWork work) {
        FileEdit edit = new FileEdit();
        AtomicReference<Place> other = new AtomicReference<>(Place.NOWHERE);
        panel.slot()
                .rememberEdit(
                        edit,
                        () -> attempt(() -> {
                            if (edit.swap()) {
                                place.set(requireNonNull(other.getAndSet(place.get())));
                                notices.news(
                                        (edit.isUndone() ? "Took back" : "Made again") + " a change to the set list.");
                            }
                        }));
        attempt(() -> {
            other.set(place.get());
            edit.record(
                    folders.setLists(), Stream.ofNullable(place.get().file()).toList(), work::run);
        });
    }

    private void attempt(DiskWork work) {
        worker.run(() -> reader.attempt(work));
    }
}
