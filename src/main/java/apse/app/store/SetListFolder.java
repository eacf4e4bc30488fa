package apse.app.store;

import apse.app.state.Folders;
import apse.audiofile.FileProblems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** The musician's set lists, one file each. */
public final class SetListFolder {
    private final Folders folders;

    public SetListFolder(Folders folders) {
        this.folders = folders;
    }

    /** By name. A file that cannot be read is reported and left alone. */
    public List<SetList> list(Consumer<String> warnings) {
        List<SetList> lists = new ArrayList<>();
        PresetNames names = new PresetNames(folders);
        for (Path file : JsonFile.filesIn(folders.setLists(), warnings)) {
            try {
                lists.add(SetList.read(file, folders, names, warnings));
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
        String free = FreeNames.freeName(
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
     * importing the same zip again adds nothing. The zip is copied, so the original may go. If any part of it is
     * damaged, nothing is imported.
     */
    public SetList importZip(Path zip, Consumer<String> warnings) throws IOException {
        return importWithBindings(zip, warnings).list();
    }

    /** The same, and also returns the MIDI bindings that the zip carries. They are not stored. */
    public SetListZip.Contents importWithBindings(Path zip, Consumer<String> warnings) throws IOException {
        return new SetListImport(folders, this).run(zip, warnings);
    }
}
