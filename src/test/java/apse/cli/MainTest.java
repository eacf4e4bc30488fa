package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @ParameterizedTest
    @ValueSource(strings = {"live", "render", "inspect", "bench", "devices"})
    void everyCommandIsListedAndHasHelp(String command) {
        assertThat(Run.of("--help").out()).contains("  " + command + " ");
        assertThat(Run.of(command, "--help").out()).startsWith("Usage: apse " + command);
    }

    @Test
    void theVersionIsOneLine() {
        assertThat(Run.of("--version").out()).startsWith("Apse ").hasLineCount(1);
    }

    @Test
    void optionsBeforeTheCommandAreNotIgnored() {
        Run.of("--input", "Moog", "live").assertFailsWithOneLine("put 'live' first");
    }

    @Test
    void aMistypedCommandOpensNoWindow() {
        Run.of("rendr").assertFailsWithOneLine("rendr", "no such file or command");
    }

    @ParameterizedTest
    @CsvSource({
        "--buffer,3,buffer",
        "--rate,fast,--rate",
        "--seconds,0,--seconds",
        "--input-channels,1-3,1-3",
        "--backend,asio,javasound"
    })
    void badDeviceOptionsAreNamed(String option, String value, String named) {
        Run.of("live", option, value).assertFailsWithOneLine(named);
    }
}
