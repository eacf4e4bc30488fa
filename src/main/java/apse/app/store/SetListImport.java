package apse.app.store;

import static java.util.Objects.requireNonNull;

import apse.app.state.Folders;
import apse.app.state.Sound;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** One import of a set list's zip. It is whole or nothing: if it fails, every file that it made is taken away again. */
final class SetListImport {
    private final Folders folders;
    private final SetListFolder lists;
    private final PresetFolder presets;
    private final Map<Sound, List<Preset>> known = new HashMap<>();
    private final FreeNames vacancies;
    private final List<Path> made = new ArrayList<>();

    SetListImport(Folders folders, SetListFolder lists) {
        this.folders = folders;
        this.lists = lists;
        presets = new PresetFolder(folders);
        List<Preset> own = presets.list(warning -> {});
        own.forEach(this::remember);
        presets.factory(warning -> {}).forEach(this::remember);
        vacancies = new FreeNames(own);
    }

    SetListZip.Contents run(Path zip, Consumer<String> warnings) throws IOException {
        try {
            OpenZip.verify(zip);
            SetListZip.Contents foreign = SetListZip.read(zip, folders, warnings);
            requirePlayable(foreign.list());
            SetList own = adopt(SetListZip.read(keep(foreign.list()), folders, warning -> {})
                    .list());
            made.clear();
            return new SetListZip.Contents(own, foreign.bindings());
        } catch (IOException failure) {
            throw new IOException(failure.getMessage() + ". Nothing was imported.", failure);
        } finally {
            made.forEach(FileMoves::discard);
        }
    }

    private static void requirePlayable(SetList list) throws StoreException {
        for (Song song : new Playability().checked(list.songs())) {
            if (song.problem() != null) {
                throw new StoreException(list.file(), "“" + song.title() + "” cannot be played: " + song.problem());
            }
        }
    }

    private Path keep(SetList list) throws IOException {
        if (Files.isDirectory(folders.imported())) {
            try (DirectoryStream<Path> kept = Files.newDirectoryStream(folders.imported(), Files::isRegularFile)) {
                for (Path earlier : kept) {
                    if (Files.mismatch(earlier, list.file()) < 0) {
                        return earlier;
                    }
                }
            }
        }
        Path copy = FileNames.unused(folders.imported(), list.name(), ".zip");
        WholeFile.writeInOwnFolder(copy, path -> {
            // Not Files.copy of the path, which would bring a read-only flag along.
            try (InputStream bytes = Files.newInputStream(list.file())) {
                Files.copy(bytes, path);
            }
        });
        made.add(copy);
        // A failing USB stick may give other bytes the second time.
        OpenZip.verify(copy);
        return copy;
    }

    private SetList adopt(SetList foreign) throws IOException {
        List<Song> songs = new ArrayList<>();
        for (Song song : foreign.songs()) {
            songs.add(song.withPreset(adopt(requireNonNull(song.preset()))));
        }
        Optional<SetList> same = lists.list(warning -> {}).stream()
                .filter(list ->
                        list.name().startsWith(foreign.name()) && list.songs().equals(songs))
                .findFirst();
        return same.isPresent() ? same.get() : lists.create(foreign.name(), songs);
    }

    private Preset adopt(Preset foreign) throws IOException {
        for (Preset own : known.getOrDefault(foreign.sound(), List.of())) {
            if (own.pedal().equals(foreign.pedal()) && isNamedAfter(own.name(), foreign.name())) {
                return own;
            }
        }
        Preset added = presets.add(foreign.name(), foreign.program(), foreign.sound(), foreign.pedal(), vacancies);
        made.add(added.file());
        remember(added);
        return added;
    }

    /** An earlier import may have had to give it a number. */
    private static boolean isNamedAfter(String name, String original) {
        return name.startsWith(original) && name.substring(original.length()).matches("( \\d+)?");
    }

    private void remember(Preset preset) {
        known.computeIfAbsent(preset.sound(), first -> new ArrayList<>()).add(preset);
    }
}
