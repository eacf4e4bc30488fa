package apse.ui;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import apse.app.state.Control;
import apse.app.state.Patch;
import apse.audiofile.AudioLocation;
import apse.engine.Engine;
import apse.impulse.Layout;
import apse.testing.Downloads;
import apse.testing.Eventually;
import apse.testing.Gate;
import apse.testing.Signals;
import apse.testing.Wavs;
import apse.ui.kit.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.geometry.VerticalDirection;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextArea;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.paint.Paint;
import org.junit.jupiter.api.Test;

class PlayViewTest extends SharedWindowTestBase {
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
    void theNameTheFiguresAndDecayNeverBelongToTwoRooms() {
        // A response that falls by 60 dB over its length has that length as its decay time.
        Map<String, Double> seconds = Map.of("One", 1.0, "Three", 3.0);
        List<List<String>> seen = new CopyOnWriteArrayList<>();
        List<Labeled> labels = Stream.of("#impulse-name", "#figures", "#decay_seconds .value", "#loading")
                .map(query -> (Labeled) find(query))
                .toList();
        Runnable look = () -> seen.add(labels.stream().map(Labeled::getText).toList());
        act(() -> stage.getScene().addPostLayoutPulseListener(look));
        seconds.forEach((name, time) -> {
            Path file =
                    Wavs.write(home.resolve(name + ".wav"), RATE, Signals.decayingNoise((int) (time * RATE), 60, 1));
            // As Grab and presets load, without the analysis that picking a file does first.
            rig.slot().load(Patch.of(AudioLocation.of(file)));
            await(
                    name + " has been drawn",
                    () -> seen.stream()
                            .anyMatch(texts ->
                                    texts.get(0).equals(name) && texts.get(2).endsWith(" s")));
        });
        act(() -> stage.getScene().removePostLayoutPulseListener(look));

        assertThat(seen).filteredOn(texts -> seconds.containsKey(texts.get(0))).allSatisfy(texts -> {
            double time = seconds.get(texts.get(0));
            assertThat(texts.get(1)).startsWith(Formats.time(time));
            if (texts.get(1).contains("T30") && texts.get(2).endsWith(" s")) {
                assertThat(Double.parseDouble(texts.get(2).replace(" s", ""))).isCloseTo(time, withinPercentage(20));
            }
        });
    }

    @Test
    void theLastRoomsDecayTimeGoesWhenTheNextRoomArrives() {
        rig.slot()
                .load(Patch.of(AudioLocation.of(
                        Wavs.write(home.resolve("hall.wav"), RATE, Signals.decayingNoise(RATE, 60, 1)))));
        rig.awaitImpulse("hall.wav");
        assertThat(rig.session.panel().get(Control.DECAY_TIME)).isCloseTo(1, withinPercentage(20));
        try (Gate arrived = new Gate()) {
            rig.slot().load(rig.folders.firstSound().patch(), arrived::pass);
            arrived.awaitArrival();
            awaitText("#impulse-name", "Cathedral");
            assertThat(textOf("#decay_seconds .value")).isEqualTo("own");
        }
    }

    @Test
    void moreIsLitOnlyWhileItShowsAndCountsTheKnobsInUse() {
        ToggleButton more = (ToggleButton) find("#more");
        Paint unlit = onFx(more::getTextFill);
        press("#more");
        awaitText("#bass_decay_percent .caption", "Bass decay");
        awaitText("#treble_decay_percent .caption", "Treble decay");
        await("it is lit", () -> !more.getTextFill().equals(unlit));
        rig.session.panel().set(Control.DUCK, 50);
        awaitText("#more", "1 in use");

        press("Capture");
        await(
                "it is dark again",
                () -> more.getTextFill().equals(unlit) && shown("#more-panel").isEmpty());
        press("#more");
        find("#more-panel");
        find("#waveform");
    }

    @Test
    void whatAPlayerTouchesOftenIsInSightAndTheRestIsAMenuAway() {
        Stream.of("#reverse", "#grab", "#motion_percent", "#shimmer_percent", "#buffer-size", "#engine", "#round-trip")
                .forEach(this::find);
        assertThat(onFx(() -> shown("Partitions"))).isEmpty();
        chooseFrom("#view-menu", "Partitions");
        awaitText(".legend", "Partitions, in frames");
        chooseFrom("#view-menu", "Partitions");
        await("they go", () -> shown(".legend").isEmpty());
    }
}
