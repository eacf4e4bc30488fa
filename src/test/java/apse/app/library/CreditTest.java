package apse.app.library;

import static org.assertj.core.api.Assertions.assertThat;

import apse.audiofile.AudioLocation;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CreditTest {
    /** A bar is a line's end. */
    @ParameterizedTest
    @CsvSource({
        "Credit: The mill trust|Licence: CC BY 4.0|Rate: 48 kHz, The mill trust, CC BY 4.0",
        "Attribution:||www.example.org|The mill trust||Stereo, www.example.org; The mill trust, ''",
        "Recorded by the choir||See https://creativecommons.org/licenses/by-nc-sa/3.0/, the choir, CC BY-NC-SA 3.0",
        "## License|Free to use||## Files, '', Free to use",
        "Authors: the choir|Date: May|Given to the public domain., the choir, Given to the public domain.",
        "Credit:|Source Sound: balloon|Authorised entry only, '', ''"
    })
    void namesAndLicenceComeFromTheReadMe(String readMe, String names, String licence) {
        assertThat(Credit.of(AudioLocation.of(Path.of("mill/a.wav")), readMe.replace('|', '\n')))
                .isEqualTo(new Credit(names, licence));
    }

    @Test
    void openAirIsCreditedWhereItsReadMeIsSilentButNoLicenceIsMadeUp() {
        AudioLocation file = new AudioLocation(Path.of("maes-howe.zip"), "stereo/a.wav");

        assertThat(Credit.of(file, "Rate: 48 kHz").lines())
                .startsWith("Credit: Open AIR, University of York\nLicence: not stated");
        assertThat(Credit.of(file, "License: CC BY-SA 3.0").licence()).isEqualTo("CC BY-SA 3.0");
    }
}
