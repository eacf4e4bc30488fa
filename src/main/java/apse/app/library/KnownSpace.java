package apse.app.library;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * One of Open AIR's spaces.
 *
 * @param folder as the server spells it
 * @param place where it is, or what it is; empty if the title says all that is known
 * @param megabytes roughly the size of its zip; 0 if that is not known
 */
public record KnownSpace(String folder, String title, String place, RoomKind kind, int megabytes) {
    private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]+");

    /** The folder's name, fit for a command line and a file name: small letters, digits and hyphens. */
    public String key() {
        return keyOf(folder);
    }

    /** Whether every word of the query is part of its names, its place or its kind. */
    public boolean matches(String query) {
        return Words.allIn(query, String.join(" ", title, place, kind.word(), key()));
    }

    static String keyOf(String name) {
        return PUNCTUATION
                .matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip()
                .replace(' ', '-');
    }
}
