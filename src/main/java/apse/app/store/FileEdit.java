package apse.app.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import apse.audiofile.FileProblems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What one edit did to the presets or the set lists, so that it can be taken back and made again. For one thread. */
public final class FileEdit {
    public interface Work {
        void run() throws IOException;
    }

    private final Set<Path> changed = new HashSet<>();

    /** The changed files, a character for each byte. One that is left out does not exist. */
    private Map<Path, String> present = Map.of();

    private Map<Path, String> other = Map.of();
    private boolean undone;

    /** Runs {@code work}, and notes what it does to the JSON files in {@code folder}, and to those {@code elsewhere}. */
    public void record(Path folder, List<Path> elsewhere, Work work) throws IOException {
        other = contents(folder, elsewhere);
        try {
            work.run();
        } finally {
            present = contents(folder, elsewhere);
            Stream.concat(other.keySet().stream(), present.keySet().stream())
                    .filter(file -> !Objects.equals(other.get(file), present.get(file)))
                    .forEach(changed::add);
            other.keySet().retainAll(changed);
            present.keySet().retainAll(changed);
        }
    }

    /** Takes the edit back, or if it has been, makes it again. Returns whether it had changed anything. */
    public boolean swap() throws IOException {
        for (Path file : changed) {
            if (!read(file).equals(Optional.ofNullable(present.get(file)))) {
                throw new StoreException(file, "it has been changed since, so it is left as it is");
            }
        }
        // Written before any is deleted, so that a failure half way loses nothing.
        for (Map.Entry<Path, String> file : other.entrySet()) {
            WholeFile.writeInOwnFolder(file.getKey(), path -> Files.writeString(path, file.getValue(), ISO_8859_1));
        }
        for (Path file : changed) {
            if (!other.containsKey(file)) {
                delete(file);
            }
        }
        Map<Path, String> restored = other;
        other = present;
        present = restored;
        undone = !undone;
        return !changed.isEmpty();
    }

    public boolean isUndone() {
        return undone;
    }

    private static void delete(Path file) throws StoreException {
        try {
            Files.delete(file);
        } catch (IOException failure) {
            throw new StoreException(file, "cannot be removed: " + FileProblems.cause(failure));
        }
    }

    private static Map<Path, String> contents(Path folder, List<Path> elsewhere) {
        Map<Path, String> contents = new HashMap<>();
        Stream.of(
                        JsonFile.filesIn(folder, warning -> {}),
                        JsonFile.filesIn(folder.resolve("removed"), warning -> {}),
                        elsewhere)
                .flatMap(List::stream)
                .forEach(file -> read(file).ifPresent(bytes -> contents.put(file, bytes)));
        return contents;
    }

    /** Apse never changes a file that it cannot read, so such a one may count as absent. */
    private static Optional<String> read(Path file) {
        try {
            return Optional.of(new String(JsonFile.bytesOf(file), ISO_8859_1));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}
