package apse.app;

import static apse.testing.SimulatedCard.RATE;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.app.play.Feed;
import apse.app.slot.Prepared;
import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.app.store.PresetFolder;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioLocation;
import apse.device.DeviceStatus;
import apse.effect.ChainState;
import apse.impulse.Fixtures;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recipe;
import apse.testing.Acoustics;
import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What must not be lost, or leap out, in the middle of a concert. */
class StageMishapsTest {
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

    private List<Path> fiftyFiveOldGrabs() {
        return IntStream.range(0, 55)
                .mapToObj(second -> Wavs.write(
                        rig.folders.data().resolve("Grabs/Grab 2001-01-01 10.00.%02d.wav".formatted(second)),
                        RATE,
                        new float[] {1}))
                .toList();
    }

    /** Returns once the oldest have been cleared away. */
    private void grabOnceMore() {
        rig.goLive();
        rig.card.play(Acoustics.chord(RATE / 4, RATE / 4, RATE, 0.1, 440));
        rig.session.grab().take();
        Eventually.holds("it is grabbed", () -> rig.session.grab().keepable().get());
        rig.workspace.keepGrab();
        rig.awaitNotice("Kept Grab");
    }

    private static Sound soundOf(Path file) {
        return new Sound(Patch.of(AudioLocation.of(file)), Mix.DEFAULT);
    }

    @Test
    void anOldGrabStaysForAPresetUnderEarlierOneWithATypingErrorAndUndo() throws IOException {
        List<Path> old = fiftyFiveOldGrabs();
        PresetFolder folder = new PresetFolder(rig.folders);
        folder.remove(folder.save("Removed", soundOf(old.get(0))));
        Path mistyped = folder.save("Mistyped", soundOf(old.get(1))).file();
        Files.writeString(mistyped, Files.readString(mistyped).replace("\"mix\" :", "mix"), UTF_16);
        Path newer = folder.save("Newer", soundOf(old.get(2))).file();
        Files.writeString(newer, Files.readString(newer).replace("\"version\" : 1", "\"version\" : 9"));
        rig.workspace.play(AudioLocation.of(old.get(3)));
        rig.awaitImpulse(old.get(3).getFileName().toString());
        rig.workspace.play(AudioLocation.of(rig.folders.bundled().resolve("Plate.wav")));
        rig.awaitImpulse("Plate.wav");

        grabOnceMore();

        assertThat(old.stream().filter(Files::notExists)).containsExactly(old.get(4), old.get(5));
    }

    @Test
    void noGrabGoesWhileAPresetAsksForOneThatIsNotThere() throws IOException {
        List<Path> old = fiftyFiveOldGrabs();
        new PresetFolder(rig.folders)
                .save("Misspelt", soundOf(old.get(0).resolveSibling("Grab 2001-01-01 10.0.00.wav")));

        grabOnceMore();

        assertThat(old).allMatch(Files::exists);
    }

    /** The most that the output rises, in any tenth of a second, while {@code held} goes on through {@code change}. */
    private double riseDb(float[] held, Runnable change) {
        double before = Signals.levelDb(rig.card.play(held), held.length / 2, held.length);
        change.run();
        rig.settle();
        rig.card.play(held);
        float[] after = rig.card.play(held);
        return IntStream.range(0, after.length / (RATE / 10))
                        .mapToDouble(tenth -> Signals.levelDb(after, tenth * RATE / 10, (tenth + 1) * RATE / 10))
                        .max()
                        .orElseThrow()
                - before;
    }

    /** Whole hertz, so that it goes on seamlessly from second to second. */
    private static float[] held(String hertz) {
        float[] chord = new float[RATE];
        for (String note : hertz.split(" ", -1)) {
            chord = Fixtures.sum(chord, Signals.sine(RATE, Integer.parseInt(note), RATE, 0.01));
        }
        return chord;
    }

    @ParameterizedTest
    @CsvSource({"220 277 330 440 554 660, 40", "220 277 330 440 554 660, 100", "55, 70", "2093, 40"})
    void holdingOnThroughAGrabOrPickingItLaterRaisesTheOutputByLessThanTwelveDecibels(String hertz, int mix) {
        rig.workspace.play(AudioLocation.of(Wavs.write(home.resolve("wire.wav"), RATE, new float[] {1})));
        rig.awaitImpulse("wire.wav");
        rig.session.panel().set(Control.MIX, mix);
        rig.goLive();

        assertThat(riseDb(held(hertz), () -> {
                    rig.session.grab().take();
                    Eventually.holds(
                            "it is grabbed", () -> rig.session.grab().keepable().get());
                }))
                .isBetween(-9.0, 12.0);

        rig.workspace.keepGrab();
        rig.awaitNotice("Kept Grab");
        AudioLocation kept = rig.slot().patch().get().impulse();
        rig.workspace.play(AudioLocation.of(home.resolve("wire.wav")));
        rig.awaitImpulse("wire.wav");
        assertThat(rig.slot().patch().get().recipe().level()).isEqualTo(Recipe.Level.MATCHED);
        rig.rest();
        assertThat(riseDb(held(hertz), () -> rig.workspace.play(kept))).isBetween(-9.0, 12.0);
    }

