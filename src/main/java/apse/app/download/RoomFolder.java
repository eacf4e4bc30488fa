package apse.app.download;

import apse.app.library.KnownSpace;
import apse.app.library.Shelves;
import apse.app.library.Space;
import apse.app.state.Folders;
import apse.app.store.WholeFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * The spaces that have been downloaded, one zip each. Apse names the zip and never unpacks it, so no name from the
 * server ever becomes a path.
 */
public final class RoomFolder {
    private final Path folder;

    public RoomFolder(Folders folders) {
        folder = folders.rooms();
    }

    public Path zipOf(KnownSpace space) {
        return folder.resolve(space.key() + ".zip");
    }

    public boolean has(KnownSpace space) {
        return Files.isRegularFile(zipOf(space));
    }

    /**
     * Downloads the space, unless it is here and can be played. It appears whole or not at all.
     *
     * @throws IOException with one line that names the space and the cause
     * @throws CancellationException if the thread is interrupted
     */
    public Space get(KnownSpace space, RoomServer server, Consumer<Progress> progress) throws IOException {
        Path zip = zipOf(space);
        Optional<Space> here = contentOf(zip);
        if (here.isPresent()) {
            return here.get();
        }
        try {
            write(zip, draft -> download(space, server, draft, progress));
        } catch (IOException failure) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            throw new IOException(space.title() + " could not be downloaded: " + failure.getMessage(), failure);
        }
        return contentOf(zip).orElseThrow(() -> new IOException(zip + ": it can no longer be read"));
    }

    /** {@link WholeFile} would blame the disk for a failure of the network. */
    private static void write(Path zip, WholeFile.Content content) throws IOException {
        try {
            WholeFile.writeInOwnFolder(zip, draft -> {
                try {
                    content.writeTo(draft);
                } catch (DownloadException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
        } catch (UncheckedIOException carried) {
            throw carried.getCause();
        }
    }

    private void download(KnownSpace space, RoomServer server, Path draft, Consumer<Progress> progress)
            throws IOException {
        long free = folder.toFile().getUsableSpace();
        try (OutputStream out = Files.newOutputStream(draft)) {
            // Some network disks answer 0 whatever they have. If it is true, writing will say so.
            new Transfer(server, space, free > 0 ? free : Long.MAX_VALUE, progress).writeZip(out);
        }
        ZipCheck.check(draft);
        if (contentOf(draft).isEmpty()) {
            throw new DownloadException("it holds no impulse response that Apse can read");
        }
    }

    /** Of several folders in one zip, the one with the Read Me is the space itself. */
    private static Optional<Space> contentOf(Path zip) {
        return Shelves.scan(zip, files -> {}).spaces().stream()
                .min(Comparator.comparing(space -> space.readMe() == null));
    }
}
