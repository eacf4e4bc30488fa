package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetListCommandTest {
    @TempDir
    Path home;

    private Path list;

    @BeforeEach
    void writeAListByHand() throws IOException {
        Wavs.write(home.resolve("hall.wav"), 48_000, Signals.decayingNoise(2000, 60, 1));
        Files.writeString(
                home.resolve("intro.json"), "{\"name\": \"Intro\", \"impulse\": {\"relative\": \"hall.wav\"}}");
        list = Files.writeString(
                home.resolve("gig.json"), "{\"name\": \"Gig\", \"songs\": [{\"file\": \"intro.json\"}]}");
    }

    @Test
    void aMissingResponseIsNamedButItsExportStillPlays() throws IOException {
        Path zip = home.resolve("gig.zip");
        Commands.output("set-list", list, "--export", zip);
        Files.delete(home.resolve("hall.wav"));

        Run check = Run.of("set-list", list);

        check.assertFailsWithOneLine("gig.json", "1 song cannot be played");
        assertThat(check.out()).contains("1  Intro  CANNOT BE PLAYED", "hall.wav");
        assertThat(Commands.output("set-list", zip).lines()).containsExactly("Gig: 1 song", "  1  Intro");
    }

    @Test
    void liveRefusesWhatItCannotDoBeforeItOpensADevice() {
        Run.of("live", "--set-list", list, "--song", 2).assertFailsWithOneLine("gig.json", "no song 2");
        Run.of("live", "--set-list", list, "--mix", 5).assertFailsWithOneLine("--mix");
        Run.of("live", "--song", 2).assertFailsWithOneLine("--set-list");
        Run.of("live", "--set-list", home.resolve("intro.json")).assertFailsWithOneLine("intro.json", "songs");
    }
}
