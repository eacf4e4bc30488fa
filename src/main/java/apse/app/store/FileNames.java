package apse.app.store;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Turns any name into a file name that every system accepts. */
public final class FileNames {
    /** At four bytes each, this leaves room for a number and an extension within the usual 255 bytes. */
    private static final int MOST_CHARACTERS = 56;

    private static final Pattern FORBIDDEN = Pattern.compile("[<>:\"/\\\\|?*\\p{Cc}\\p{Cs}]");
    private static final Pattern EDGES = Pattern.compile("^[.\\s]+|[.\\s]+$");
    private static final Pattern WINDOWS_DEVICE = Pattern.compile("(?i)(CON|PRN|AUX|NUL|(COM|LPT)[0-9¹²³]) *(\\..*)?");

    private FileNames() {}

    /** A file in {@code folder} that does not exist yet, numbered if the plain name is taken. */
    public static Path unused(Path folder, String name, String extension) {
        String stem = safe(name);
        Path file = folder.resolve(stem + extension);
        for (int number = 2; Files.exists(file, LinkOption.NOFOLLOW_LINKS); number++) {
            file = folder.resolve(stem + " " + number + extension);
        }
        return file;
    }

    /** The file's name without its extension. */
    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    /** Like {@link #safe}, but at full length, since the end of an audio file's name may tell its side. */
    static String safeAndWhole(String fileName) {
        String allowed =
                EDGES.matcher(FORBIDDEN.matcher(fileName).replaceAll("_")).replaceAll("");
        return allowed.isEmpty() || WINDOWS_DEVICE.matcher(allowed).matches() ? "_" + allowed : allowed;
    }

    public static String safe(String name) {
        String allowed = FORBIDDEN.matcher(name).replaceAll("_");
        int characters = Math.min(MOST_CHARACTERS, allowed.codePointCount(0, allowed.length()));
        String stem = EDGES.matcher(allowed.substring(0, allowed.offsetByCodePoints(0, characters)))
                .replaceAll("");
        if (stem.isEmpty()) {
            return "Untitled";
        }
        return WINDOWS_DEVICE.matcher(stem).matches() ? "_" + stem : stem;
    }
}
