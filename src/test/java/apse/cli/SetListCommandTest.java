package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import apse.app.state.Binding;
import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Target;
import apse.app.store.SetList;
import apse.app.store.SetListZip;
import apse.app.store.Settings;
import apse.app.store.SettingsFile;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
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
        Run.of("live", "--set-list", list, "--set", "size_percent=70").assertFailsWithOneLine("--set size_percent");
        Run.of("live", "--set-list", list, "--bindings").assertFailsWithOneLine("gig.json", "no MIDI bindings");
        Run.of("live", "--song", 2).assertFailsWithOneLine("--set-list");
        Run.of("live", "--set-list", home.resolve("intro.json")).assertFailsWithOneLine("intro.json", "songs");
    }

    @Test
    void anImportOffersTheBindingsAndTakesThemOnlyWhenAsked() throws IOException, InterruptedException {
        Folders folders = new Folders(home.resolve("impulses"), home.resolve(".config/apse"), home);
        Binding pedal = new Binding(0, 11, Control.MIX).withTarget(new Target(Control.MIX, 20, 60));
        Binding own = new Binding(0, 80, Control.NEXT);
        Settings first = Settings.first(folders);
        new SettingsFile(folders).save(first, first.withMidi(List.of(own, new Binding(0, 11, Control.WIDTH))));
        Path zip = home.resolve("gig.zip");
        SetListZip.write(SetList.read(list, folders, warning -> {}), List.of(pedal), zip, folders);
        assumeTrue(OS.LINUX.isCurrentOs(), "the settings are where Linux has them");

        Run offer = Child.in(home).run("set-list", zip, "--import");
        assertThat(offer.out()).as(offer.err()).contains("Wet / dry", "--bindings");
        assertThat(new SettingsFile(folders).read(warning -> {}).midi()).doesNotContain(pedal);
        assertThat(Child.in(home).run("set-list", zip, "--import", "--bindings").exit())
                .isZero();

        assertThat(new SettingsFile(folders).read(warning -> {}).midi()).containsExactly(own, pedal);
    }
}
