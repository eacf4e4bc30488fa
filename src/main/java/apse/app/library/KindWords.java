package apse.app.library;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells the kind of a space that is not a {@link KnownSpace} from the words in a name. */
final class KindWords {
    /** Also between the words of "CathedralRoom". */
    private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");

    /** The more telling kinds come first: a "church hall" is a church. */
    private static final List<Map.Entry<RoomKind, Set<String>>> WORDS = List.of(
            kind(RoomKind.CABINET, "cab cabinet speaker"),
            kind(
                    RoomKind.CHURCH,
                    "church churches cathedral chapel minster abbey basilica nave temple mosque synagogue"),
            kind(RoomKind.CAVE, "cave cavern grotto mine crypt tomb dungeon"),
            kind(RoomKind.TUNNEL, "tunnel underpass underpasses subway culvert"),
            kind(RoomKind.INDUSTRIAL, "factory warehouse hangar silo tank cistern garage reactor"),
            kind(RoomKind.OUTDOORS, "outdoor forest canyon valley mountain street courtyard field"),
            kind(RoomKind.HALL, "hall auditorium theatre theater opera arena ballroom gym"),
            kind(RoomKind.ROOM, "room chamber studio booth bathroom kitchen stairwell stairway corridor hallway"),
            kind(RoomKind.EFFECT, "plate spring echo echoes delay reverse gated effect fx"));

    private KindWords() {}

    static Optional<RoomKind> in(String name) {
        List<String> words = Arrays.stream(BETWEEN_WORDS.split(name, -1))
                .map(word -> singular(word.toLowerCase(Locale.ROOT)))
                .toList();
        for (Map.Entry<RoomKind, Set<String>> kind : WORDS) {
            if (words.stream().anyMatch(kind.getValue()::contains)) {
                return Optional.of(kind.getKey());
            }
        }
        return Optional.empty();
    }

    private static Map.Entry<RoomKind, Set<String>> kind(RoomKind kind, String words) {
        return Map.entry(
                kind,
                BETWEEN_WORDS.splitAsStream(words).map(KindWords::singular).collect(Collectors.toSet()));
    }

    private static String singular(String word) {
        return word.endsWith("s") ? word.substring(0, word.length() - 1) : word;
    }
}
