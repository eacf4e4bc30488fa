package apse.app.store;

import apse.app.state.Folders;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Presets in the order of a concert. It points to their files, so a preset that is saved again changes here too. */
public record SetList(Path file, String name, List<Song> songs) {
    static final String FORMAT = "apse-set-list";

    public SetList {
        songs = List.copyOf(songs);
    }

    /** Whether this is a set list's file or an exported one, as against a preset or a zip of impulse responses. */
    public static boolean isSetList(Path file) {
        return Preset.isPresetFile(file) ? JsonFile.claims(file, FORMAT) : SetListZip.holdsOne(file);
    }

    /** Reads a set list's file or an exported zip. A song whose preset cannot be read keeps its place. */
    public static SetList read(Path given, Folders folders, Consumer<String> warnings) throws IOException {
        return read(given, folders, new PresetNames(folders), warnings);
    }

    static SetList read(Path given, Folders folders, PresetNames names, Consumer<String> warnings) throws IOException {
        Path file = given.toAbsolutePath().normalize();
        if (!Preset.isPresetFile(file) && Files.isRegularFile(file)) {
            return SetListZip.read(file, folders, warnings).list();
        }
        Fields json = JsonFile.read(file, FORMAT);
        List<Song> songs = new ArrayList<>();
        for (Fields song : songsOf(json)) {
            songs.add(withWords(readSong(song, folders, names), song));
        }
        SetList list = new SetList(file, nameOf(json), songs);
        json.warning().ifPresent(warnings);
        return list;
    }

    static List<Fields> songsOf(Fields json) throws StoreException {
        if (!json.has("songs")) {
            throw json.missing("songs");
        }
        return json.objects("songs");
    }

    static String nameOf(Fields json) throws StoreException {
        return json.text("name").filter(name -> !name.isBlank()).orElse(FileNames.stem(json.file()));
    }

    static Song withWords(Song song, Fields json) throws StoreException {
        return song.withWords(json.label("title").orElse(""), json.label("note").orElse(""));
    }

    /** Adds the song's name and words. Where its preset is, is for the caller to say. */
    static ObjectNode addTo(ArrayNode songs, Song song) {
        ObjectNode json = songs.addObject();
        if (!song.ownTitle().isEmpty()) {
            json.put("title", song.ownTitle());
        }
        if (!song.note().isEmpty()) {
            json.put("note", song.note());
        }
        return json.put("name", song.name());
    }

    private static Song readSong(Fields json, Folders folders, PresetNames names) throws StoreException {
        Optional<String> name = json.text("name");
        Optional<Path> named = PresetJson.read(json, folders);
        if (name.isEmpty() && named.isEmpty()) {
            throw json.missing("name");
        }
        Path file = named.filter(Files::exists)
                .or(() -> name.flatMap(names::fileOf))
                .or(() -> named)
                .orElseGet(() -> folders.presets().resolve(FileNames.safe(name.orElseThrow()) + Preset.EXTENSION));
        String title = name.orElse(FileNames.stem(file));
        if (Files.notExists(file)) {
            return new Song(file, title, null, "its preset is missing");
        }
        try {
            return Song.of(Preset.read(file, folders, warning -> {}));
        } catch (StoreException unusable) {
            return new Song(file, title, null, unusable.getMessage());
        }
    }

    public SetList withSongs(List<Song> next) {
        return new SetList(file, name, next);
    }

    public void write(Folders folders) throws IOException {
        if (!Preset.isPresetFile(file)) {
            throw new StoreException(file, "an exported set list cannot be changed; import it first");
        }
        if (Files.exists(file)) {
            // An editor or a newer Apse may have written it since it was opened.
            JsonFile.read(file, FORMAT);
        }
        JsonFile.write(file, json(folders));
    }

    ObjectNode json(Folders folders) {
        ObjectNode json = JsonFile.create(FORMAT).put("name", name);
        ArrayNode array = json.putArray("songs");
        songs.forEach(song -> PresetJson.write(addTo(array, song), song.file(), file, folders));
        return json;
    }
}
