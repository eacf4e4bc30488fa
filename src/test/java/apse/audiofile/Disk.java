package apse.audiofile;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Puts bytes where the readers can find them, under a name that says nothing of the format. */
record Disk(Path folder) {
    static final String NAME = "Hall.IRS";

    static byte[] fixture(String name) {
        try (InputStream stream = Disk.class.getResourceAsStream(name)) {
            return stream.readAllBytes();
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    AudioLocation put(byte[] bytes) throws IOException {
        // Replacing, unlike overwriting, does not make some file systems wait for the disk.
        Files.deleteIfExists(folder.resolve(NAME));
        return AudioLocation.of(Files.write(folder.resolve(NAME), bytes));
    }

    AudioClip read(byte[] bytes) throws IOException {
        return AudioFiles.read(put(bytes), 120);
    }
}
