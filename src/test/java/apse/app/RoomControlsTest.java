package apse.app;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import apse.app.play.Feed;
import apse.app.play.Panel;
import apse.app.record.Renderer;
import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.app.store.Preset;
import apse.app.store.PresetFolder;
import apse.audiofile.AudioLocation;
import apse.effect.ChainState;
import apse.effect.WetEffects;
import apse.impulse.Fixtures;
import apse.impulse.ImpulseResponse;
import apse.impulse.tail.Tail;
import apse.testing.Acoustics;
import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Decay, Clean tail, Freeze and Grab, as the running program offers them. */
class RoomControlsTest {
    private static final float[] ROOM = Fixtures.room(0.6, 0.5, RATE, 1);

    @TempDir
    Path home;

    private Rig rig;
    private Panel panel;

    @BeforeEach
    void start() {
        rig = new Rig(home).started();
        panel = rig.session.panel();
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    private void pick(String name, float[] response) {
        rig.workspace.play(AudioLocation.of(Wavs.write(home.resolve(name), RATE, response)));
        rig.awaitImpulse(name);
    }

    @Test
    void aPickedRoomStartsWithoutItsDirectSoundAndACabinetWhole() {
        pick("room.wav", Fixtures.sum(new float[] {1}, ROOM));
        assertThat(panel.get(Control.DIRECT)).isZero();
        assertThat(played().channels()[0][0]).isZero();

        panel.set(Control.EARLY, 30);
        pick("cabinet.wav", Fixtures.room(0.05, 0.03, RATE, 1));
        assertThat(List.of(panel.get(Control.DIRECT), panel.get(Control.EARLY))).containsOnly(100.0);
        assertThat(panel.whyResting(Control.DIRECT)).isPresent();
    }

    @Test
    void aGateKeepsItsTimeWhenDecayMovesEvenIfItWasAShare() {
        pick("room.wav", ROOM);
        panel.set(Control.END_TIME, 310);
        panel.set(Control.DECAY_TIME, 3);
        assertThat(played().seconds()).isCloseTo(0.31, within(1e-4));

        panel.set(Control.END, 5);
        double gate = played().seconds();
        assertThat(gate).isCloseTo(0.05 * played().uncutSeconds(), within(1e-4));
        assertThat(panel.get(Control.END_TIME)).isCloseTo(1000 * gate, within(0.1));
        panel.set(Control.DECAY_TIME, 1);
        assertThat(played().seconds()).isEqualTo(gate);
    }

    private ImpulseResponse played() {
        rig.settle();
        return rig.slot().prepared().get().orElseThrow().impulse();
    }

    private void pickHissingRoom() {
        pick("booth.wav", Fixtures.sum(ROOM, Signals.noise(3 * RATE, 1e-4, 2)));
    }

    private double secondsPlayed() {
        rig.settle();
        return rig.slot().prepared().get().orElseThrow().impulse().seconds();
    }

    private double settledLevel() {
        return Signals.levelDb(rig.card.play(new float[RATE / 2]), 0, RATE / 2);
    }

    private void freezeAChord() {
        pick("room.wav", ROOM);
        rig.goLive();
        rig.card.play(Acoustics.chord(RATE, RATE, RATE, 0.1, 220, 277, 330));
        panel.set(Control.FREEZE, 1);
        // The card stands still meanwhile, so the tail waits for the freeze.
        Eventually.holds(
                "the freeze is ready",
                () -> ChainState.isFrozen(rig.session.rack().controls()));
        rig.rest();
    }

    @Test
    void decayRestsAtTheRoomsOwnTimeAndReturnsThere() {
        pick("room.wav", ROOM);
        assertThat(panel.get(Control.DECAY_TIME)).isCloseTo(0.5, withinPercentage(5));
        assertThat(panel.whyResting(Control.DECAY_TIME)).isEmpty();

        panel.set(Control.DECAY_TIME, 3);
        assertThat(secondsPlayed()).isGreaterThan(3);

        panel.set(Control.DECAY_TIME, Control.DECAY_TIME.initial());
        assertThat(secondsPlayed()).isCloseTo(0.6, within(0.001));

        pick("cabinet.wav", Fixtures.room(0.03, 0.02, RATE, 1));
        assertThat(panel.whyResting(Control.DECAY_TIME)).get().asString().contains("too short");
    }

    @Test
    void aPickedResponseGetsCleanTailOnlyIfItHisses() {
        pickHissingRoom();
        assertThat(panel.get(Control.CLEAN_TAIL)).isOne();
        assertThat(secondsPlayed()).isLessThan(1);

        panel.toggle(Control.CLEAN_TAIL);
        assertThat(secondsPlayed()).isCloseTo(3, within(0.001));

        panel.toggle(Control.CLEAN_TAIL);
        pick("room.wav", ROOM);
        assertThat(panel.get(Control.CLEAN_TAIL)).isZero();
        assertThat(panel.whyResting(Control.CLEAN_TAIL)).isPresent();
    }

    @Test
    void motionAndDecayCanBeUndone() {
        pick("room.wav", ROOM);
        Patch before = rig.slot().patch().get();
        panel.set(Control.DECAY_TIME, 2);
        panel.set(Control.MOTION, 50);

        rig.slot().undo();
        assertThat(panel.get(Control.MOTION)).isZero();
        assertThat(panel.get(Control.DECAY_TIME)).isEqualTo(2);
        rig.slot().undo();
        assertThat(rig.slot().patch().get()).isEqualTo(before);
    }

    @Test
    void aPresetWithoutTheKeyKeepsItsHiss() throws IOException {
        pickHissingRoom();
        pick("room.wav", ROOM);

        rig.workspace.open(List.of(Files.writeString(home.resolve("old.json"), """
                {"format": "apse-preset", "version": 1, "impulse": {"relative": "booth.wav"}}""")));
        rig.awaitImpulse("booth.wav");

        assertThat(secondsPlayed()).isCloseTo(3, within(0.001));
    }

    @Test
    void everyNewKeyIsHeardAlikeLiveAndInARender() throws IOException {
        pickHissingRoom();
        Path file = Files.writeString(home.resolve("all.json"), """
                {"format": "apse-preset", "version": 1, "impulse": {"relative": "booth.wav"}, "mix": 100,
                 "decay_seconds": 0.8, "bass_decay_percent": 200, "treble_decay_percent": 50, "clean_tail": true,
                 "flatten_percent": 50, "motion_percent": 80, "motion_hz": 2, "duck_percent": 50,
                 "pre_delay_note": "1/16", "tempo_bpm": 150}""");
        Sound sound = Preset.read(file, rig.folders, warning -> fail(warning)).sound();
        float[] played = Acoustics.chord(RATE / 2, RATE, RATE, 0.1, 220, 1500);
        Path output = home.resolve("out.wav");

        new Renderer(sound, 256, warning -> fail(warning))
                .render(Wavs.write(home.resolve("in.wav"), RATE, played), output, share -> {});
        rig.slot().load(sound.patch());
        panel.mix().set(sound.mix());
        rig.settle();
        rig.session.rack().replaceChain(RATE);
        rig.session.rack().chain().process(played, played.clone(), RATE);

        assertThat(sound.patch().effects()).isEqualTo(new WetEffects(0.8, 2, 0.5));
        assertThat(sound.patch().recipe().shape().tail()).isEqualTo(new Tail(0.8, 2, 0.5, true));
        assertThat(sound.patch().recipe().shape().delayMs()).isEqualTo(100);
        assertThat(Signals.errorDb(Wavs.read(output)[0], played)).isLessThan(-90);
    }

    @Test
    void aFreezeOutlastsAPresetChangeAndEndsWithPanic() {
        freezeAChord();
        double held = settledLevel();

        Patch plate = Patch.of(AudioLocation.of(rig.folders.bundled().resolve("Plate.wav")));
        rig.session
                .presets()
                .recall(new Preset(home.resolve("p.json"), "Plate", 1, new Sound(plate, new Mix(90, 0, 0))));
        rig.awaitImpulse("Plate.wav");

        assertThat(held).isGreaterThan(-40);
        assertThat(settledLevel()).isCloseTo(held, within(0.3));
        rig.session.panic();
        settledLevel();
        assertThat(settledLevel()).isLessThan(-200);
        assertThat(panel.get(Control.FREEZE)).isZero();
    }

    @Test
    void aFreezeKeepsTheCardOpenUntilItIsReleased() {
        freezeAChord();
        rig.session.sources().play(Feed.OFF);

        rig.letPass(Duration.ofHours(1));
        assertThat(rig.session.transport().isRunning()).isTrue();
        assertThat(settledLevel()).isGreaterThan(-40);

        panel.set(Control.FREEZE, 0);
        rig.letPass(Duration.ofMinutes(1));
        Eventually.holds("the card is let go", () -> rig.card.request() == null);
    }

    @Test
    void aGrabIsPlayedThroughAndCanBeKept() {
        panel.set(Control.MIX, 100);
        panel.set(Control.END, 50);
        panel.set(Control.TEMPO, 90);
        rig.settle();
        rig.goLive();
        rig.card.play(Acoustics.chord(RATE / 2, RATE, RATE, 0.1, 440));

        rig.session.grab().take();
        Eventually.holds("it is grabbed", () -> rig.session.grab().keepable().get());
        rig.settle();
        rig.rest();
        float[] drummed = rig.card.play(Signals.impulse(RATE, 0));

        assertThat(secondsPlayed()).isCloseTo(0.5, within(0.03));
        assertThat(Acoustics.centsOff(drummed, RATE / 20, RATE / 10, 440, RATE)).isCloseTo(0, within(1.0));
        assertThat(Acoustics.Tone.in(drummed, 0, RATE / 4, 440, RATE).decibels())
                .isGreaterThan(-76);
        assertThat(rig.session.sources().feed().get()).isEqualTo(Feed.INPUT);
        assertThat(panel.get(Control.TEMPO)).isEqualTo(90);

        rig.workspace.keepGrab();
        rig.awaitNotice("Kept Grab");
        assertThat(rig.slot().patch().get().impulse().file())
                .hasParentRaw(rig.folders.captures())
                .exists();
        assertThat(rig.session.grab().keepable().get()).isFalse();
    }

    @Test
    void theOldestGrabsAreClearedAwayUnlessAPresetPlaysThem() throws IOException {
        Path grabs = rig.folders.data().resolve("Grabs");
        List<Path> old = IntStream.range(0, 52)
                .mapToObj(second -> Wavs.write(
                        grabs.resolve("Grab 2001-01-01 10.00.%02d.wav".formatted(second)), RATE, new float[] {1}))
                .toList();
        new PresetFolder(rig.folders).save("Loved", new Sound(Patch.of(AudioLocation.of(old.get(0))), Mix.DEFAULT));
        rig.goLive();
        rig.card.play(Acoustics.chord(RATE / 4, RATE / 4, RATE, 0.1, 440));

        rig.session.grab().take();

        Eventually.holds(
                "two have gone", () -> old.stream().filter(Files::notExists).count() == 2);
        assertThat(old.stream().filter(Files::notExists)).containsExactly(old.get(1), old.get(2));
    }

    @Test
    void aGrabOfSilenceChangesNothing() {
        Patch before = rig.slot().patch().get();
        rig.goLive();
        rig.rest();

        rig.session.grab().take();

        rig.awaitNotice("nothing to grab");
        assertThat(rig.slot().patch().get()).isEqualTo(before);
    }
}
