package apse.app.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import apse.app.state.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds what the musician's stored files refer to, before anything is deleted. It reads them as plain text, so a preset
 * counts even if it is damaged, has a typing error, comes from a newer Apse or waits under Earlier.
 */
public final class Mentions {
    private static final int MOST_BYTES = 16 << 20;

    private Mentions() {}

    /**
     * Every match of {@code names}, which must be ASCII, in the settings' folder and in the presets that its set lists
     * and bookmark point to.
     *
     * @throws IOException if a file cannot be read, and so may hold any name
     */
    public static Set<String> of(Pattern names, Folders folders) throws IOException {
        Set<String> found = new HashSet<>();
        for (Path file : storedFiles(folders)) {
            try (InputStream bytes = Files.newInputStream(file)) {
                // Without its zeros, ASCII in UTF-16 is plain ASCII.
                String text = new String(bytes.readNBytes(MOST_BYTES), ISO_8859_1).replace("\0", "");
                names.matcher(text).results().forEach(match -> found.add(match.group()));
            }
        }
        return found;
    }

    private static List<Path> storedFiles(Folders folders) throws IOException {
        List<Path> files = new ArrayList<>();
        if (Files.exists(folders.config())) {
            try (Stream<Path> all = Files.walk(folders.config(), FileVisitOption.FOLLOW_LINKS)) {
                // On macOS the audio lies in the same folder.
                all.filter(file -> !file.toString().matches("(?is).*\\.(wav|zip|part)"))
                        .forEach(files::add);
            } catch (UncheckedIOException unlisted) {
                throw new IOException(unlisted.getMessage(), unlisted);
            }
        }
        new SetListFolder(folders)
                .list(warning -> {})
                .forEach(list -> list.songs().forEach(song -> files.add(song.file())));
        Stream.ofNullable(Bookmark.read(folders).preset()).forEach(files::add);
        return files.stream().distinct().filter(Files::isRegularFile).toList();
    }
}
