package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.app.record.Renderer;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.effect.WetEffects;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RenderCommandTest {
    private static final int RATE = 44_100;
    private static final float[] LEFT = Signals.noise(30_000, 0.9, 1);
    private static final float[] RIGHT = Signals.noise(30_000, 0.9, 2);
    private static final float[][] PATHS = IntStream.range(0, 4)
            .mapToObj(path -> Signals.decayingNoise(9000, 60, 10 + path))
            .toArray(float[][]::new);

    @TempDir
    Path home;

    private Path in;
    private Path out;
    private Path impulse;

    @BeforeEach
    void writeFiles() {
        in = Wavs.write(home.resolve("in.wav"), RATE, LEFT, RIGHT);
        impulse = Wavs.write(home.resolve("room.wav"), RATE, PATHS);
        out = home.resolve("out.wav");
    }

    private Run render(Object... options) {
        return Run.of(Stream.concat(Stream.of("render", in, out, "--ir", impulse), Stream.of(options))
                .toArray());
    }

    @Test
    void trimAndLevelMatchingCanEachBeChosen() throws IOException {
        Wavs.write(in, RATE, new float[] {0.5f});
        Wavs.write(impulse, RATE, new float[] {0, 0, 0, 0.25f});

        render("--raw", "--trim");
        assertThat(Wavs.read(out)[0]).containsExactly(0.125f);
        render("--mix", 100, "--no-trim", "--no-match-level");
        assertThat(Wavs.read(out)[0]).containsExactly(0, 0, 0, 0.125f);
        render("--mix", 100, "--no-trim");
        assertThat(Wavs.read(out)[0][3]).isBetween(0.49f, 0.51f);
    }

    @ParameterizedTest
    @CsvSource({
        "non-uniform,1",
        "non-uniform,441",
        "non-uniform,100000",
        "direct,192",
        "uniform,48",
        "overlap-save,1024"
    })
    void rawIsThePlainConvolutionWithItsWholeTailAndNoLatency(String engine, int block) throws IOException {
        assertThat(render("--raw", "--layout", "true-stereo", "--engine", engine, "--block", block))
                .isEqualTo(new Run(0, "", ""));
        float[][] rendered = Wavs.read(out);
        assertThat(AudioFiles.info(AudioLocation.of(out)).rate()).isEqualTo(RATE);
        for (int side = 0; side < 2; side++) {
            double[] expected = Signals.convolve(LEFT, PATHS[side]);
            double[] crossed = Signals.convolve(RIGHT, PATHS[2 + side]);
            Arrays.setAll(expected, i -> expected[i] + crossed[i]);
            assertThat(rendered[side]).hasSize(expected.length);
            assertThat(Signals.errorDb(expected, rendered[side])).isLessThan(-110);
        }
    }

    @Test
    void theQuickWayGivesTheLiveEnginesSoundWithEveryEffect() throws IOException {
        in = Wavs.write(home.resolve("long.wav"), RATE, Signals.noise(150_000, 0.9, 3));
        Sound sound = new Sound(
                Patch.of(AudioLocation.of(impulse)).withEffects(new WetEffects(0.8, 1, 0.7)), new Mix(70, 6, -3));
        new Renderer(sound, 1024, warning -> {}).render(in, out, share -> {});
        float[][] live = Wavs.read(out);
        List<Double> shares = new ArrayList<>();
        new Renderer(sound, warning -> {}).render(in, out, shares::add);
        for (int side = 0; side < 2; side++) {
            assertThat(Wavs.read(out)[side]).hasSameSizeAs(live[side]);
            assertThat(Signals.errorDb(live[side], Wavs.read(out)[side])).isLessThan(-100);
        }
        assertThat(shares).isSorted().hasSizeGreaterThan(1).endsWith(1.0);
    }

    @Test
    void manyInputsComeOutAsEachWouldAloneAndABadOneStopsNoOther() throws IOException {
        Path bad = Files.writeString(home.resolve("bad.wav"), "no sound");
        Path again = Wavs.write(home.resolve("take.2.wave"), RATE, RIGHT);
        Path faster = Wavs.write(home.resolve("faster.wav"), 48_000, LEFT);
        Path folder = home.resolve("wet/today");
        Run.of("render", "--into", folder, in, bad, again, faster, "--ir", impulse, "--set", "output_gain_db=-12")
                .assertFailsWithOneLine("bad.wav");

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.wav", "take.2.wav", "faster.wav");
        for (Path input : List.of(again, faster)) {
            in = input;
            render("--set", "output_gain_db=-12");
            assertThat(folder.resolve(input.getFileName().toString().replace(".wave", ".wav")))
                    .hasSameBinaryContentAs(out);
        }
    }

    @Test
    void clashesAmongManyInputsAreFoundBeforeAnythingIsWritten() throws IOException {
        Path namesake = Wavs.write(Files.createDirectory(home.resolve("other")).resolve("IN.wav"), RATE, LEFT);
        Path second = Wavs.write(home.resolve("other/second.wav"), RATE, LEFT);
        Run.of("render", "--into", home.resolve("wet"), in, namesake).assertFailsWithOneLine("would both become");
        Run.of("render", "--into", home, second, in).assertFailsWithOneLine("in.wav", "one of the inputs");
        Run.of("render", "--into", impulse, in).assertFailsWithOneLine("room.wav", "needs a folder");
        Run.of("render", in, second, out).assertFailsWithOneLine("--into");
        assertThat(home.toFile().list()).containsExactlyInAnyOrder("in.wav", "room.wav", "other");
    }

    @Test
    void theDrySoundStaysInStepWithASlowEngine() throws IOException {
        render("--mix", 50);
        float[] quick = Wavs.read(out)[1];
        render("--mix", 50, "--engine", "uniform", "--partition", 4096);
        assertThat(Signals.errorDb(quick, Wavs.read(out)[1])).isLessThan(-100);
    }

    @Test
    void mixZeroIsTheInputAndMonoFeedsBothSides() throws IOException {
        in = Wavs.write(home.resolve("mono.wav"), RATE, LEFT);
        render("--mix", 0, "--engine", "overlap-save");
        assertThat(Wavs.read(out)[1]).startsWith(LEFT);
    }

    @Test
    void withoutRawTheLimiterKeepsFullScale() throws IOException {
        render("--mix", 100);
        float[] rendered = Wavs.read(out)[0];
        assertThat(IntStream.range(0, rendered.length)
                        .mapToDouble(i -> Math.abs(rendered[i]))
                        .max())
                .hasValue(1);
    }

    @Test
    void itsSourcesAreNeverOverwrittenUnderAnyName() throws IOException {
        out = Files.createLink(home.resolve("alias.wav"), in);
        render().assertFailsWithOneLine("alias.wav", "this is the input");
        out = impulse;
        render().assertFailsWithOneLine("room.wav", "this is the impulse response");
        assertThat(Wavs.read(in)[0]).isEqualTo(LEFT);
        assertThat(Wavs.read(impulse)[0]).isEqualTo(PATHS[0]);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anInterruptedRenderLeavesTheOldOutputAndNoScrap(boolean live) throws IOException {
        Files.writeString(out, "earlier");
        Sound sound = new Sound(Patch.of(AudioLocation.of(impulse)), Mix.DEFAULT);
        Renderer renderer = live ? new Renderer(sound, 64, warning -> {}) : new Renderer(sound, warning -> {});
        assertThatThrownBy(() ->
                        renderer.render(in, out, share -> Thread.currentThread().interrupt()))
                .hasMessageContaining("out.wav");
        assertThat(out).hasContent("earlier");
        assertThat(home.toFile().list()).containsExactlyInAnyOrder("in.wav", "room.wav", "out.wav");
    }

    @Test
    void badFilesAreNamed() throws IOException {
        out = home.resolve("nowhere/out.wav");
        render().assertFailsWithOneLine("out.wav", "folder");
        out = home.resolve("out.FLAC");
        render().assertFailsWithOneLine("out.FLAC", "only WAV");
        out = home;
        render().assertFailsWithOneLine("it is a folder");
        impulse = Files.writeString(home.resolve("@text.wav"), "no sound in here");
        render().assertFailsWithOneLine("@text.wav");
        in = home.resolve("absent.wav");
        render().assertFailsWithOneLine("absent.wav");
    }

    @ParameterizedTest
    @CsvSource({
        "--mix,101,--mix",
        "--mix,NaN,--mix",
        "--mix,50%,is not a number",
        "--block,1e3,is not a whole number",
        "--preset,'',the file name is empty",
        "--engine,fast,overlap-save",
        "--block,0,--block",
        "--partition,100,100",
        "--layout,quad,true-stereo",
        "--preset,none.json,none.json",
        "--colour,red,--colour"
    })
    void badOptionsAreNamed(String option, String value, String named) {
        render(option, value).assertFailsWithOneLine(named);
        assertThat(out).doesNotExist();
    }

    @Test
    void aPartitionThatTheEngineIgnoresIsPointedOut() {
        assertThat(render("--partition", "64").err()).contains("--engine uniform");
    }

    @Test
    void theProgressBarAppearsOnlyOnLongWork() {
        StringWriter text = new StringWriter();
        AtomicLong nanos = new AtomicLong();
        try (ProgressBar bar = new ProgressBar(new PrintWriter(text), true, nanos::get)) {
            bar.accept(0.1);
            nanos.set(TimeUnit.SECONDS.toNanos(2));
            bar.accept(0.5);
            bar.accept(0.501);
        }
        assertThat(text.toString().stripTrailing()).isEqualTo("\r[###############---------------] 50%");
    }
}
