package apse.app;

import static apse.testing.SimulatedCard.RATE;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.app.play.Feed;
import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.app.store.PresetFolder;
import apse.audiofile.AudioLocation;
import apse.device.DeviceStatus;
import apse.effect.ChainState;
import apse.impulse.Fixtures;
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
        return restingLevel();
    }

    private double restingLevel() {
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
        assertThat(restingLevel()).isGreaterThan(-60).isCloseTo(held, within(1.0));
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
