package apse.app.library;

import static apse.testing.Downloads.response;
import static org.assertj.core.api.Assertions.assertThat;

import apse.audiofile.AudioLocation;
import apse.impulse.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "minster1_000_ortf_48k.wav, York Minster, minster1 000",
        "old-mill-hall/stereo/mill_site2_ortf.wav, Old Mill Hall, mill site2",
        "my-irs/stereo/Gold plate.wav, Gold plate, ''",
        "plates/Gold plate.wav, Gold plate, ''"
    })
    void aKnownSpaceIsTheTitle(String file, String title, String position) throws IOException {
        Recording recording = Recording.load(AudioLocation.of(response(folder.resolve(file), 2)));

        assertThat(Caption.of(recording)).isEqualTo(new Caption(title, position));
    }

    @Test
    void spacesOfOneNameAreToldApartByTheFolderAbove() {
        for (String space : List.of("Church/Front", "Hall/Front", "Hall/Rear")) {
            response(folder.resolve(space + "/a.wav"), 1);
        }

        assertThat(titles()).containsExactly("Church / Front", "Hall / Front", "Rear");
    }

    @Test
    void twinFoldersAreOneSpace() {
        response(folder.resolve("Head/L/L30.wav"), 1);
        response(folder.resolve("Head/R/R30.wav"), 1);

        assertThat(titles()).containsExactly("Head");
    }

    private List<String> titles() {
        return Shelves.scan(folder, seen -> {}).spaces().stream()
                .map(Space::title)
                .toList();
    }
}
