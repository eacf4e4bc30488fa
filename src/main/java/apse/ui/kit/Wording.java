package apse.ui.kit;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A message as the window shows it: a sentence that names files without their folders. */
public record Wording(String text, Optional<Path> folder) {
    /** The folders of a whole path. A folder's name may hold spaces, but not what ends a file's name in a sentence. */
    private static final Pattern FOLDERS = Pattern.compile(
            "(?<![^\\s(\"“])(?:/|[A-Za-z]:\\\\|\\\\\\\\)(?:(?:(?!\\.[A-Za-z]\\w{1,3}[,;.)]? |: )[^/\\\\\\n])++(?<! )[/\\\\])++");

    private static final Pattern FILE_AND_CAUSE = Pattern.compile("([^:“]+\\.\\w{2,4}): (.*)", Pattern.DOTALL);

    public static Wording of(String message) {
        Matcher folders = FOLDERS.matcher(message);
        Optional<Path> folder = folders.find() ? pathOf(folders.group()) : Optional.empty();
        boolean startsWithPath = folder.isPresent() && folders.start() == 0;
        String text = folders.replaceAll("").strip();
        Matcher parts = FILE_AND_CAUSE.matcher(text);
        if (startsWithPath && parts.matches()) {
            text = "“" + parts.group(1) + "”: " + parts.group(2);
        }
        return new Wording(text.isEmpty() || text.matches("(?s).*[.?!…]") ? text : text + ".", folder);
    }

    private static Optional<Path> pathOf(String text) {
        try {
            return Optional.of(Path.of(text));
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }
}
