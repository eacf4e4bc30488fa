package apse.ui;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.play.Feed;
import apse.app.state.Control;
import apse.audiofile.AudioLocation;
import apse.device.DeviceList;
import apse.engine.Engine;
import apse.impulse.Layout;
import apse.testing.Downloads;
import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.css.PseudoClass;
import javafx.geometry.Point2D;
import javafx.geometry.VerticalDirection;
import javafx.scene.Node;
import javafx.scene.control.Menu;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class PlayViewTest extends WindowTestBase {
    @Test
    void aFileDraggedFromAnotherProgramPlays() throws IOException, InterruptedException {
        Path file = Wavs.write(home.resolve("Église #2 100% 大.wav"), RATE, Signals.decayingNoise(RATE, 60, 1));
        drop(file, "#waveform", () -> awaitText("#impulse-name", "Église #2 100% 大"));
        awaitText("#figures", "1.00 s");
        awaitText(".library .name", "Dropped files");
    }

    @Test
    void theHintOfADragThatNeverEndedGoesWhenThePointerMoves() {
        act(() -> stage.getScene().lookup("#drop-hint").setVisible(true));
        robot.moveTo(find("#waveform")).moveBy(20, 0);
        await("the hint goes", () -> shown("#drop-hint").isEmpty());
    }

    @Test
    void theRowOfANewFileIsWhollyInSight() {
        Path file = Wavs.write(home.resolve("Last.wav"), RATE, Signals.decayingNoise(RATE, 60, 1));
        for (int room = 1; room <= 20; room++) {
            Wavs.write(rig.folders.bundled().resolve("Room " + room + ".wav"), RATE, Rig.PLATE);
        }
        rig.workspace.library().rescan();
        awaitText(".library .name", "Room 1");
        rig.workspace.open(List.of(file));
        awaitText("#impulse-name", "Last");
        awaitText(".library .name", "Dropped files");
        Node list = find(".library .list-view");
        await(
                "the whole row shows",
                () -> shown(".library .list-cell:selected").stream()
                        .map(row -> list.sceneToLocal(row.localToScene(row.getLayoutBounds())))
                        .anyMatch(row -> row.getMinY() > 0
                                && row.getMaxY() <= list.getLayoutBounds().getMaxY() + 1));
    }

    @Test
    void goLiveOpensTheInputAndOversLightTheLamps() {
        assertThat(rig.card.request()).isNull();
        click("#go-live");
        awaitText("#state", "Live at 48 kHz");
        awaitText("#round-trip", "6.7 ms (estimate)");

        rig.card.play(Signals.noise(RATE, 1, 1));
        rig.card.dropOut();
        PseudoClass lit = PseudoClass.getPseudoClass("lit");
        Node lamp = find("#clip-in");
        await("the lamp lights", () -> lamp.getPseudoClassStates().contains(lit));
        awaitText("#dropouts", "1");
        click("#clip-in");
        await("the lamp clears", () -> !lamp.getPseudoClassStates().contains(lit));
    }

    @Test
    void aKnobAnswersToDragKeysAndDoubleClick() {
        robot.drag(find("#mix")).dropBy(0, -60);
        awaitValue(Control.MIX, 70);
        awaitText("#mix .value", "70 %");
        robot.type(KeyCode.LEFT);
        awaitValue(Control.MIX, 69);
        robot.type(KeyCode.END);
        awaitValue(Control.MIX, 100);
        robot.doubleClickOn(find("#mix"));
        awaitValue(Control.MIX, Control.MIX.initial());
    }

    @Test
    void aHandleCutsTheResponseAndUndoRestoresIt() {
        Point2D start = robot.point(find("#start_ms")).query();
        Point2D end = robot.point(find("#end_ms")).query();
        robot.drag(end).dropTo(start.midpoint(end));
        Eventually.holds("half is cut", () -> Math.abs(rig.session.panel().get(Control.END) - 50) < 1);
        find(".uncut");
        click("#more");
        click("#reset");
        awaitText("#figures", "125 ms");
        click("#undo");
        Eventually.holds("the cut is back", () -> rig.session.panel().get(Control.END) < 51);
    }

    @Test
    void thePictureZoomsUnderTheWheelAndAHandleThenReadsInMilliseconds() {
        press("#zoom-in");
        await(
                "a third is in view",
                () -> !shown("5 ms").isEmpty() && shown("100 ms").isEmpty());
        Point2D start = robot.point(find("#start_ms")).query();
        robot.drag(start).dropTo(start.midpoint(robot.point(find("#end_ms")).query()));
        Eventually.holds(
                "half of that is cut", () -> Math.abs(rig.session.panel().get(Control.START_TIME) - 20.8) < 1);
        awaitText(".handle-value .value", " ms");

        double cut = rig.session.panel().get(Control.START_TIME);
        robot.scroll(8, VerticalDirection.DOWN);
        find("100 ms");
        assertThat(rig.session.panel().get(Control.START_TIME)).isEqualTo(cut);
    }

    @Test
    void aPickedRoomSaysThatItHasNoDirectSoundAndAClickBringsItBack() {
        rig.workspace.play(
                AudioLocation.of(Wavs.write(home.resolve("room.wav"), RATE, Signals.decayingNoise(RATE, 60, 1))));
        awaitText("#direct", "No first arrival");
        find(".early-part");
        press("#direct");
        awaitValue(Control.DIRECT, 100);
        press("#more");
        awaitText("#direct_percent .value", "100 %");
    }

    @Test
    void keysChooseEnginesAndStepThroughTheLibraryButNotWhileTyping() {
        awaitText(".library .name", "Plate");
        robot.push(KeyCode.SHORTCUT, KeyCode.DIGIT2);
        find("#question");
        robot.type(KeyCode.DIGIT3).push(KeyCode.SHORTCUT, KeyCode.DIGIT1).type(KeyCode.DOWN);
        awaitText("#impulse-name", "Plate");
        awaitText("#late", "The reverb is 21 ms late");
        assertThat(menuOf("#engine"))
                .anyMatch(item -> item instanceof Menu partitions
                        && !partitions.getItems().isEmpty());

        click("#search");
        robot.type(KeyCode.C, KeyCode.A, KeyCode.T, KeyCode.H, KeyCode.E, KeyCode.D);
        await("one match is left", () -> shown(".library .time").size() == 1);
        robot.type(KeyCode.DOWN);
        awaitText("#impulse-name", "Cathedral");
        assertThat(rig.session.sources().feed().get()).isEqualTo(Feed.OFF);
        assertThat(rig.slot().patch().get().engine().engine()).isEqualTo(Engine.UNIFORM);
    }

    @Test
    void aDownloadShowsItsReadMeAndOneClickChangesTheLayout() throws IOException {
        Path space = home.resolve("nave");
        Downloads.response(space.resolve("b-format/nave_bformat.wav"), 4);
        Files.writeString(space.resolve("Read Me.txt"), "Recorded in the nave");
        rig.workspace.open(List.of(Downloads.zip(space, home.resolve("nave.zip"))));
        TextArea readMe = (TextArea) find("#read-me");
        await("the Read Me shows", () -> readMe.getText().contains("in the nave"));
        find("#turn_degrees");

        click("#layout");
        robot.type(KeyCode.UP, KeyCode.ENTER);
        Eventually.holds(
                "the layout changes",
                () -> rig.slot().prepared().get().orElseThrow().impulse().layout() == Layout.TRUE_STEREO);
        await("the turn knob goes", () -> shown("#turn_degrees").isEmpty());
    }

    @Test
    void problemsAppearInPlace() throws IOException {
        rig.devices = new DeviceList(List.of(), List.of());
        rig.workspace.devices().refresh();
        awaitText("#device-banner", "No sound card");

        rig.workspace.open(List.of(Files.writeString(home.resolve("my_notes.wav"), "not sound at all")));
        awaitText(".notice-text", "my_notes.wav");
        awaitText("#impulse-name", "Cathedral");

        rig.card.fail("Interface: it is in use by another program");
        click("#go-live");
        awaitText("#device-banner", "in use by another program");
    }

    @Test
    void aSlowEngineSaysThatWetSoundIsOnItsWay() {
        rig.workspace.open(
                List.of(Wavs.write(home.resolve("long.wav"), RATE, Signals.decayingNoise(60 * RATE, 60, 1))));
        rig.awaitImpulse("long.wav");
        rig.goLive();
        chooseFrom("#engine", Engine.OVERLAP_SAVE.title());
        awaitText("#waiting-banner", "on its way");
        chooseFrom("#engine", Engine.DIRECT.title());
        awaitText("#cut-banner", "cannot keep up");
        find(".unplayed");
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
