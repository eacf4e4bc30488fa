package apse.app.store;

import apse.app.state.Folders;
import apse.audiofile.FileProblems;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The musician's set lists, one file each. */
public final class SetListFolder {
    private final Folders folders;
    private final PresetFolder presets;

    public SetListFolder(Folders folders) {
        this.folders = folders;
        presets = new PresetFolder(folders);
    }

    /** By name. A file that cannot be read is reported and left alone. */
    public List<SetList> list(Consumer<String> warnings) {
        List<SetList> lists = new ArrayList<>();
        for (Path file : JsonFile.filesIn(folders.setLists(), warnings)) {
            try {
                lists.add(SetList.read(file, folders, warnings));
            } catch (IOException unusable) {
                warnings.accept(unusable.getMessage());
            }
        }
        lists.sort(Comparator.comparing(SetList::name, String.CASE_INSENSITIVE_ORDER));
        return List.copyOf(lists);
    }

    /** The file that is meant by a path, or by the name of one of these lists. */
    public Path find(Path pathOrName) {
        return Files.exists(pathOrName)
                ? pathOrName
                : list(warning -> {}).stream()
                        .filter(list -> list.name().equalsIgnoreCase(pathOrName.toString()))
                        .map(SetList::file)
                        .findFirst()
                        .orElse(pathOrName);
    }

    /** A name that is taken gets a number. */
    public SetList create(String name, List<Song> songs) throws IOException {
        String free = PresetFolder.freeName(
                name, list(warning -> {}).stream().map(SetList::name).toList());
        SetList list = new SetList(FileNames.unused(folders.setLists(), free, Preset.EXTENSION), free, songs);
        list.write(folders);
        return list;
    }

    /** Moves the file to a folder beside the lists. Its presets stay. */
    public void remove(SetList list) throws StoreException {
        Path removed = folders.setLists().resolve("removed");
        try {
            Files.createDirectories(removed);
            Files.move(list.file(), FileNames.unused(removed, list.name(), Preset.EXTENSION));
        } catch (IOException failure) {
            throw new StoreException(list.file(), "cannot be removed: " + FileProblems.cause(failure));
        }
    }

    /**
     * Makes an exported set list and its presets the musician's own. Nothing that is here already is replaced, and
     * importing the same zip again adds nothing. The zip is copied, so the original may go.
     */
    public SetList importZip(Path zip, Consumer<String> warnings) throws IOException {
        String name = SetListZip.read(zip, folders, warnings).name();
        List<Song> songs = new ArrayList<>();
        for (Song song :
                SetListZip.read(keep(zip, name), folders, warning -> {}).songs()) {
            Preset preset = song.preset();
            if (preset == null) {
                warnings.accept("“" + song.name() + "” was left out: " + song.problem());
            } else {
                songs.add(Song.of(adopt(preset)));
            }
        }
        Optional<SetList> same = list(warning -> {}).stream()
                .filter(list -> list.name().startsWith(name) && list.songs().equals(songs))
                .findFirst();
        return same.isPresent() ? same.get() : create(name, songs);
    }

    private Path keep(Path zip, String name) throws IOException {
        if (Files.isDirectory(folders.imported())) {
            try (DirectoryStream<Path> kept = Files.newDirectoryStream(folders.imported(), Files::isRegularFile)) {
                for (Path earlier : kept) {
                    if (Files.mismatch(earlier, zip) < 0) {
                        return earlier;
                    }
                }
            }
        }
        Path copy = FileNames.unused(folders.imported(), name, ".zip");
        WholeFile.writeInOwnFolder(copy, path -> {
            // Not Files.copy of the path, which would bring a read-only flag along.
            try (InputStream bytes = Files.newInputStream(zip)) {
                Files.copy(bytes, path);
            }
        });
        return copy;
    }

    private Preset adopt(Preset foreign) throws IOException {
        Pattern sameName = Pattern.compile(Pattern.quote(foreign.name()) + "( \\d+)?");
        Optional<Preset> same = Stream.concat(
                        presets.list(warning -> {}).stream(), presets.factory(warning -> {}).stream())
                .filter(own ->
                        sameName.matcher(own.name()).matches() && own.sound().equals(foreign.sound()))
                .findFirst();
        return same.isPresent() ? same.get() : presets.add(foreign.name(), foreign.program(), foreign.sound());
    }
}
