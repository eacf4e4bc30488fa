package apse.app.store;

import apse.audiofile.AudioFileException;
import apse.audiofile.FileProblems;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Writes files that appear whole or not at all: under another name first, then moved into place. */
public final class WholeFile {
    @FunctionalInterface
    public interface Content {
        /** Creates the file, which does not exist yet. */
        void writeTo(Path path) throws IOException;
    }

    private WholeFile() {}

    /**
     * Replaces any file of this name; a link is followed, and stays. A failure's message names the file and the cause,
     * and where the work is if it was finished.
     */
    public static void write(Path file, Content content) throws IOException {
        write(file, content, FileMoves.PATIENT);
    }

    static void write(Path file, Content content, FileMoves placing) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new StoreException(file, "cannot be written: it is a folder or a device");
        }
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path draft = TempFiles.beside(target);
        TempFiles.sweepBeside(target);
        boolean finished = false;
        try {
            content.writeTo(draft);
            flush(draft);
            finished = true;
            placing.move(draft, target);
        } catch (AudioFileException aboutTheSource) {
            throw aboutTheSource;
        } catch (IOException failure) {
            String kept = finished && Files.exists(draft) ? ". It is kept as " + placing.keep(draft, target) : "";
            throw new StoreException(file, "cannot be written: " + FileProblems.cause(failure) + kept);
        } finally {
            if (!finished) {
                FileMoves.discard(draft);
            }
        }
    }

    private static void flush(Path file) throws IOException {
        try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
            written.force(true);
        } catch (FileSystemException held) {
            // A virus scanner has opened it already. The file is whole, and the system writes it out in its own time.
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
