package apse.app.store;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the hidden files that are still being written, and clears away those of a process that was killed. */
final class TempFiles {
    /** The process comes first. Releases up to 1.1.0 left it out. */
    private static final Pattern NAME = Pattern.compile("\\.apse-(?:(\\d{1,18})-)?[0-9a-f]{1,16}\\.part");

    /** A draft is written without a pause, so one that names no process and is this old has no writer. */
    private static final Duration STALE = Duration.ofHours(1);

    /** The same for one whose process is not running here. It may run on another computer that shares the folder. */
    private static final Duration STALE_WITHOUT_PROCESS = Duration.ofMillis(500);

    private static final Set<Path> SWEPT = ConcurrentHashMap.newKeySet();

    private TempFiles() {}

    static Path beside(Path target) {
        // Not a UUID, whose secure generator is slow to start.
        return target.resolveSibling(".apse-" + ProcessHandle.current().pid() + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
    }

    /** Looks at each folder once in a run, so that many files cost no more than one. */
    static void sweepBeside(Path target) {
        Path folder = target.resolveSibling("");
        if (!SWEPT.add(folder)) {
            return;
        }
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, TempFiles::isStale)) {
            drafts.forEach(FileMoves::discard);
        } catch (IOException | DirectoryIteratorException unlisted) {
            // Only tidiness is lost.
        }
    }

    private static boolean isStale(Path file) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (!name.matches() || !Files.isRegularFile(file)) {
            return false;
        }
        Duration age = Duration.between(Instant.ofEpochMilli(file.toFile().lastModified()), Instant.now());
        if (name.group(1) == null) {
            return age.compareTo(STALE) > 0;
        }
        return ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty() && age.compareTo(STALE_WITHOUT_PROCESS) > 0;
    }
}
