package apse.ui.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/home/ann/My IRs/St. Mary/nave.wav: it is empty|“nave.wav”: it is empty.",
                "Recorded /home/ann/Recordings/Apse 2026-01-02 10.11.12.wav|Recorded Apse 2026-01-02 10.11.12.wav.",
                "Saved C:\\Users\\Ann B\\hall.wav|Saved hall.wav.",
                "/a/hall.wav has its L/R sides swapped|hall.wav has its L/R sides swapped.",
                "Moved /a/b.wav to /c/d.wav|Moved b.wav to d.wav.",
                "Wet / dry is bound to CC 1.|Wet / dry is bound to CC 1.",
                "See https://example.org/a/b for more.|See https://example.org/a/b for more."
            })
    void filesAreNamedWithoutTheirFolders(String message, String shown) {
        assertThat(Wording.of(message).text()).isEqualTo(shown);
    }

    @Test
    void theFolderIsKeptForAButton() {
        assertThat(Wording.of("Saved /a/b c/d.wav").folder()).contains(Path.of("/a/b c"));
    }
}
