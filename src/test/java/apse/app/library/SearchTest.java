package apse.app.library;

import static org.assertj.core.api.Assertions.assertThat;

import apse.audiofile.AudioInfo;
import apse.audiofile.AudioLocation;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
    private static final Entry ENTRY = new Entry(
            AudioLocation.of(Path.of("nave.flac")),
            "Große_Tromsø 教会 (2)",
            "nave",
            "B-format",
            new AudioInfo("FLAC", 48_000, 4, 1));
    private static final Space SPACE = new Space("Église Saint-Roch", List.of(ENTRY), null, null);

    @ParameterizedTest
    @CsvSource({
        "'', true",
        "' b-FORMAT  eglise ', true",
        "E\u0301glise, true",
        "grosse tromso, true",
        "教会, true",
        "(2, true",
        "flac, true",
        "eglise stereo, false",
        ".*, false"
    })
    void everyWordMustOccurWhateverItsCaseOrAccents(String query, boolean matches) {
        assertThat(Search.matches(query, SPACE, ENTRY)).isEqualTo(matches);
    }
}
