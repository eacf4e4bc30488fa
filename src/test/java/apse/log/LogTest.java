package apse.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogTest {
    @TempDir
    Path home;

    private Path file;

    @BeforeEach
    void start() {
        file = home.resolve("state/apse.log");
        Log.keepIn(file);
    }

    @AfterEach
    void stop() {
        Log.keepIn(null);
    }

    @Test
    void itStaysSmallAndKeepsTheNewestInOrder() {
        String padding = " " + "x".repeat(900);
        for (int i = 0; i < 900; i++) {
            Log.info(i + padding);
        }

        List<Integer> kept = Log.read().stream()
                .map(entry -> Integer.valueOf(entry.text().replace(padding, "")))
                .toList();

        assertThat(kept)
                .hasSizeGreaterThan(250)
                .isEqualTo(IntStream.range(900 - kept.size(), 900).boxed().toList());
        assertThat(file.getParent().toFile().listFiles())
                .hasSize(2)
                .allMatch(part -> part.length() < LogFile.MOST_BYTES + 1000);
    }

    @Test
    void aLaterRunReadsWhatAnEarlierOneWrote() {
        Log.problem("大聖堂.wav: it holds no samples");
        Log.keepIn(file);
        Log.warning("later");

        assertThat(Log.read())
                .extracting(entry -> entry.level() + " " + entry.text())
                .containsExactly("PROBLEM 大聖堂.wav: it holds no samples", "WARNING later");
    }

    @Test
    void aNameCannotPassForAnEntry() {
        String name = "a\n2030-01-01 00:00:00 FAULT forged\u001b[2J\u2028.wav";
        Log.problem(name);
        Log.fault("real", new IllegalStateException(name));

        assertThat(Log.read())
                .extracting(Entry::text)
                .containsExactly("a?2030-01-01 00:00:00 FAULT forged?[2J?.wav", "real");
    }

    @Test
    void aDeepTraceIsCutButKeepsItsCause() {
        Error deep = new Error("deep", new IOException("the true cause"));
        deep.setStackTrace(IntStream.range(0, 1024)
                .mapToObj(line -> new StackTraceElement("A", "b", "A.java", line))
                .toArray(StackTraceElement[]::new));

        Log.fault("deep", deep);

        assertThat(Log.read().get(0).trace()).hasSizeLessThan(200).anyMatch(line -> line.contains("the true cause"));
    }

    @Test
    void aFolderThatCannotBeWrittenIsKnownAndCanComeBack() throws IOException {
        Files.writeString(file.getParent(), "a file in the folder's place");
        Log.problem("lost");
        assertThat(Log.failure()).isPresent();

        Files.delete(file.getParent());
        Log.problem("kept");

        assertThat(Log.failure()).isEmpty();
        assertThat(file).content().contains("kept");
    }

    @Test
    void aFailureIsWrittenOnceForAllItsRetriesAndAgainAfterARecovery() {
        Log.problem("The server has stopped");
        Log.problem("The server has stopped");
        Log.info("running");
        Log.problem("The server has stopped");

        assertThat(Log.read())
                .extracting(Entry::text)
                .containsExactly("The server has stopped", "running", "The server has stopped");
    }
}
