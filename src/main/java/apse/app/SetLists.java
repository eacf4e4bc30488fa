package apse.app;

import static java.util.Objects.requireNonNull;

import apse.app.play.Panel;
import apse.app.slot.Rack;
import apse.app.state.Binding;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Side;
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
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Steps through the open set list, or through all presets if none is open, and keeps the songs on either side ready.
 * A step never waits for the disk: files are read and written in the background, and every edit is saved at once.
 */
public final class SetLists implements AutoCloseable {
    /** The songs to keep ready, as steps from the present one, the most likely first. */
    private static final List<Integer> AHEAD = List.of(1, -1, 2);

    private static final String FIRST_NAME = "My set list";

    private final Folders folders;
    private final SetListFolder folder;
    private final Presets presets;
    private final Panel panel;
    private final Rack rack;
    private final Notices notices;
    private final Worker worker;
    private final Watched<List<SetList>> all = new Watched<>(List.of());
    private final Watched<Place> place = new Watched<>(Place.NOWHERE);
    private final Watched<List<Binding>> offeredBindings = new Watched<>(List.of());
    private final Watched<Integer> imports = new Watched<>(0);
    private final Set<String> reported = new HashSet<>();
    private SongCheck check = new SongCheck();

    /** Whoever never steps should not pay the memory for it. */
    private volatile boolean stepsAreExpected;

    SetLists(Folders folders, Presets presets, Panel panel, Rack rack, Notices notices) {
        this.folders = folders;
        this.presets = presets;
        this.panel = panel;
        this.rack = rack;
        this.notices = notices;
        folder = new SetListFolder(folders);
        worker = new Worker("set-lists", notices);
        presets.tell(chosen -> place.update(old -> old.following(chosen.file())), this::followSave);
        Stream.of(Side.values()).forEach(side -> rack.slot(side).undoAlso(() -> Whereabouts.now(presets, place)));
        presets.all().watch(this::refresh);
        presets.factory().watch(this::refresh);
        place.watch(this::prepareNeighbours);
    }

    public Watched<List<SetList>> all() {
        return all;
    }

    public Watched<Place> place() {
        return place;
    }

    /** The song of the open list that is heard, if one is. */
    public Optional<Song> playing() {
        Place now = place.get();
        return now.song(0)
                .filter(song -> now.list() != null
                        && presets.playing().map(Preset::file).equals(Optional.of(song.file())));
    }

    /** The MIDI bindings of the zip that was last imported, until they are taken or turned down. */
    public Watched<List<Binding>> offeredBindings() {
        return offeredBindings;
    }

    /** Counts the zips that have been imported. Each may bring impulse responses. */
    Watched<Integer> imports() {
        return imports;
    }

    public void next() {
        step(1);
    }

    public void previous() {
        step(-1);
    }

    /** Back if negative. A step beyond either end does nothing. */
    public synchronized void step(int steps) {
        goTo(place.get().index() + steps);
    }

    /**
     * Plays the song at this index, if there is one. A song that cannot be played still takes its step, so that the
     * next one is where the musician expects it; the sound then stays as it was.
     */
    public synchronized void goTo(int index) {
        Place now = place.get();
        Song song = now.song(index - now.index()).orElse(null);
        if (song == null) {
            return;
        }
        stepsAreExpected = true;
        Preset preset = song.preset();
        if (preset == null) {
            notices.problem("“" + song.title() + "” cannot be played: " + song.problem() + ".");
        } else {
            // If it plays after all, its disk has come back.
            presets.load(preset, panel.slot().claim(), song.problem() == null ? () -> {} : this::refresh);
        }
        place.update(old -> old.at(index));
    }

    /** Gets the neighbours ready although no set list is open. */
    public void expectSteps() {
        stepsAreExpected = true;
        prepareNeighbours();
    }

    private void prepareNeighbours() {
        rack.prepareAhead(() -> {
            Place now = place.get();
            return now.list() == null && !stepsAreExpected
                    ? List.of()
                    : AHEAD.stream()
                            .flatMap(steps -> now.song(steps).map(Song::preset).stream())
                            .map(preset -> preset.sound().patch())
                            .toList();
        });
    }

    /** Opens a set list and checks every song. The sound stays as it is until the first step. */
    public void open(Path file) {
        attempt(() -> show(SetList.read(file, folders, notices::warning), -1));
    }

