package apse.app.library;

/** What it takes for a text to match the words in a search field. */
public final class Words {
    private Words() {}

    /** Whether every word of the query is part of the text, ignoring case and accents. */
    public static boolean allIn(String query, String text) {
        return Search.wordsIn(query).stream().allMatch(Search.fold(text)::contains);
    }
}
