package apse.app.store;

import apse.app.state.Folders;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where the musician was when the window closed.
 *
 * @param song the place in the set list, counted from 1; 0 is before the first song
 */
public record Bookmark(@Nullable Path preset, @Nullable Path setList, int song) {
    public static final Bookmark NONE = new Bookmark(null, null, 0);

    private static final String FORMAT = "apse-bookmark";

    public static Bookmark read(Folders folders) throws StoreException {
        Path file = fileIn(folders);
        if (Files.notExists(file)) {
            return NONE;
        }
        Fields json = JsonFile.read(file, FORMAT);
        return new Bookmark(
                PresetJson.read(json, folders).orElse(null),
                json.path("set_list")
                        .map(file::resolveSibling)
                        .map(Path::normalize)
                        .orElse(null),
                json.whole("song", 0, Integer.MAX_VALUE).orElse(0));
    }

    /** A file that is damaged, or comes from a newer Apse, is left alone. */
    public void write(Folders folders) throws IOException {
        read(folders);
        Path file = fileIn(folders);
        ObjectNode json = JsonFile.create(FORMAT).putNull("file").putNull("factory");
        if (preset != null) {
            PresetJson.write(json, preset, file, folders);
        }
        json.put("set_list", setList == null ? null : PresetJson.pathFrom(file, setList));
        JsonFile.write(file, json.put("song", song));
    }

    private static Path fileIn(Folders folders) {
        return folders.config().resolve("bookmark.json");
    }
}