    /** The same for a list that the caller has read, at this index. Waits for the check. */
    public void openAt(SetList list, int index) {
        worker.await(() -> show(list, index));
    }

    /** Goes back to where the last run ended, unless another list has been opened since. Waits for the check. */
    void resume(Path file, int index) {
        worker.await(() -> {
            try {
                return place.get().list() == null
                        ? show(SetList.read(file, folders, warning -> {}), index)
                        : place.get();
            } catch (IOException gone) {
                notices.problem(gone);
                return place.get();
            }
        });
    }

    /** Opens a set list's file where it is, or imports an exported zip. */
    public void add(Path file) {
        if (Preset.isPresetFile(file)) {
            open(file);
            return;
        }
        attempt(() -> {
            SetListZip.Contents contents = folder.importWithBindings(file, notices::warning);
            SetList imported = contents.list();
            notices.news("Imported the set list “" + imported.name() + "”.");
            show(imported, -1);
            presets.refresh();
            offeredBindings.set(contents.bindings());
            imports.update(count -> count + 1);
        });
    }

    public void create(String name, List<Song> songs) {
        undoably(() -> show(folder.create(name, songs), -1));
    }

    /** Goes back to stepping through all presets. */
    public void putAway() {
        attempt(() -> place.set(Place.NOWHERE));
    }

    public void remove() {
        undoably(onList(list -> {
            folder.remove(list);
            place.set(Place.NOWHERE);
            notices.success("Removed the set list “" + list.name() + "”. Its presets are still here.");
        }));
    }

    public void rename(String name) {
        undoably(onList(list -> new SetList(list.file(), name, list.songs()).write(folders)));
    }

    public void export(Path zip) {
        export(zip, List.of());
    }

    /** The zip then carries these MIDI bindings too. */
    public void export(Path zip, List<Binding> bindings) {
        attempt(onList(list -> {
            SetListZip.write(list, bindings, zip, folders);
            notices.success("Exported “" + list.name() + "” as " + zip.getFileName() + ".");
        }));
    }

    /** Makes it the last song. If no list is open, it starts one. */
    public void append(Preset preset) {
        undoably(() -> {
            if (place.get().list() == null) {
                show(folder.create(FIRST_NAME, List.of()), -1);
            }
            edit(songs -> songs.add(Song.of(preset))).run();
        });
    }

    public void removeSong(int index) {
        undoably(edit(songs -> {
            if (index < songs.size()) {
                songs.remove(index);
            }
        }));
    }

    public void moveSong(int from, int to) {
        undoably(edit(songs -> {
            if (from < songs.size() && to >= 0 && to < songs.size()) {
                songs.add(to, songs.remove(from));
            }
        }));
    }

    /** Gives a song its own title or note. */
    public void changeSong(int index, UnaryOperator<Song> change) {
        undoably(edit(songs -> {
            if (index < songs.size()) {
                songs.set(index, change.apply(songs.get(index)));
            }
        }));
    }

    /** A factory preset that is changed and saved becomes a preset of the musician's, and the song goes with it. */
    private void followSave(Preset saved) {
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

    /** The presets of every list that is known, wherever their files are. Blocks. */
    List<Preset> presetsInUse() {
        return Stream.concat(
                        folder.list(warning -> {}).stream().flatMap(list -> list.songs().stream()),
                        place.get().songs().stream())
                .flatMap(song -> Stream.ofNullable(song.preset()))
                .toList();
    }

    /** Says which songs of the open list still cannot be played. */
    void checkAgain() {
        worker.run(() -> {
            reread();
            Optional.ofNullable(place.get().list())
                    .flatMap(list -> SongCheck.report(list.songs()))
                    .ifPresent(notices::post);
        });
    }

    private Place show(SetList list, int index) {
        Place opened = new Place(list, list.songs(), -1).at(index);
        place.set(opened);
        check = new SongCheck();
        List<Song> songs = check.of(list.songs());
        place.update(old -> old.withSongs(songs));
        SongCheck.report(songs).ifPresent(notices::post);
        return opened;
    }

    /** Reads the lists again, with their presets as they are now. */
    public void refresh() {
        worker.runNewest(this::reread);
    }

    private void reread() {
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
        worker.run(() -> {
            try {
                work.run();
            } catch (IOException failure) {
                notices.problem(failure);
            }
            reread();
        });
    }

    @Override
    public void close() {
        worker.finish();
    }
}
