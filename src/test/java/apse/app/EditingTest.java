package apse.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.app.play.Panel;
import apse.app.record.FileRender;
import apse.app.state.Control;
import apse.app.state.Notice;
import apse.app.state.Sound;
import apse.app.store.Preset;
import apse.audiofile.AudioLocation;
import apse.engine.Engine;
import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.SimulatedCard;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Undo, rendering and the musician's own files, through the whole workspace. */
class EditingTest {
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

    @Test
    void undoAndRedoWalkThroughEveryKindOfEdit() {
        Panel panel = rig.session.panel();
        List<Sound> sounds = new ArrayList<>(List.of(panel.sound()));
        List<Runnable> edits = List.of(
                () -> panel.set(Control.END, 60),
                () -> rig.workspace.play(AudioLocation.of(rig.folders.bundled().resolve("Plate.wav"))),
                () -> panel.set(Control.MIX, 80),
                () -> panel.set(Control.DUCK, 50),
                () -> rig.slot().edit(patch -> patch.withEngine(Engine.UNIFORM)),
                () -> rig.session
                        .presets()
                        .recall(new Preset(home.resolve("p.json"), "p", 1, rig.folders.firstSound())));
        for (Runnable edit : edits) {
            edit.run();
            rig.settle();
            sounds.add(panel.sound());
        }

        for (int step = edits.size() - 1; step >= 0; step--) {
            rig.slot().undo();
            rig.settle();
            assertThat(panel.sound()).isEqualTo(sounds.get(step));
        }
        assertThat(rig.slot().canUndo().get()).isFalse();
        for (int step = 1; step <= 3; step++) {
            rig.slot().redo();
            rig.settle();
            assertThat(panel.sound()).isEqualTo(sounds.get(step));
        }
        panel.set(Control.SIZE, 150);
        assertThat(rig.slot().canRedo().get()).isFalse();
    }

    @Test
    void aFailedLoadLeavesNoStepAndItsMessageGoesWithTheNextSuccess() throws IOException {
        Path bad = Files.writeString(home.resolve("bad.wav"), "not sound");
        rig.workspace.play(AudioLocation.of(bad));
        Notice problem = rig.awaitNotice("bad.wav");
        rig.settle();
        assertThat(rig.slot().canUndo().get()).isFalse();
        assertThat(rig.session.notices().shown().get()).contains(problem);

        rig.workspace.open(List.of(
                Files.writeString(home.resolve("worse.wav"), "nor this"),
                rig.folders.bundled().resolve("Plate.wav")));
        rig.awaitImpulse("Plate.wav");
        assertThat(rig.session.notices().shown().get()).doesNotContain(problem).contains(rig.awaitNotice("worse.wav"));
    }

    @Test
    void aRenderGivesTheSoundThatPlays() throws IOException {
        rig.makeRaw();
        Path output = home.resolve("wet.wav");
        rig.workspace
                .render()
                .start(
                        rig.session.panel().sound(),
                        Wavs.write(home.resolve("click.wav"), 48_000, new float[] {0.1f}),
                        output);
        rig.awaitNotice("Rendered");
        float[] wet = Wavs.read(output)[0];
        for (int frame = 0; frame < Rig.CATHEDRAL.length; frame += 100) {
            assertThat(wet[frame]).isCloseTo(0.1f * Rig.CATHEDRAL[frame], within(1e-5f));
        }
    }

    @Test
    void aCancelledRenderLeavesTheOldFileAndNoComplaint() throws IOException {
        FileRender render = rig.workspace.render();
        Path output =
                Files.writeString(Files.createDirectory(home.resolve("out")).resolve("wet.wav"), "old");
        render.progress()
                .watch(() ->
                        render.progress().get().filter(now -> now.percent() > 0).ifPresent(now -> render.cancel()));
        render.start(
                rig.session.panel().sound(),
                Wavs.write(home.resolve("song.wav"), 48_000, Signals.noise(60 * 48_000, 0.1, 1)),
                output);
        Eventually.holds("it ends", () -> render.progress().get().isEmpty());

        assertThat(output).hasContent("old");
        assertThat(output.getParent().toFile().list()).containsExactly("wet.wav");
        assertThat(rig.notices).isEmpty();
    }

    @Test
    void presetsAndTheSlotFollowARenamedCaptureAndNoFileIsOverwritten() {
        Path first = Wavs.write(rig.folders.captures().resolve("One.wav"), 48_000, Rig.PLATE);
        Wavs.write(rig.folders.captures().resolve("Two.wav"), 48_000, Rig.CATHEDRAL);
        rig.workspace.play(AudioLocation.of(first));
        rig.awaitImpulse("One.wav");
        rig.session.presets().save("Song");
        OwnFiles files = rig.workspace.ownFiles();
        files.refresh();
        OwnFiles.Entry entry = Eventually.present(
                "it is listed",
                () -> files.all().get().stream()
                        .filter(any -> any.file().equals(first))
                        .findFirst());

        files.rename(entry, "Two");
        rig.awaitNotice("already a file");
        assertThat(first).exists();
        files.rename(entry, "Stairs");
        rig.awaitImpulse("Stairs.wav");
        Eventually.holds(
                "the preset follows",
                () -> rig.session.presets().all().get().stream()
                        .anyMatch(preset ->
                                preset.sound().patch().impulse().name().equals("Stairs.wav")));
    }

    @Test
    void aKnobDoesNotReadTheFileAgainButPickingItDoes() {
        Path file = Wavs.write(home.resolve("room.wav"), SimulatedCard.RATE, Rig.CATHEDRAL);
        IntSupplier frames =
                () -> rig.slot().prepared().get().orElseThrow().recording().frames();
        rig.workspace.play(AudioLocation.of(file));
        rig.awaitImpulse("room.wav");
        Wavs.write(file, SimulatedCard.RATE, Rig.PLATE);

        rig.session.panel().set(Control.END, 60);
        rig.settle();
        assertThat(frames.getAsInt()).isEqualTo(Rig.CATHEDRAL.length);

        rig.workspace.play(AudioLocation.of(file));
        Eventually.holds("the new file plays", () -> frames.getAsInt() == Rig.PLATE.length);
    }
}
