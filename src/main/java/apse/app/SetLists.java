package apse.app;

import apse.app.play.Panel;
import apse.app.slot.Rack;
import apse.app.state.Binding;
import apse.app.state.Folders;
import apse.app.state.Notices;
import apse.app.state.Side;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.app.store.Preset;
import apse.app.store.SetList;
import apse.app.store.SetListFolder;
import apse.app.store.SetListZip;
import apse.app.store.Song;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Steps through the open set list, or through all presets if none is open, and keeps the songs on either side ready.
 * A step never waits for the disk: files are read and written in the background.
 */
public final class SetLists implements AutoCloseable {
    /** The songs to keep ready, as steps from the present one, the most likely first. */
    private static final List<Integer> AHEAD = List.of(1, -1, 2);

    private final Folders folders;
    private final SetListFolder folder;
    private final Presets presets;
    private final Panel panel;
    private final Rack rack;
    private final Notices notices;
    private final Worker worker;
    private final SetListReader reader;
    private final SetListEditor editor;
    private final Watched<Place> place;
    private final Watched<List<Binding>> offeredBindings = new Watched<>(List.of());
    private final Watched<Integer> imports = new Watched<>(0);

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
        reader = new SetListReader(folders, presets, notices);
        editor = new SetListEditor(folders, reader, panel, worker, notices);
        place = reader.place;
        presets.tell(chosen -> place.update(old -> old.following(chosen.file())), editor::followSave);
        Stream.of(Side.values()).forEach(side -> rack.slot(side).undoAlso(() -> SongPosition.now(presets, place)));
        presets.all().watch(this::refresh);
        presets.factory().watch(this::refresh);
        place.watch(this::prepareNeighbours);
    }

    public Watched<List<SetList>> all() {
        return reader.all;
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
        attempt(() -> reader.show(SetList.read(file, folders, notices::warning), -1));
    }

    /** The same for a list that the caller has read, at this index. Waits for the check. */
    public void openAt(SetList list, int index) {
        worker.await(() -> reader.show(list, index));
    }

    /** Goes back to where the last run ended, unless another list has been opened since. Waits for the check. */
    void resume(Path file, int index) {
        worker.await(() -> {
            try {
                return place.get().list() == null
                        ? reader.show(SetList.read(file, folders, warning -> {}), index)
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
            reader.show(imported, -1);
            presets.refresh();
            offeredBindings.set(contents.bindings());
            imports.update(count -> count + 1);
        });
    }

    public void create(String name, List<Song> songs) {
        editor.create(name, songs);
    }

    /** Goes back to stepping through all presets. */
    public void putAway() {
        attempt(() -> place.set(Place.NOWHERE));
    }

    public void remove() {
        editor.remove();
    }

    public void rename(String name) {
        editor.rename(name);
    }

    public void export(Path zip) {
        export(zip, List.of());
    }

    /** The zip then carries these MIDI bindings too. */
    public void export(Path zip, List<Binding> bindings) {
        editor.export(zip, bindings);
    }

    /** Makes it the last song. If no list is open, it starts one. */
    public void append(Preset preset) {
        editor.append(preset);
    }

    public void removeSong(int index) {
        editor.removeSong(index);
    }

    public void moveSong(int from, int to) {
        editor.moveSong(from, to);
    }

    /** Gives a song its own title or note. */
    public void changeSong(int index, UnaryOperator<Song> change) {
        editor.changeSong(index, change);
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
            reader.reread();
            Optional.ofNullable(place.get().list())
                    .flatMap(list -> SongCheck.report(list.songs()))
                    .ifPresent(notices::post);
        });
    }

    /** Reads the lists again, with their presets as they are now. */
    public void refresh() {
        worker.runNewest(reader::reread);
    }

    private void attempt(DiskWork work) {
        worker.run(() -> reader.attempt(work));
    }

    @Override
    public void close() {
        worker.finish();
    }
}
