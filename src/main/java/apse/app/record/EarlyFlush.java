package apse.app.record;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Sends a growing file to the disk in the background, so that little is left to wait for once it is whole. */
final class EarlyFlush implements Closeable {
    private static final long STEP_FRAMES = 1 << 20;

    private final FileChannel file;
    private CompletableFuture<Void> flushing = CompletableFuture.completedFuture(null);
    private volatile @Nullable IOException failure;
    private long flushedFrames;

    EarlyFlush(Path path) throws IOException {
        file = FileChannel.open(path, StandardOpenOption.WRITE);
    }

    void grownTo(long frames) {
        if (frames - flushedFrames >= STEP_FRAMES && flushing.isDone()) {
            flushedFrames = frames;
            flushing = CompletableFuture.runAsync(this::flush, task -> new Thread(task, "apse-flush").start());
        }
    }

    private void flush() {
        try {
            file.force(false);
        } catch (IOException lost) {
            failure = lost;
        }
    }

    /** Throws if a flush has failed, as the system reports that only once. */
    @Override
    public void close() throws IOException {
        flushing.join();
        file.close();
        IOException lost = failure;
        if (lost != null) {
            throw lost;
        }
    }
}
