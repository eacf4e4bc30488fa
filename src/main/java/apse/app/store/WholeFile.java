package apse.app.store;

import apse.audiofile.AudioFileException;
import apse.audiofile.FileProblems;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Writes files that appear whole or not at all: under another name first, then moved into place. */
public final class WholeFile {
    @FunctionalInterface
    public interface Content {
        /** Creates the file, which does not exist yet. */
        void writeTo(Path path) throws IOException;
    }

    private WholeFile() {}

    /**
     * Replaces any file of this name; a link is followed, and stays. A failure's message names the file and the cause.
     */
    public static void write(Path file, Content content) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new StoreException(file, "cannot be written: it is a folder or a device");
        }
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path unfinished = target.resolveSibling(".apse-" + UUID.randomUUID() + ".part");
        try {
            content.writeTo(unfinished);
            try (FileChannel written = FileChannel.open(unfinished, StandardOpenOption.WRITE)) {
                written.force(true);
            }
            Files.move(unfinished, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (AudioFileException aboutTheSource) {
            throw aboutTheSource;
        } catch (IOException failure) {
            throw new StoreException(file, "cannot be written: " + FileProblems.cause(failure));
        } finally {
            if (Files.exists(unfinished)) {
                Files.delete(unfinished);
            }
        }
    }

    /** The same, for a file in one of Apse's own folders, which is made if need be. */
    public static void writeInOwnFolder(Path file, Content content) throws IOException {
        write(file, path -> {
            Files.createDirectories(path.getParent());
            content.writeTo(path);
        });
    }
}
