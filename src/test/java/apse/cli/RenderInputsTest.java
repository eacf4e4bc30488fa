package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code render} does with surround, loud and time-stamped files, and what it says. */
class RenderInputsTest {
    private static final int RATE = 48_000;
    private static final int TIME_STAMP_AT = 338;

    @TempDir
    Path home;

    private Path in;
    private Path out;
    private Path click;

    @BeforeEach
    void writeFiles() {
        in = Wavs.write(home.resolve("in.wav"), RATE, Signals.sine(4800, 1000, RATE, 0.5));
        click = Wavs.write(home.resolve("click.wav"), RATE, Signals.impulse(1, 0));
        out = home.resolve("out.wav");
    }

    private Run render(Object... options) {
        return Run.of(Stream.concat(Stream.of("render", in, out, "--ir", click), Stream.of(options))
                .toArray());
    }

    @Test
    void fivePointOneIsFoldedDownWithoutItsLfe() throws IOException {
        float[][] speakers = new float[6][];
        Arrays.setAll(speakers, speaker -> Signals.impulse(6, speaker));
        Wavs.write(in, RATE, speakers);

        assertThat(render("--raw").err()).contains("in.wav", "6 channels", "folded down");
        assertThat(Wavs.read(out)[0]).containsExactly(new float[] {1, 0, 0.707f, 0, 0.707f, 0}, within(0.001f));
        assertThat(Wavs.read(out)[1]).containsExactly(new float[] {0, 1, 0.707f, 0, 0, 0.707f}, within(0.001f));
    }

    @Test
    void theLimiterSaysHowFarItWentAndOnlyIfItActed() {
        assertThat(render("--mix", 0, "--set", "output_gain_db=9").err()).contains("in.wav", "limiter", "3.0 dB");
        assertThat(render("--mix", 0, "--set", "output_gain_db=5").err()).isEmpty();
        assertThat(render("--raw", "--set", "output_gain_db=9").err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBroadcastWavKeepsItsTimeStamp(boolean beforeTheSound) throws IOException {
        long stamp = 30L * 3600 * RATE;
        byte[] plain = Files.readAllBytes(in);
        ByteBuffer bext = ByteBuffer.allocate(8 + 602).order(ByteOrder.LITTLE_ENDIAN);
        bext.put("bext".getBytes(StandardCharsets.US_ASCII)).putInt(602).putLong(8 + TIME_STAMP_AT, stamp);
        int place = beforeTheSound ? 12 : plain.length;
        Files.write(
                in,
                ByteBuffer.allocate(plain.length + bext.capacity())
                        .put(plain, 0, place)
                        .put(bext.array())
                        .put(plain, place, plain.length - place)
                        .array());

        assertThat(render("--raw")).isEqualTo(new Run(0, "", ""));
        byte[] rendered = Files.readAllBytes(out);
        int chunk = new String(rendered, StandardCharsets.ISO_8859_1).indexOf("bext");
        assertThat(chunk).isPositive();
        assertThat(ByteBuffer.wrap(rendered).order(ByteOrder.LITTLE_ENDIAN).getLong(chunk + 8 + TIME_STAMP_AT))
                .isEqualTo(stamp);
        assertThat(Signals.errorDb(Wavs.read(in)[0], Wavs.read(out)[0])).isLessThan(-110);
    }

    @Test
    void aDecayThatCannotApplyIsReported() {
        Run run = render("--set", "decay_seconds=2");

        assertThat(run.exit()).isZero();
        assertThat(run.err()).contains("click.wav", "Decay", "too short");
    }
}
