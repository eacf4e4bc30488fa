package apse.app.library;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The library's search. */
public final class Search {
    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036F]");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s_]+");

    private Search() {}

    /** Whether every word of the query is part of the entry's names or its space's title, ignoring case and accents. */
    public static boolean matches(String query, Space space, Entry entry) {
        String words = wordsOf(space, entry)
                + fold(" " + KnownSpaces.ofFile(entry.title()).orElse(""));
        return wordsIn(query).stream().allMatch(words::contains);
    }

    static String wordsOf(Space space, Entry entry) {
        return fold(String.join(
                " ",
                space.title(),
                entry.title(),
                entry.position(),
                entry.type(),
                entry.location().name()));
    }

    static List<String> wordsIn(String query) {
        return BETWEEN_WORDS.splitAsStream(fold(query)).toList();
    }

    /** Upper case comes first because it turns a sharp s into two. A stroke is no accent to Unicode. */
    static String fold(String text) {
        String plain = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("");
        return plain.toUpperCase(Locale.ROOT)
                .replace('Ø', 'O')
                .replace('Ł', 'L')
                .replace('Đ', 'D');
    }
}
