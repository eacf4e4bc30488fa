package apse.device.asio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What needs no Windows. {@link AsioOnWindows} has the rest. */
class AsioRulesTest {
    private static final InstalledDriver DRIVER = new InstalledDriver("Some ASIO", "{1}");

    @ParameterizedTest
    @CsvSource({
        "64, 2048, 256, -1, 96, 128",
        "64, 2048, 256, -1, 8192, 2048",
        "48, 960, 480, 48, 128, 144",
        "64, 2048, 256, 0, 64, 256",
        "0, 0, 512, -1, 64, 512"
    })
    void theNearestAllowedBufferIsTaken(int least, int most, int preferred, int step, int wanted, int taken) {
        assertThat(new BufferRange(least, most, preferred, step).nearest(wanted))
                .isEqualTo(taken);
    }

    @ParameterizedTest
    @CsvSource({
        "Focusrite USB ASIO, Speakers (Focusrite USB Audio), true",
        "UMC ASIO Driver, OUT 1-2 (BEHRINGER UMC 202HD 192k), true",
        "Focusrite USB ASIO, Speakers (USB Audio Device), false",
        "Voicemeeter Virtual ASIO, Voicemeeter Input (VB-Audio Voicemeeter VAIO), false",
        "ASIO4ALL v2, Speakers (USB Audio Device), true"
    })
    void aDriverIsMatchedToItsInterfaceByName(String driver, String device, boolean matches) {
        assertThat(new InstalledDriver(driver, "").seemsToDrive(List.of(device)))
                .isEqualTo(matches);
    }

    @Test
    void theInterfacesOwnDriverComesFirstAndWrappersLast() {
        List<String> best = List.of(
                "Focusrite USB ASIO",
                "Focusrite Thunderbolt ASIO",
                "ASIO Fireface USB",
                "ASIO4ALL v2",
                "Realtek ASIO",
                "Generic Low Latency ASIO Driver",
                "JackRouter");
        List<InstalledDriver> asInTheRegistry = best.stream()
                .sorted()
                .map(name -> new InstalledDriver(name, ""))
                .toList();
        List<String> devices = List.of("Speakers (Realtek(R) Audio)", "Speakers (Focusrite USB Audio)");

        assertThat(InstalledDriver.ranked(asInTheRegistry, devices))
                .extracting(InstalledDriver::name)
                .isEqualTo(best);
    }

    @Test
    void onlyAMarkThatNobodyHoldsIsACrashAndItIsNewsOnce(@TempDir Path folder) throws IOException {
        CrashMarks running = new CrashMarks(folder);
        CrashMarks next = new CrashMarks(folder);
        running.loading(DRIVER);
        assertThat(next.hasCrashed(DRIVER)).isFalse();
        running.unloadedAll();
        assertThat(folder).isEmptyDirectory();

        Files.createFile(folder.resolve("asio-{1}.loaded"));
        assertThat(List.of(next.takeNews(DRIVER), next.takeNews(DRIVER), next.hasCrashed(DRIVER)))
                .containsExactly(true, false, true);

        next.loading(DRIVER);
        next.unloaded(DRIVER, false);
        assertThat(next.hasCrashed(DRIVER)).isFalse();
    }
}
