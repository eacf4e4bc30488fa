package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import apse.log.Entry;
import apse.log.Log;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Command;

class MainTest {
    @ParameterizedTest
    @ValueSource(strings = {"live", "render", "inspect", "bench", "devices", "doctor"})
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
        "--backend,oss,javasound"
    })
    void badDeviceOptionsAreNamed(String option, String value, String named) {
        Run.of("live", option, value).assertFailsWithOneLine(named);
    }

    @Command(name = "break")
    static final class Breaks implements Runnable {
        @Override
        public void run() {
            throw new NoClassDefFoundError("a/Library");
        }
    }

    @Test
    void anErrorInACommandIsOneLineAndItsTraceIsKept(@TempDir Path folder) {
        StringWriter err = new StringWriter();
        Log.keepIn(folder.resolve("apse.log"));
        try {
            int exit = Main.commandLine()
                    .addSubcommand(new Breaks())
                    .setErr(new PrintWriter(err))
                    .execute("break");
            new Run(exit, "", err.toString()).assertFailsWithOneLine("a/Library", "apse doctor");
            assertThat(Log.read())
                    .anyMatch(entry -> entry.level() == Entry.Level.FAULT
                            && entry.trace().toString().contains("Breaks.run"));
        } finally {
            Log.keepIn(null);
        }
    }
}
