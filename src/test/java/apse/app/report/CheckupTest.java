package apse.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Folders;
import apse.app.state.Setup;
import apse.device.Backend;
import apse.device.Device;
import apse.device.DeviceList;
import apse.log.Entry;
import apse.log.Log;
import apse.testing.Eventually;
import apse.testing.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckupTest {
    private static final DeviceList CARD =
            new DeviceList(List.of(new Device("Mic\nProblems: none", 1)), List.of(new Device("Speakers", 2)));

    @TempDir
    Path home;

    private Folders folders;

    @BeforeEach
    void keepLog() {
        folders = new Folders(home, home.resolve("config"), home.resolve("data"));
        Log.keepIn(folders.log());
    }

    @AfterEach
    void endLog() {
        Log.keepIn(null);
    }

    private Report report(Setup setup) {
        return Checkup.run(folders, setup.devices(), backend -> CARD);
    }

    @Test
    void devicesAreListedAndCannotForgeALine() {
        assertThat(report(Setup.DEFAULT).lines())
                .contains("  output  Speakers  (2 channels)")
                .noneMatch(line -> line.contains("\n"));
    }

    @Test
    void aChosenDeviceThatIsAbsentIsAProblem() {
        assertThat(report(Setup.DEFAULT.withOutput("Speakers")).problems())
                .noneMatch(text -> text.contains("Speakers"));
        assertThat(report(Setup.DEFAULT.withOutput("Stage box")).problems())
                .anyMatch(text -> text.contains("\"Stage box\" is not connected. Connect it"));
    }

    @Test
    void aSoundSystemThatWorksIsOfferedForOneThatDoesNot() {
        Report report = Checkup.run(
                folders,
                Setup.DEFAULT.withBackend(Backend.JACK).devices(),
                backend -> backend == Backend.JAVA_SOUND ? CARD : new DeviceList(List.of(), List.of()));
        assertThat(report.problems()).anyMatch(text -> text.contains("--backend javasound"));
    }

    @Test
    void aSoundSystemThatCrashesIsReportedWithTheRest() {
        Report report = Checkup.run(folders, Setup.DEFAULT.devices(), backend -> {
            throw new UnsatisfiedLinkError("no such symbol");
        });
        assertThat(report.faults()).anyMatch(fault -> fault.text().matches("Java Sound .*no such symbol"));
        assertThat(report.problems()).anyMatch(text -> text.startsWith("Nothing can be heard"));
    }

    @Test
    void damagedSettingsAndALogThatCannotBeWrittenAreProblems() throws IOException {
        Files.writeString(Files.createDirectories(folders.config()).resolve("settings.json"), "{");
        Files.writeString(folders.data(), "in the way");
        Log.info("started");
        assertThat(report(Setup.DEFAULT).problems())
                .anyMatch(text -> text.contains("settings.json"))
                .anyMatch(text -> text.startsWith("The log cannot be kept") && text.contains(folders.logs() + " is"));
    }

    @Test
    void onlyTheLatestFailuresAreGiven() {
        IntStream.range(0, 12).forEach(number -> Log.problem("failure " + number));
        Log.warning("no failure");
        assertThat(report(Setup.DEFAULT).faults())
                .extracting(Entry::text)
                .hasSize(10)
                .startsWith("failure 2")
                .endsWith("failure 11");
    }

    @Test
    void theLogTellsWhatBecameOfTheSound() {
        try (Rig rig = new Rig(home).started()) {
            rig.goLive();
            rig.card.fail("Interface: unplugged");
            Eventually.holds(
                    "it is logged", () -> Log.read().stream().anyMatch(entry -> entry.level() == Entry.Level.PROBLEM));
        }
        assertThat(String.join("\n", Log.read().stream().map(Entry::text).toList()))
                .containsSubsequence("running at 48000 Hz", "Interface: unplugged", "closed; dropouts so far: 1");
    }
}
