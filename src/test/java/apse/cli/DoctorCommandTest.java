package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "A child would use the real user's folders")
class DoctorCommandTest {
    @TempDir
    Path home;

    private JsonNode doctor(String... flags) throws Exception {
        Run run = Child.in(home, flags).run("doctor", "--json");
        assertThat(run.exit()).as(run.err()).isZero();
        return new ObjectMapper().readTree(run.out());
    }

    @Test
    void itFindsAnEarlierRunsFailureInTheLog() throws Exception {
        Child.in(home, Child.LAUNCHER_FLAGS)
                .run("render", home.resolve("gone.wav"), home.resolve("wet.wav"))
                .assertFailsWithOneLine("gone.wav");

        JsonNode report = doctor(Child.LAUNCHER_FLAGS);
        assertThat(Path.of(report.get("log").asText()))
                .startsWithRaw(home)
                .content()
                .contains("apse render", "gone.wav", "at apse.cli.RenderCommand");
        assertThat(report.at("/recent_faults/0/text").asText()).contains("gone.wav");
        assertThat(report.get("kernel").asText()).startsWith("vector-");
        assertThat(report.at("/sound_systems/javasound/outputs").isArray()).isTrue();
        assertThat(report.get("problems").toString()).doesNotContain("--add-", "inside Apse");
    }

    @Test
    void aMissingFlagIsNamedAsTheCauseOfSlowKernels() throws Exception {
        JsonNode report = doctor();
        assertThat(report.get("kernel").asText()).isEqualTo("portable");
        assertThat(report.at("/problems/0").asText())
                .contains("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", "launcher");
    }

    /** Loses a thread, and ends at once. */
    static final class LosesAThread {
        public static void main(String[] arguments) throws InterruptedException {
            Failures.keepLog();
            Thread thread = new Thread(() -> {
                throw new StackOverflowError("too deep");
            });
            thread.start();
            thread.join();
            System.exit(1);
        }
    }

    @Test
    void whatEndsAThreadIsSaidAndReported() throws Exception {
        Child child = Child.in(home, Child.LAUNCHER_FLAGS);
        child.runClass(LosesAThread.class).assertFailsWithOneLine("too deep", "apse doctor");
        assertThat(child.run("doctor").out())
                .containsSubsequence("Problems:", "inside Apse", "Recent faults:", "too deep", "LosesAThread");
    }
}
