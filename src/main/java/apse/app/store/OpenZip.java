package apse.app.store;

import apse.audiofile.FileProblems;
import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.ZipArchive;
import java.io.IOException;
import java.nio.file.Path;

/** Work on many members of one zip. Each would read the whole directory again, if the zip were not kept open. */
final class OpenZip {
    interface Work<T> {
        T run() throws IOException;
    }

    private OpenZip() {}

    @SuppressWarnings("try") // The members find the open archive by themselves.
    static <T> T during(Path zip, Work<T> work) throws IOException {
        try (ZipArchive archive = open(zip)) {
            return work.run();
        }
    }

    /** Fails if any member differs from its checksum. */
    static void verify(Path zip) throws IOException {
        try (ZipArchive archive = open(zip)) {
            for (String entry : archive.names()) {
                try (ByteSource member = ByteSource.of(zip, entry)) {
                    member.verify();
                } catch (IOException damaged) {
                    throw new StoreException(zip, entry + ": " + FileProblems.cause(damaged));
                }
            }
        }
    }

    private static ZipArchive open(Path zip) throws StoreException {
        JsonFile.requireOrdinary(zip);
        try {
            return ZipArchive.open(zip);
        } catch (IOException unreadable) {
            throw new StoreException(zip, FileProblems.cause(unreadable));
        }
    }
}
