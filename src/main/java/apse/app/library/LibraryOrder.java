package apse.app.library;

import java.util.Comparator;
import java.util.Set;
import java.util.regex.Pattern;

/** How the library sorts. */
final class LibraryOrder {
    private static final Pattern NUMBER = Pattern.compile("0*(\\d+)");
    private static final Set<String> LOSSY_FORMATS = Set.of("MP3", "Ogg Vorbis");

    /** The usual rate of a sound card, at which a response needs no conversion. */
    private static final double USUAL_RATE_HZ = 48_000;

    /** Ignores case and accents, and puts "Seat 2" before "Seat 10". */
    static final Comparator<String> NATURAL = Comparator.comparing(LibraryOrder::naturalKey);

    static final Comparator<Entry> LISTING = Comparator.comparing(Entry::position, NATURAL)
            .thenComparingInt(entry -> RecordingType.rank(entry.type()))
            .thenComparing(Entry::title, NATURAL);

    static final Comparator<Entry> BEST_FIRST = Comparator.comparing(
                    (Entry entry) -> LOSSY_FORMATS.contains(entry.info().format()))
            .thenComparingInt(entry -> RecordingType.rank(entry.type()))
            .thenComparing(entry -> entry.info().rate() != USUAL_RATE_HZ);

    private LibraryOrder() {}

    /** Each number is led by its length, so that longer ones sort later. */
    static String naturalKey(String text) {
        return NUMBER.matcher(Search.fold(text))
                .replaceAll(number ->
                        "0" + (char) ('a' + Math.min(number.group(1).length(), 25)) + "$1");
    }
}
