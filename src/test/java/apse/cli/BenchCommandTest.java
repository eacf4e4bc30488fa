package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchCommandTest {
    @TempDir
    Path folder;

    @Test
    void measuresOneEngineAsOneJsonObject() throws IOException {
        Run run = bench("--engine uniform --partition 256 --ir-seconds 0.2 --block 48 --seconds 0.2 --json");

        assertThat(run.out()).hasLineCount(1);
        JsonNode report = new ObjectMapper().readTree(run.out());
        assertThat(report.get("kernel").asText()).startsWith("vector-");
        assertThat(report.get("latency_frames").asInt()).isEqualTo(256);
        assertThat(report.get("block_period_us").asDouble()).isEqualTo(1000);
        assertThat(report.get("cpu_percent").asDouble()).isPositive();
        assertThat(report.get("p999_block_us").asDouble())
                .isPositive()
                .isLessThanOrEqualTo(report.get("worst_block_us").asDouble());
        assertThat(report.get("error_db").asDouble()).isLessThan(-110);
    }

    @Test
    void theShowdownPrintsATableAndSavesItsCsvAndChart() throws IOException {
        Path csv = folder.resolve("100% cost.csv");
        Path chart = folder.resolve("cost.svg");

        Run run = Run.of("bench", "--ir-seconds", 0.05, "--csv", csv, "--chart", chart);

        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.out()).hasLineCount(6).contains("direct", "overlap-save", "\nuniform", "non-uniform");
        assertThat(Files.readAllLines(csv)).hasSize(5);
        assertThat(chart).content().startsWith("<svg");
    }

    @ParameterizedTest
    @CsvSource({
        "--engine fast, non-uniform",
        "--engine direct --ir-seconds NaN, 120 seconds",
        "--ir-seconds 121, 120 seconds",
        "--block 0, block",
        "--partition 100, power of two",
        "--engine direct --layout ambix, true-stereo",
        "--engine direct --seconds 0, --seconds",
        "--signal silence, needs --engine",
        "--engine direct --csv x.csv, leave out --engine"
    })
    void refusesBadOptionsBeforePrintingAnything(String options, String hint) {
        Run run = bench(options);

        run.assertFailsWithOneLine(hint);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void namesAFileThatCannotBeWrittenBeforeMeasuring() {
        Run run = Run.of("bench", "--csv", folder.resolve("missing/cost.csv"));

        run.assertFailsWithOneLine("cost.csv", "folder does not exist");
        assertThat(run.out()).isEmpty();
    }

    private static Run bench(String options) {
        return Run.of((Object[]) ("bench " + options).split(" ", -1));
    }
}
