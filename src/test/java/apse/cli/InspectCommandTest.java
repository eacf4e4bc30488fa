package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.testing.Downloads;
import apse.testing.Signals;
import apse.testing.Wavs;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class InspectCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    private int inspect(Object... arguments) {
        return new CommandLine(new InspectCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    }

    private JsonNode json() throws IOException {
        return new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(out.toString());
    }

    /** 50 ms of silence, then a second that falls by 120 dB. */
    private Path room() {
        float[] samples = new float[50_400];
        System.arraycopy(Signals.decayingNoise(48_000, 120, 1), 0, samples, 2400, 48_000);
        return Wavs.write(folder.resolve("100% room.wav"), 48_000, samples);
    }

    @Test
    void oneFileHasItsKeysAtTheTop() throws IOException {
        assertThat(inspect("--json", room())).isZero();
        assertThat(out.toString())
                .contains("\"rate\":48000,", "\"channels\":1,", "\"frames\":50400,", "\"layout\":\"mono\"");
        assertThat(json().get("decay_seconds").asDouble()).isCloseTo(0.5, within(0.025));
        assertThat(json().get("lead_in_seconds").asDouble()).isCloseTo(0.05, within(0.002));
    }

    @Test
    void plainOutputGivesTheSameFacts() throws IOException {
        assertThat(inspect(room())).isZero();
        assertThat(out.toString())
                .contains("100% room.wav", "WAV, 48000 Hz", "1.050 s, 50400 frames", "mono", "s (T30)");
    }

    @Test
    void aZipListsItsImpulses() throws IOException {
        Path zip = Downloads.zip(Downloads.unpacked(folder.resolve("in")).getParent(), folder.resolve("mill.zip"));
        assertThat(inspect(zip, "--json")).isZero();
        assertThat(json().get("impulses").findValuesAsText("layout"))
                .containsExactly("fuma", "surround", "mono", "stereo", "mono");
        assertThat(json().get("impulses").findValuesAsText("best"))
                .containsExactly("false", "false", "false", "true", "false");
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void aBadFileAmongSeveralIsReportedAndFailsTheRun() throws IOException {
        assertThat(inspect("--json", Downloads.text(folder.resolve("page.wav"), "<html>"), room()))
                .isOne();
        assertThat(json().get("impulses")).hasSize(1);
        assertThat(json().get("problems").get(0).asText()).startsWith("page.wav: not a WAV");
        assertThat(err.toString()).hasLineCount(1).contains("page.wav");
    }

    @Test
    void aBadFileInsideAUsableFolderIsOnlyReported() throws IOException {
        room();
        Wavs.write(folder.resolve("silent.wav"), 48_000, new float[100]);
        assertThat(inspect("--json", folder)).isZero();
        assertThat(json().get("impulses")).hasSize(1);
        assertThat(err.toString()).hasLineCount(1).contains("silent.wav");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "A name cannot hold a control character there")
    void aNameCannotSteerTheTerminal() throws IOException {
        assertThat(inspect(Downloads.response(folder.resolve("a\33[2J.wav"), 1)))
                .isZero();
        assertThat(out.toString()).contains("a?[2J.wav").doesNotContain("\33");
    }

    @Test
    void aLayoutCanBeChosen() throws IOException {
        assertThat(inspect("--json", "--layout", "ambix", Downloads.response(folder.resolve("four.wav"), 4)))
                .isZero();
        assertThat(json().get("layout").asText()).isEqualTo("ambix");
    }

    @Test
    void aLayoutMustFitTheChannels() throws IOException {
        assertThat(inspect("--json", "--layout", "true-stereo", room())).isOne();
        assertThat(out.toString()).isEmpty();
        assertThat(err.toString()).contains("100% room.wav: the layout true-stereo does not fit its 1 channel");
    }

    @Test
    void aMonoFileMayBeReadAsStereoAsRenderAllows() throws IOException {
        assertThat(inspect("--json", "--layout", "stereo", room())).isZero();
        assertThat(json().get("layout").asText()).isEqualTo("stereo");
    }
}
