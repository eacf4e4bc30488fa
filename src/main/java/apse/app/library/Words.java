package apse.app.library;

import java.util.regex.Pattern;

/** What it takes for a text to match the words in a search field. */
public final class Words {
    private static final Pattern BETWEEN = Pattern.compile("[\\s_]+");

    private Words() {}

    /** Whether every word of the query is part of the text, ignoring case and accents. */
    public static boolean allIn(String query, String text) {
        return BETWEEN.splitAsStream(Search.fold(query)).allMatch(Search.fold(text)::contains);
    }
}
