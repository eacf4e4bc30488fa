package apse.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A file that a thread of its own appends to. Once full it replaces the one before it, so two are kept.
 *
 * <p>It is opened for each entry, so that the window and the commands can share it. The JDK's {@code FileHandler}
 * would give each process a file of its own, and stops before the shutdown hooks have had their say.
 */
final class LogFile {
    static final long MOST_BYTES = 256 << 10;

    private static final int MOST_WAITING = 1000;
    private static final long FLUSH_SECONDS = 2;

    /** What fails at every retry is written once in this time, unless something has worked in between. */
    private static final long REPEAT_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Path path;
    private final Path older;
    private final Map<String, Long> writtenNanos = new HashMap<>();
    private final ExecutorService writer = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MOST_WAITING),
            task -> {
                Thread thread = new Thread(task, "apse-log");
                thread.setDaemon(true);
                return thread;
            },
            new ThreadPoolExecutor.DiscardOldestPolicy());
    private volatile @Nullable Exception failure;

    LogFile(Path path) {
        this.path = path;
        older = path.resolveSibling(path.getFileName() + ".1");
    }

    Path path() {
        return path;
    }

    void add(Entry entry) {
        writer.execute(() -> {
            if (entry.level() == Entry.Level.INFO) {
                writtenNanos.clear();
                write(entry);
            } else if (!isRepeat(entry)) {
                write(entry);
            }
        });
    }

    private boolean isRepeat(Entry entry) {
        long now = System.nanoTime();
        writtenNanos.values().removeIf(then -> now - then > REPEAT_NANOS);
        return writtenNanos.putIfAbsent(entry.text(), now) != null;
    }

    private void write(Entry entry) {
        try {
            if (!Files.exists(path)) {
                Files.createDirectories(path.toAbsolutePath().getParent());
            } else if (Files.size(path) > MOST_BYTES) {
                Files.move(path, older, StandardCopyOption.REPLACE_EXISTING);
            }
            Files.write(path, entry.format().getBytes(UTF_8), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            failure = null;
        } catch (IOException unwritable) {
            // The sound matters more than the log. The report names the cause.
            failure = unwritable;
        }
    }

    void flush() {
        CountDownLatch reached = new CountDownLatch(1);
        writer.execute(reached::countDown);
        try {
            reached.await(FLUSH_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    Optional<Exception> failure() {
        flush();
        return Optional.ofNullable(failure);
    }

    List<Entry> read() {
        flush();
        List<Entry> entries = new ArrayList<>();
        for (Path part : List.of(older, path)) {
            try {
                if (Files.isRegularFile(part)) {
                    entries.addAll(Entry.parse(new String(Files.readAllBytes(part), UTF_8)));
                }
            } catch (IOException unreadable) {
                failure = unreadable;
            }
        }
        return entries;
    }

    void close() {
        flush();
        writer.shutdown();
    }
}
