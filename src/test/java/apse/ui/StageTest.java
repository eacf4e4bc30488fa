package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import apse.app.play.Feed;
import apse.app.play.MidiControl;
import apse.app.state.Binding;
import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.app.state.Target;
import apse.app.store.Preset;
import apse.app.store.PresetFolder;
import apse.app.store.SetListFolder;
import apse.app.store.Song;
import apse.audiofile.AudioLocation;
import apse.device.MidiEvent;
import apse.device.MidiInputs;
import apse.impulse.analysis.Samples;
import apse.testing.Eventually;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.event.ActionEvent;
import javafx.geometry.VerticalDirection;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.shape.Arc;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;

/** The Set list view, the stage view and MIDI, as a player meets them. */
class StageTest extends WindowTestBase {
    private Preset save(String name, String impulse) throws IOException {
        Patch patch = Patch.of(AudioLocation.of(rig.folders.bundled().resolve(impulse)));
        Preset saved = new PresetFolder(rig.folders).save(name, new Sound(patch, Mix.DEFAULT));
        rig.session.presets().refresh();
        return saved;
    }

    private void awaitHeadline(String query, String text) {
        await(
                query + " says " + text,
                () -> shown(query).stream().anyMatch(node -> text.equals(node.getAccessibleText())));
    }

    private void answer(String text) {
        await("a field asks", () -> stage.getScene().getFocusOwner() instanceof TextField);
        robot.write(text, 0).type(KeyCode.ENTER);
    }

    private void awaitPresets(String expected) {
        Eventually.holds(
                "the presets are " + expected,
                () -> rig.session.presets().all().get().stream()
                        .map(preset -> preset.program() + preset.name())
                        .collect(Collectors.joining(" "))
                        .equals(expected));
        WaitForAsyncUtils.waitForFxEvents();
    }

    @Test
    void presetsAreTidiedAndPutInOrderWithoutBeingLoaded() throws IOException {
        save("A", "Plate.wav");
        save("B", "Plate.wav");
        awaitPresets("1A 2B");
        click("Set list");

        click("#preset-down");
        awaitPresets("1B 2A");
        click("#preset-rename");
        answer("lp");
        awaitPresets("1B 2lp");
        click("#preset-program");
        answer("40");
        awaitPresets("1B 40lp");
        click("#preset-add");
        awaitText("#set-lists", "My set list");
        click("#preset-remove");
        awaitText("#song-rows .detail", "missing");
        click("Earlier");
        click("#preset-restore");

        awaitText("#song-rows .detail", "Plate");
        assertThat(rig.session.panel().sound()).isEqualTo(rig.folders.firstSound());
        assertThat(rig.session.sources().feed().get()).isEqualTo(Feed.OFF);
    }

    @Test
    void leavingTheStageGoesBackToTheSetList() {
        press("Set list");
        press("#enter-stage");
        awaitText("#stage-sign", "NO SOUND");
        press("Leave");
        await("the set list is back", () -> !shown("#preset-add").isEmpty());
    }

    @Test
    void theStageShowsTheSongsIgnoresStrayKeysAndSaysWhenThereIsNoSound() throws IOException {
        List<Song> songs = List.of(
                Song.of(save("Intro", "Plate.wav")),
                Song.of(save("Lost", "Gone.wav")),
                Song.of(save("Encore", "Cathedral.wav")));
        rig.session.setLists().openAt(new SetListFolder(rig.folders).create("Gig", songs), -1);
        robot.interact(find("#size_percent")::requestFocus);
        robot.type(KeyCode.PAGE_DOWN, KeyCode.F11);
        awaitText("#stage-sign", "NO SOUND");
        awaitHeadline("#stage-current", "Intro");
        awaitHeadline("#stage-next", "Lost");
        await("the stage has the keys", stage::isFocused);

        robot.push(KeyCode.SHORTCUT, KeyCode.L);
        awaitText("#stage-sign", "LIVE");
        click("#stage-mix .strip");
        robot.scroll(3, VerticalDirection.UP);
        click("#stage-bypass");
        awaitText("#stage-sign", "BYPASSED");
        robot.type(
                KeyCode.SPACE,
                KeyCode.ENTER,
                KeyCode.L,
                KeyCode.D,
                KeyCode.R,
                KeyCode.F,
                KeyCode.DIGIT0,
                KeyCode.DIGIT2);
        robot.type(KeyCode.RIGHT);

        awaitText("#stage-place", "“Lost” cannot be played");
        rig.settle();
        assertThat(rig.session.panel().sound()).isEqualTo(songs.get(0).preset().sound());
        assertThat(Stream.of(Control.GO_LIVE, Control.BYPASS, Control.RECORD, Control.FREEZE)
                        .map(rig.session.panel()::get))
                .containsExactly(1.0, 1.0, 0.0, 0.0);
        robot.type(KeyCode.PAGE_DOWN);
        awaitHeadline("#stage-current", "Encore");
        awaitHeadline("#stage-next", "End of the list");

        rig.card.fail("Interface: it was unplugged");
        awaitText("#stage-sign", "NO SOUND");
        awaitText("#stage-detail", "unplugged");
        robot.type(KeyCode.ESCAPE);
        awaitText("#presets", "Encore");
    }

