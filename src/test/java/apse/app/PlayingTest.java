package apse.app;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.app.play.Feed;
import apse.app.record.Renderer;
import apse.app.slot.Playing;
import apse.app.state.Control;
import apse.app.state.Notice;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.app.store.Preset;
import apse.audiofile.AudioLocation;
import apse.device.Backend;
import apse.device.DeviceRequest;
import apse.engine.Engine;
import apse.impulse.Recipe;
import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.SimulatedCard;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlayingTest {
    private static final float[] NOISE = Signals.noise(20_000, 0.2, 1);

    @TempDir
    Path home;

    private Rig rig;

    @BeforeEach
    void start() {
        rig = new Rig(home).started();
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    private void assertPlaysThrough(float[] filter) {
        rig.rest();
        float[] other = Signals.noise(NOISE.length, 0.2, 2);
        float[][] output = rig.card.play(NOISE, other);
        assertThat(Signals.errorDb(Signals.convolve(NOISE, filter), output[0])).isLessThan(-100);
        assertThat(Signals.errorDb(Signals.convolve(other, filter), output[1])).isLessThan(-100);
    }

    @Test
    void nothingIsOpenAtFirstAndTheDemoNeverOpensTheInput() {
        assertThat(rig.card.request()).isNull();
        rig.session.sources().play(Feed.DEMO);
        Eventually.holds("the demo sounds", () -> Signals.levelDb(rig.card.play(new float[4800]), 0, 4800) > -35);
        assertThat(rig.card.request().channels().isOpen()).isFalse();
    }

    @Test
    void theDevicesAreFreedOnceTheTailHasEnded() {
        rig.goLive();
        rig.session.sources().play(Feed.OFF);
        rig.letPass(Duration.ofSeconds(3));
        Eventually.holds("the card is released", () -> rig.card.request() == null);
    }

    @Test
    void aDroppedFileIsPlayedAndListed() {
        rig.goLive();
        rig.makeRaw();
        float[] room = Signals.decayingNoise(4000, 60, 2);
        Path file = Wavs.write(home.resolve("大聖堂 #1 100%.wav"), RATE, room);
        rig.workspace.open(List.of(file));
        rig.awaitImpulse(file.getFileName().toString());
        assertPlaysThrough(room);
        Eventually.holds(
                "it is listed",
                () -> rig.workspace.library().spaceOf(AudioLocation.of(file)).isPresent());
    }

    @Test
    void aBadFileIsNamedAndTheSoundGoesOn() throws IOException {
        rig.goLive();
        rig.makeRaw();
        Patch before = rig.slot().patch().get();
        rig.workspace.open(List.of(Files.writeString(home.resolve("notes.wav"), "not sound at all")));
        assertThat(rig.awaitNotice("notes.wav").severity()).isEqualTo(Notice.Severity.PROBLEM);
        rig.settle();
        assertThat(rig.slot().patch().get()).isEqualTo(before);
        assertThat(rig.workspace.library().added()).isEmpty();
        assertPlaysThrough(Rig.CATHEDRAL);
    }

    @Test
    void ofSeveralDroppedFilesTheFirstThatIsSoundPlays() throws IOException {
        Path hall = Wavs.write(home.resolve("hall.wav"), RATE, Rig.PLATE);
        Path room = Wavs.write(home.resolve("room.wav"), RATE, Rig.PLATE);
        rig.workspace.open(List.of(Files.writeString(home.resolve("Read Me.txt"), "Some words"), hall, room));
        Eventually.holds(
                "both are listed", () -> rig.workspace.library().added().equals(List.of(hall, room)));
        rig.awaitImpulse("hall.wav");
    }

    @Test
    void anotherBackEndNeverOpensItsDefaultInputByItself() {
        rig.goLive();
        rig.session.transport().setup().update(setup -> setup.withBackend(Backend.JACK));
        Eventually.holds(
                "Java Sound is left",
                () -> Stream.ofNullable(rig.card.request()).allMatch(request -> request.backend() == Backend.JACK));
        assertThat(rig.session.sources().feed().get()).isEqualTo(Feed.OFF);
        assertThat(Stream.ofNullable(rig.card.request()))
                .noneMatch(request -> request.channels().isOpen());
    }

    @Test
    void theInputIsClosedWhenAnotherSourceTakesOver() {
        rig.goLive();
        rig.session.sources().play(Feed.DEMO);
        Eventually.holds(
                "the input closes", () -> !rig.card.request().channels().isOpen());
    }

    @Test
    void directMonitoringSaysWhenItLeavesNothingOfAShortResponse() {
        rig.workspace.open(List.of(Wavs.write(home.resolve("cabinet.wav"), RATE, Signals.decayingNoise(400, 60, 4))));
        rig.awaitImpulse("cabinet.wav");
        rig.session.transport().setup().update(setup -> setup.withDirectMonitoring(true));
        rig.goLive();
        assertThat(Eventually.present(
                        "it warns", () -> rig.slot().playing().get().flatMap(Playing::warning)))
                .startsWith("Direct monitoring");
    }

    @Test
    void aSongIsOfferedAsTheLoop() {
        Path song = Wavs.write(home.resolve("song.wav"), 1000, Signals.sine(130_000, 100, 1000, 0.25));
        rig.workspace.open(List.of(song));
        rig.workspace.loopInstead(
                (Notice.LoopInstead) rig.awaitNotice("song.wav").offer());
        rig.session.panel().set(Control.MIX, 0);
        Eventually.holds(
                "the song plays",
                () -> Math.abs(Signals.levelDb(rig.card.play(new float[4800]), 0, 4800) + 15.05) < 0.1);
        assertThat(rig.slot().patch().get().impulse().name()).isEqualTo("Cathedral.wav");
    }

    @Test
    void anEchoKeepsItsTimeWhenTheRateChanges() {
        float[] echo = Signals.impulse(RATE / 5, RATE / 10);
        rig.workspace.open(List.of(Wavs.write(home.resolve("echo.wav"), RATE, echo)));
        rig.awaitImpulse("echo.wav");
        rig.makeRaw();
        rig.goLive();
        rig.session.transport().setup().update(setup -> setup.withTiming(96_000, DeviceRequest.AUTO));
        Eventually.holds(
                "the rate changes", () -> rig.session.transport().status().get().rate() == 96_000);
        float[] output = rig.card.play(Signals.impulse(20_000, 0));
        assertThat(IntStream.range(0, output.length).boxed().max(Comparator.comparing(i -> output[i])))
                .hasValue(9600);
    }

    @Test
    void directMonitoringMutesTheDrySoundAndBringsTheRoomForward() {
        rig.workspace.open(List.of(Wavs.write(home.resolve("echo.wav"), RATE, Signals.impulse(4000, 3000))));
        rig.awaitImpulse("echo.wav");
        rig.makeRaw();
        rig.session.panel().set(Control.MIX, 50);
        rig.goLive();
        rig.session.transport().setup().update(setup -> setup.withDirectMonitoring(true));
        Eventually.holds(
                "the room is advanced", () -> rig.session.rack().advance().get() > 0);
        rig.settle();
        float[] expected = new float[4000];
        expected[3000 - SimulatedCard.ESTIMATE] = (float) Math.sqrt(0.5);
        assertPlaysThrough(expected);
    }

    @Test
    void aDeviceThatComesBackStartsWithoutTheOldTail() {
        rig.goLive();
        rig.makeRaw();
        rig.card.play(NOISE);
        rig.card.fail("Interface: unplugged");
        Eventually.holds(
                "the failure shows",
                () -> rig.session.transport().status().get().message().contains("unplugged"));
        rig.card.fail(null);
        Eventually.holds("sound is back", rig.session.transport()::isRunning);
        float[] output = rig.card.play(new float[4000]);
        assertThat(Signals.energy(output, 256, 4000)).isZero();
        assertPlaysThrough(Rig.CATHEDRAL);
    }

    @Test
    void anEngineThatCannotKeepUpPlaysTheStartAndSaysSo() {
        rig.workspace.open(
                List.of(Wavs.write(home.resolve("long.wav"), RATE, Signals.decayingNoise(60 * RATE, 60, 3))));
        rig.awaitImpulse("long.wav");
        assertThat(rig.slot().playing().get().orElseThrow().warning()).isEmpty();
        rig.slot().edit(patch -> patch.withEngine(Engine.DIRECT));
        rig.settle();
        assertThat(rig.slot().playing().get().orElseThrow().warning().orElseThrow())
                .contains("Direct", "60.0 s");
    }

    @Test
    void ofManyRequestsTheNewestWinsAndOneUndoTakesBackTheGesture() {
        rig.session.panel().set(Control.SIZE, 200);
        for (int percent = 99; percent >= 50; percent--) {
            rig.session.panel().set(Control.END, percent);
        }
        rig.settle();
        assertThat(rig.slot().playing().get().orElseThrow().whole()).isCloseTo(0.125, within(0.003));

        rig.slot().resetShape();
        assertThat(rig.slot().patch().get().recipe()).isEqualTo(Recipe.DEFAULT);
        rig.slot().undo();
        assertThat(rig.session.panel().get(Control.END)).isEqualTo(50);
    }

    @Test
    void renderGivesTheSameSoundFromTheSamePreset() throws IOException {
        Map.of(
                        Control.SIZE,
                        130,
                        Control.PRE_DELAY,
                        25,
                        Control.LOW_CUT,
                        300,
                        Control.REVERSE,
                        1,
                        Control.INPUT_GAIN,
                        -4)
                .forEach((control, value) -> rig.session.panel().set(control, value));
        rig.settle();
        rig.goLive();
        float[] live = rig.card.play(NOISE);

        rig.session.presets().save("Shaped");
        Preset preset = Eventually.present("it is saved", rig.session.presets().current());
        Sound stored = Preset.read(preset.file(), rig.folders, warning -> {}).sound();
        new Renderer(stored, 441, warning -> {})
                .render(Wavs.write(home.resolve("in.wav"), RATE, NOISE), home.resolve("out.wav"), share -> {});
        assertThat(Signals.errorDb(Wavs.read(home.resolve("out.wav"))[0], live)).isLessThan(-110);
    }

    @Test
    void theExportIsTheResponseThatPlaysAndNeverReplacesItsSource() throws IOException {
        rig.session.panel().set(Control.REVERSE, 1);
        rig.session.panel().set(Control.MIX, 100);
        rig.settle();
        rig.goLive();
        rig.workspace.export(home.resolve("shaped.wav"));
        rig.awaitNotice("Saved");
        assertPlaysThrough(Wavs.read(home.resolve("shaped.wav"))[0]);

        rig.workspace.export(rig.slot().patch().get().impulse().file());
        rig.awaitNotice("this is the impulse response");
        assertThat(Wavs.read(rig.folders.bundled().resolve("Cathedral.wav"))[0]).isEqualTo(Rig.CATHEDRAL);
    }
}
