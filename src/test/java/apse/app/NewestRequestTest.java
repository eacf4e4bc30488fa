package apse.app;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.record.Capture;
import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.app.store.Preset;
import apse.app.store.PresetFolder;
import apse.audiofile.AudioLocation;
import apse.testing.Eventually;
import apse.testing.Gate;
import apse.testing.Rig;
import apse.testing.Wavs;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever the musician asked for last is what plays, however long an earlier request takes. */
class NewestRequestTest {
    @TempDir
    Path home;

    private final Gate gate = new Gate();
    private Rig rig;
    private Preset plate;
    private Path hall;

    @BeforeEach
    void start() throws IOException {
        rig = new Rig(home);
        Patch patch = Patch.of(AudioLocation.of(rig.folders.bundled().resolve("Plate.wav")));
        plate = new PresetFolder(rig.folders).save("Plate", new Sound(patch, new Mix(77, 0, 0)));
        hall = Wavs.write(home.resolve("download/hall.wav"), RATE, Rig.CATHEDRAL);
        rig.session.start();
        rig.settle();
    }

    @AfterEach
    void stop() {
        gate.open();
        rig.close();
    }

    private void dropAFolderThatIsSlowToScan() {
        rig.workspace.library().filesScanned().watch(gate::pass);
        rig.workspace.open(List.of(hall.getParent()));
        gate.awaitArrival();
    }

    /** Drops are taken in turn, so once a later one is refused, the earlier ones have had their say. */
    private void awaitDrops() throws IOException {
        rig.workspace.open(List.of(Files.writeString(home.resolve("last.txt"), "no sound")));
        rig.awaitNotice("last.txt");
        rig.settle();
    }

    private String playing() {
        return rig.slot().prepared().get().orElseThrow().patch().impulse().name();
    }

    static Stream<Named<Consumer<NewestRequestTest>>> waysToAskForThePlate() {
        return Stream.of(
                Named.of("program change", test -> test.rig.session.midi().programChange(0, 0)),
                Named.of("preset menu", test -> test.rig.session.presets().recall(test.plate)),
                Named.of("preset file", test -> test.rig.session.presets().open(test.plate.file())),
                Named.of(
                        "library",
                        test -> test.rig.workspace.play(
                                test.plate.sound().patch().impulse())),
                Named.of("slot", test -> test.rig.slot().load(test.plate.sound().patch())));
    }

    @ParameterizedTest
    @MethodSource("waysToAskForThePlate")
    void aScanThatEndsLateOverridesNothing(Consumer<NewestRequestTest> ask) throws IOException {
        dropAFolderThatIsSlowToScan();
        ask.accept(this);
        rig.awaitImpulse("Plate.wav");

        gate.open();
        awaitDrops();

        assertThat(playing()).isEqualTo("Plate.wav");
        assertThat(rig.workspace.library().added()).containsExactly(hall.getParent());
    }

    @Test
    void aRequestThatComesToNothingAndATurnedKnobLeaveTheScanItsTurn() throws IOException {
        dropAFolderThatIsSlowToScan();
        rig.session.midi().programChange(0, 98);
        rig.awaitNotice("No preset has MIDI program 99");
        rig.session.panel().set(Control.LOW_CUT, 200);

        gate.open();
        awaitDrops();

        assertThat(playing()).isEqualTo("hall.wav");
        assertThat(rig.session.panel().get(Control.LOW_CUT)).isEqualTo(200);
    }

    @Test
    void aProgramChangeThatIsSlowToFindItsPresetOverridesNothing() {
        rig.session.presets().all().watch(gate::pass);
        rig.session.midi().programChange(0, 0);
        gate.awaitArrival();
        rig.workspace.play(AudioLocation.of(hall));

        gate.open();
        rig.session.presets().save("Later");
        rig.awaitNotice("Saved the preset");
        rig.settle();

        assertThat(playing()).isEqualTo("hall.wav");
        assertThat(rig.session.panel().mix().get()).isEqualTo(Mix.DEFAULT);
    }

    @Test
    void aPresetWinsOverAResponseDroppedWithIt() throws IOException {
        rig.workspace.open(List.of(plate.file(), hall));
        awaitDrops();

        Eventually.present("it is recalled", rig.session.presets().current());
        rig.settle();
        assertThat(rig.session.panel().sound()).isEqualTo(plate.sound());
    }

    @Test
    void aCaptureThatEndsAfterAProgramChangeIsKeptButNotLoaded() {
        Capture capture = rig.workspace.capture();
        rig.card.loopBack(700, new float[] {0.5f});
        capture.state().watch(() -> {
            if (capture.state().get().step() == Capture.Step.COMPUTING) {
                gate.pass();
            }
        });
        capture.measureSweep("Amp", new Capture.SweepPlan(0.5, 0.2, -18));
        gate.awaitArrival();
        rig.session.presets().recall(plate);

        gate.open();

        assertThat(Eventually.present(
                                "it ends",
                                () -> Optional.ofNullable(capture.state().get().result()))
                        .text())
                .startsWith("Saved Amp.wav.");
        rig.settle();
        assertThat(playing()).isEqualTo("Plate.wav");
    }

    @Test
    @SuppressWarnings("deprecation") // Java 17 has no Thread.threadId.
    void aRecallTellsItsWatchersWithNoLockHeld() {
        List<MonitorInfo> held = new CopyOnWriteArrayList<>();
        Runnable look = () -> held.addAll(List.of(ManagementFactory.getThreadMXBean()
                .getThreadInfo(new long[] {Thread.currentThread().getId()}, true, false)[0]
                .getLockedMonitors()));
        rig.session.panel().mix().watch(look);
        rig.session.presets().current().watch(look);
        rig.slot().playing().watch(look);

        rig.session.presets().recall(plate);
        rig.awaitImpulse("Plate.wav");

        assertThat(rig.session.panel().get(Control.MIX)).isEqualTo(77);
        assertThat(held).isEmpty();
    }
}
