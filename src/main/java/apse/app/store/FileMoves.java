package apse.app.store;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives a finished file its name. Windows refuses that while a virus scanner or a player has either file open. */
record FileMoves(Move attempt, Duration patience) {
    static final FileMoves PATIENT =
            new FileMoves((from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE), Duration.ofSeconds(5));

    private static final long RETRY_MILLIS = 50;
    private static final Pattern STEM_AND_EXTENSION = Pattern.compile("(?s)(.+?)(\\.\\w{1,12})?");

    @FunctionalInterface
    interface Move {
        void run(Path from, Path to) throws IOException;
    }

    void move(Path from, Path to) throws IOException {
        for (long retries = patience.toMillis() / RETRY_MILLIS; ; retries--) {
            try {
                attempt.run(from, to);
                return;
            } catch (FileSystemException refused) {
                if (retries == 0 || Files.notExists(from) || !pause()) {
                    throw refused;
                }
            }
        }
    }

    private static boolean pause() {
        try {
            Thread.sleep(RETRY_MILLIS);
            return true;
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Returns where a draft that could not become {@code target} now is: under a name like it, if that is allowed. */
    Path keep(Path draft, Path target) {
        Matcher name = STEM_AND_EXTENSION.matcher(target.getFileName().toString());
        String extension = name.matches() && name.group(2) != null ? name.group(2) : "";
        Path kept = FileNames.unused(target.resolveSibling(""), name.group(1) + " (kept)", extension);
        try {
            attempt.run(draft, kept);
            return kept;
        } catch (IOException draftIsHeld) {
            return copy(draft, kept);
        }
    }

    private static Path copy(Path draft, Path kept) {
        try {
            Files.copy(draft, kept);
            discard(draft);
            return kept;
        } catch (IOException unreadable) {
            return draft;
        }
    }

    /** A file that cannot be deleted must not hide the failure that is being reported. */
    static void discard(Path draft) {
        try {
            Files.deleteIfExists(draft);
        } catch (IOException held) {
            draft.toFile().deleteOnExit();
        }
    }
}