    @Test
    void learnSaysThatThereIsNoPortAndTheKeysPlayTheSynth() {
        assumeTrue(MidiInputs.names().isEmpty(), "a controller is plugged in");
        robot.interact(() -> rig.session.midi().learn(Control.NEXT));
        awaitText("#learning-banner", "no MIDI port");
        rig.session.midi().message(new MidiEvent("Pedals", 0x90, 21, 100, 0));
        robot.type(KeyCode.F2);
        awaitText("#midi-latest", "Note A0, channel 1, from Pedals");
        awaitText("#midi-bindings .label", "Next");

        click("#key-piano");
        Eventually.holds("the card plays", rig.session.transport()::isRunning);
        rig.rest();
        assertThat(rig.card.play(new float[2048])).containsOnly(0);
        Eventually.holds("a note sounds", () -> {
            robot.type(KeyCode.D);
            return Samples.peak(new float[][] {rig.card.play(new float[2048])}) > 0.01;
        });
        assertThat(rig.session.sources().feed().get()).isEqualTo(Feed.DEMO);
    }

    private List<String> titles() {
        return rig.session.setLists().place().get().songs().stream()
                .map(Song::title)
                .toList();
    }

    private void awaitFocus(String id) {
        await(
                id + " has the keys",
                () -> id.equals(stage.getScene().getFocusOwner().getId()));
    }

    @Test
    void aSongIsNamedAndDraggedIntoPlaceAndAfterAQuitOnStageOneKeyLeadsBackThere() throws IOException {
        List<Song> songs = List.of(
                Song.of(save("A", "Plate.wav")), Song.of(save("B", "Cathedral.wav")), Song.of(save("C", "Plate.wav")));
        rig.session.setLists().openAt(new SetListFolder(rig.folders).create("Gig", songs), -1);
        press("Set list");
        press("#song-title");
        answer("ode");
        press("#song-note");
        answer("capo");
        awaitText("#song-rows .detail", "capo");

        robot.drag(find("ode"), MouseButton.PRIMARY).moveBy(0, 14).moveBy(0, 14).drop();
        Eventually.holds("it has moved", () -> titles().equals(List.of("B", "ode", "C")));
        rig.session.setLists().goTo(1);
        awaitText("#presets", "2 of 3  ·  ode");

        rig.goLive();
        press("#enter-stage");
        awaitHeadline("#stage-current", "ode");
        awaitHeadline("#stage-note", "capo");
        act(() -> stage.fireEvent(new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
        awaitText("#closing-reason", "You are live");
        awaitFocus("stay");
        robot.type(KeyCode.PAGE_DOWN);
        awaitHeadline("#stage-current", "C");
        robot.type(KeyCode.ESCAPE);
        awaitFocus("stage");
        robot.type(KeyCode.PAGE_UP);
        awaitHeadline("#stage-current", "ode");

        closeWindow();
        showWindow();
        awaitText("#back-to-stage-reason", "“ode”, song 2 of 3");
        awaitFocus("back-to-stage");
        robot.type(KeyCode.ENTER);
        awaitText("#stage-sign", "LIVE");
        awaitHeadline("#stage-current", "ode");
        assertThat(rig.session.sources().feed().get()).isEqualTo(Feed.INPUT);
        assertThat(onFx(() -> shown(".question"))).isEmpty();
        press("#leave-stage");
        assertThat(rig.workspace.window().get().stage()).isFalse();
    }

    @Test
    void learningAsksMarksTheKnobAndItsRangeIsTypedInTheSettings() throws IOException {
        MidiControl midi = rig.session.midi();
        midi.bindings().set(List.of(new Binding(0, 74, Control.WIDTH)));
        midi.learn(Control.MIX);
        midi.controlChange(0, 74, 40);
        awaitText("#clash-reason", "CC 74, channel 1, already works Width");
        press("#clash-add");
        find("#mix .learned");
        assertThat(onFx(() -> shown("#size_percent .learned"))).isEmpty();

        press("#settings");
        type("#range-mix-from", "60");
        type("#range-mix-to", "20 %");
        assertThat(midi.bindingOf(Control.MIX).orElseThrow().target()).isEqualTo(new Target(Control.MIX, 60, 20));
        Arc reach = (Arc) find("#mix .reach");
        await("the arc spans the range", () -> Math.round(reach.getLength()) == Math.round(0.4 * 270));
        press("#lock_mix");
        find("#mix-lock");

        Preset preset = save("A", "Plate.wav");
        awaitPresets("1A");
        rig.session.presets().recall(preset);
        awaitText("#pedal-state", "In “A”");
        rig.session.presets().aimPedal(preset, Target.whole(Control.SIZE));
        type("#pedal-size_percent-to", "120");
        Eventually.holds(
                "the pedal has its range",
                () -> rig.session.panel().pedal().get().equals(List.of(new Target(Control.SIZE, 50, 120))));

        rig.session.setLists().offeredBindings().set(List.of(new Binding(0, 74, Control.NEXT)));
        press("#take-bindings");
        assertThat(midi.bindings().get()).containsExactly(new Binding(0, 74, Control.NEXT));
    }

    private void type(String query, String text) {
        TextField field = (TextField) find(query);
        act(() -> {
            field.setText(text);
            field.fireEvent(new ActionEvent());
        });
    }

    @Test
    void aPresetIsSavedUnderATypedName() {
        robot.push(KeyCode.SHORTCUT, KeyCode.S);
        find("#preset-name");
        robot.type(KeyCode.P, KeyCode.A, KeyCode.D, KeyCode.ENTER);
        awaitText("#presets", "pad");
        assertThat(rig.folders.presets().resolve("pad.json")).exists();
        rig.session.panel().set(Control.MIX, 5);
        awaitText("#presets", "pad (changed)");
    }
}
