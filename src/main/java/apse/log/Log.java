package apse.log;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The process's one log. No call waits for the disk, but all allocate, so they are not for the audio thread. Nothing
 * is kept until {@link #keepIn} has named a file.
 */
public final class Log {
    private static volatile @Nullable LogFile file;

    private Log() {}

    /** With null, nothing is kept from now on. */
    public static void keepIn(@Nullable Path path) {
        LogFile old = file;
        file = path == null ? null : new LogFile(path);
        if (old != null) {
            old.close();
        }
    }

    public static void info(String text) {
        add(Entry.Level.INFO, text, null);
    }

    public static void warning(String text) {
        add(Entry.Level.WARNING, text, null);
    }

    /** For a failure with a cause outside Apse, such as a bad file or an unplugged card. */
    public static void problem(String text) {
        add(Entry.Level.PROBLEM, text, null);
    }

    /** The same, where the message alone may not tell how it came about. */
    public static void problem(String text, Throwable cause) {
        add(Entry.Level.PROBLEM, text, cause);
    }

    /** For a fault of Apse's own, which is kept with its stack trace. */
    public static void fault(String text, Throwable fault) {
        add(Entry.Level.FAULT, text, fault);
    }

    private static void add(Entry.Level level, String text, @Nullable Throwable fault) {
        current().ifPresent(log -> log.add(Entry.of(LocalDateTime.now(ZoneId.systemDefault()), level, text, fault)));
    }

    /** Gives what has been added a short while to reach the disk. */
    public static void flush() {
        current().ifPresent(LogFile::flush);
    }

    public static Optional<Path> path() {
        return current().map(LogFile::path);
    }

    /** The entries on disk, of earlier runs too, oldest first. Blocks. */
    public static List<Entry> read() {
        return current().map(LogFile::read).orElse(List.of());
    }

    /** Why the last entry could not be written. Blocks. */
    public static Optional<Exception> failure() {
        return current().flatMap(LogFile::failure);
    }

    private static Optional<LogFile> current() {
        return Optional.ofNullable(file);
    }
}
