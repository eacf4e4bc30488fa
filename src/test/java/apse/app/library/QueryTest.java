package apse.app.library;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.library.Query.Sorting;
import apse.app.library.Traits.Brightness;
import apse.app.library.Traits.Length;
import apse.audiofile.AudioInfo;
import apse.audiofile.AudioLocation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTest {
    private static final Map<String, Traits> TRAITS = Map.of(
            "nave", new Traits(8, true, -9, ""),
            "vestry", new Traits(0.7, true, -4, ""),
            "steel", new Traits(3.5, true, 0, ""),
            "tomb", new Traits(1.5, true, -12, ""));

    private static final List<ListedSpace> SPACES = List.of(
            space("New", null, "unmeasured"),
            space("Plate", RoomKind.EFFECT, "steel"),
            space("Minster", RoomKind.CHURCH, "nave", "vestry"),
            space("Howe", RoomKind.CAVE, "tomb"));

    private static ListedSpace space(String title, RoomKind kind, String... takes) {
        return new ListedSpace(
                title,
                new ListedSpace.Section("", null),
                kind,
                Stream.of(takes)
                        .map(name -> new ListedTake(
                                new Entry(file(name), name, name, "Stereo", new AudioInfo("WAV", 48_000, 2, 1)),
                                null,
                                true,
                                Search.fold(title + " " + name)))
                        .toList());
    }

    private static AudioLocation file(String name) {
        return AudioLocation.of(Path.of(name));
    }

    @ParameterizedTest
    @CsvSource({
        "long, , , , FOLDER, steel nave",
        "Dark, , , , FOLDER, nave tomb",
        "churches, , , , FOLDER, nave+vestry",
        "short church, , , , FOLDER, vestry",
        "warm lo, , , , FOLDER, nave",
        "caves howe, , , , FOLDER, tomb",
        "bright cave, , , , FOLDER, ''",
        "new, , , , FOLDER, unmeasured",
        "'', MEDIUM, , , FOLDER, tomb",
        "'', LONG, BRIGHT, , FOLDER, steel",
        "'', , NEUTRAL, CHURCH, FOLDER, vestry",
        "'', , , , NAME, tomb nave+vestry unmeasured steel",
        "'', , , , KIND, nave+vestry tomb steel unmeasured",
        "'', , , , SHORTEST, tomb steel nave+vestry unmeasured",
        "'', , , , LONGEST, nave+vestry steel tomb unmeasured",
        "'', , , , DARKEST, tomb nave+vestry steel unmeasured",
        "'', , , , BRIGHTEST, steel nave+vestry tomb unmeasured"
    })
    void findsAndSorts(String text, Length length, Brightness tone, RoomKind kind, Sorting sorting, String expected) {
        Query query = new Query(text, length, tone, kind, false, sorting);

        assertThat(takesOf(find(query, Set.of()))).isEqualTo(expected);
        if (!query.dependsOnTraits()) {
            assertThat(takesOf(query.find(SPACES, Set.of(), file -> Optional.empty())))
                    .isEqualTo(expected);
        }
    }

    @Test
    void aFavouriteStandsForItsSpace() {
        Set<AudioLocation> favourites = Set.of(file("vestry"));

        assertThat(find(new Query("minster", null, null, null, false, Sorting.FOLDER), favourites))
                .extracting(match -> match.first().entry().title())
                .containsExactly("vestry");
        assertThat(takesOf(find(new Query("", null, null, null, true, Sorting.FOLDER), favourites)))
                .isEqualTo("vestry");
    }

    private static List<Query.Match> find(Query query, Set<AudioLocation> favourites) {
        return query.find(SPACES, favourites, file -> Optional.ofNullable(TRAITS.get(file.name())));
    }

    private static String takesOf(List<Query.Match> matches) {
        return matches.stream()
                .map(match ->
                        match.takes().stream().map(take -> take.entry().title()).collect(Collectors.joining("+")))
                .collect(Collectors.joining(" "));
    }
}