    @Test
    void noToneGainsTwelveDecibelsInACapturedChordAndACapturedRoomStaysAboutAsLoud() throws AudioFileException {
        for (float[] capture : List.of(held("196 247 294"), Fixtures.room(0.6, 0.5, RATE, 1))) {
            Path file = Wavs.write(rig.folders.captures().resolve(capture.length + ".wav"), RATE, capture);
            rig.workspace.play(AudioLocation.of(file));
            rig.awaitImpulse(capture.length + ".wav");
            Prepared played = rig.slot().prepared().get().orElseThrow();

            float[] taps = played.impulse().channels()[0];
            double highest = IntStream.range(40, 1000)
                    .mapToDouble(hertz -> gainAt(hertz, taps))
                    .max()
                    .orElseThrow();
            assertThat(20 * Math.log10(highest)).isLessThan(12);
            if (capture.length != RATE) {
                float[] matched = ImpulseResponse.prepare(
                                played.recording(),
                                played.patch().withLevel(Recipe.Level.MATCHED).recipe(),
                                RATE)
                        .channels()[0];
                assertThat(Signals.levelDb(taps, 0, taps.length) - Signals.levelDb(matched, 0, taps.length))
                        .isBetween(-3.0, 0.0);
            }
        }
    }

    private static double gainAt(double hertz, float[] taps) {
        // Goertzel's recurrence.
        double twiceCosine = 2 * Math.cos(2 * Math.PI * hertz / RATE);
        double last = 0;
        double beforeLast = 0;
        for (float tap : taps) {
            double next = tap + twiceCosine * last - beforeLast;
            beforeLast = last;
            last = next;
        }
        return Math.sqrt(last * last + beforeLast * beforeLast - twiceCosine * last * beforeLast);
    }

    @Test
    void resetShapeGivesTheRoomAsItWasFirstPicked() {
        float[] hissing = Fixtures.sum(Fixtures.room(0.6, 0.5, RATE, 1), Signals.noise(3 * RATE, 1e-4, 2));
        rig.workspace.play(AudioLocation.of(Wavs.write(home.resolve("booth.wav"), RATE, hissing)));
        rig.awaitImpulse("booth.wav");
        Patch picked = rig.slot().patch().get();
        assertThat(Control.CLEAN_TAIL.get(picked)).isEqualTo(1);
        rig.session.panel().set(Control.SIZE, 150);
        rig.session.panel().set(Control.CLEAN_TAIL, 0);
        rig.settle();
        Patch shaped = rig.slot().patch().get();

        rig.slot().resetShape();
        rig.settle();

        assertThat(rig.slot().prepared().get().orElseThrow().patch()).isEqualTo(picked);
        rig.slot().undo();
        assertThat(rig.slot().patch().get()).isEqualTo(shaped);
    }

    private double freezeAChord() {
        rig.goLive();
        rig.card.play(Acoustics.chord(RATE, RATE, RATE, 0.1, 220, 277, 330));
        rig.session.panel().set(Control.FREEZE, 1);
        Eventually.holds(
                "it is frozen", () -> ChainState.isFrozen(rig.session.rack().controls()));
        return settledLevel();
    }

    private double settledLevel() {
        rig.rest();
        return Signals.levelDb(rig.card.play(new float[RATE / 2]), 0, RATE / 2);
    }

    @Test
    void aFreezeGoesOnWhenTheCardComesBack() {
        double held = freezeAChord();

        rig.card.fail("The server has stopped");
        Eventually.holds(
                "it fails", () -> rig.session.transport().status().get().state() == DeviceStatus.State.FAILED);
        rig.card.fail(null);
        Eventually.holds("it is back", rig.session.transport()::isRunning);

        assertThat(rig.session.panel().get(Control.FREEZE)).isEqualTo(1);
        assertThat(settledLevel()).isGreaterThan(-60).isCloseTo(held, within(1.0));
    }

    @Test
    void aFreezeThatCannotGoOnAtAnotherRateSaysSo() {
        rig.session.panel().set(Control.FREEZE, 1);

        rig.session.rack().chainFor(44_100);

        rig.awaitNotice("Freeze has ended, because the sample rate has changed");
        assertThat(rig.session.panel().get(Control.FREEZE)).isZero();
    }

    @Test
    void aSecondCopyThatGoesLiveOnTheSameOutputIsWarned() throws IOException {
        Path playing = Files.createDirectories(rig.folders.logs().resolve("playing"));
        Path crashed = Files.createFile(playing.resolve("999999999-1"));
        rig.goLive();
        Eventually.holds("the first has looked around", () -> Files.notExists(crashed));

        try (Rig second = new Rig(home).started()) {
            second.goLive();
            second.awaitNotice("Another copy of Apse is already live on this output");
        }

        assertThat(rig.notices).isEmpty();
        rig.session.sources().play(Feed.OFF);
        Eventually.holds("neither is live", () -> playing.toFile().list().length == 0);
    }
}
