package apse.ui;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.play.BlindTest;
import apse.app.record.Capture;
import apse.app.slot.Slot;
import apse.app.state.Control;
import apse.app.state.Room;
import apse.app.state.Side;
import apse.audiofile.AudioLocation;
import apse.testing.Eventually;
import apse.testing.Signals;
import apse.ui.stage.StageView;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

class OtherViewsTest extends SharedWindowTestBase {
    @Test
    void compareShowsTheNullAndWhichQuestionIsAsked() {
        rig.goLive();
        click("Compare");
        awaitText("#question", "sound the same");
        robot.type(KeyCode.C);
        awaitValue(Control.SLOT_B, 1);
        rig.settle();
        rig.rest();
        rig.card.play(Signals.noise(RATE, 0.2, 1));
        awaitText("#difference-reading", "They null");

        click("#align");
        awaitText("#question", "feel the delay");
        click("Play");
        Eventually.holds("only A plays", () -> !rig.session.rack().comparing().get());
    }

    @Test
    void aBlindTestHidesWhatCouldGiveXAwayAndEndsWithAScore() {
        rig.goLive();
        click("Compare");
        click("#start-blind");
        click("#begin-blind");
        awaitText("#blind-heading", "Trial 1 of 16");
        await(
                "nothing telling shows",
                () -> Stream.of(".bar", ".engine", ".slot", "#difference-level")
                        .allMatch(part -> shown(part).isEmpty()));
        awaitText("#load", "–");

        click("#answer-A");
        awaitText("#blind-heading", "Trial 2 of 16");
        IntStream.range(1, BlindTest.TRIALS)
                .forEach(trial -> rig.session.comparison().answer(Side.B));
        awaitText("#blind-heading", "of 16 right  ·  p = ");
    }

    @Test
    void theBlindTestSaysWhatAAndBAreAndAsksAboutARoomThatWasLeftInB() {
        press("Compare");
        Slot b = rig.session.rack().slot(Side.B);
        b.load(b.patch()
                .get()
                .withImpulse(AudioLocation.of(rig.folders.bundled().resolve("Plate.wav"))));
        press("Play");
        rig.slot().edit(patch -> Control.SHIMMER.set(patch, 30).changed(Room.SECOND, same -> same));
        press("Compare");
        press("#start-blind");

        awaitText("#blind-intro", "B holds another room");
        awaitText("#summary-A", "A is Cathedral + Cathedral, on the Non-uniform engine, with Shimmer 30 %");
        awaitText("#summary-B", "B is Plate, on the Uniform engine");
        assertThat(rig.session.comparison().isBlind()).isFalse();

        press("#same-sound");
        awaitText("#blind-intro", "Only the engines differ");
        Node start = find("#begin-blind");
        await("B has loaded", () -> !start.isDisabled());
        press("#begin-blind");
        awaitText("#blind-heading", "Trial 1");
        awaitText("#summary-B", "B is Cathedral + Cathedral, on the Uniform engine");
    }

    @Test
    void theStageEndsAComparisonAndLeadsBackToIt() {
        press("Compare");
        rig.session.comparison().select(Side.B);
        act(() -> main().cover(new StageView(rig.session, () -> {})));
        assertThat(rig.session.rack().comparing().get()).isFalse();
        assertThat(rig.session.comparison().selected().get()).isEqualTo(Side.A);
        act(main()::uncover);
        find("#question");
        assertThat(rig.session.rack().comparing().get()).isTrue();
    }

    @Test
    void theThemeKeepsTheRulesOfEveryControlInUse() {
        Set<String> inUse = new HashSet<>();
        for (View view : View.values()) {
            act(() -> main().show(view));
            act(main()::toggleSettings);
            find(".drawer");
            onFx(() -> shown("*")).forEach(node -> inUse.addAll(node.getStyleClass()));
        }
        String whole = Theme.wholeSheet();
        inUse.removeIf(name -> !whole.contains("\n." + name + " {"));
        assertThat(inUse).contains("check-box", "chart", "scroll-bar").isSubsetOf(Theme.STYLE_CLASSES);
    }

    @Test
    void leavingTheCaptureViewCancelsAnArmedCapture() {
        click("Capture");
        click("#arm");
        awaitText("#capture-status", "Waiting for your sound");
        click("Play");
        Eventually.holds("it ends", () -> rig.workspace.capture().state().get().step() == Capture.Step.IDLE);
    }

    @Test
    void theShowdownDrawsWhatItMeasuresAndCanBeCancelled() {
        click("Showdown");
        await("zero latency has a label", () -> !shown("none").isEmpty());
        click("#run-showdown");
        find(".series3.chart-line-symbol");
        click("Cancel");
        awaitText("#run-showdown", "Run the showdown");
    }

    @Test
    void everyControlHasANameAndNoTextIsCutShort() {
        click("#more");
        for (String view : List.of("Play", "Compare", "Capture", "Showdown")) {
            click(view);
            find(".view");
            assertThat(onFx(() -> shown("*").stream()
                            .filter(Node::isFocusTraversable)
                            .filter(node -> node.getAccessibleText() == null)
                            .filter(node -> !(node instanceof Labeled labeled)
                                    || labeled.getText().isBlank())
                            .toList()))
                    .as("controls without a name in " + view)
                    .isEmpty();
            assertThat(onFx(() -> shown(".text").stream()
                            .map(node -> ((Text) node).getText())
                            .filter(text -> text.endsWith("..."))
                            .toList()))
                    .as("text cut short in " + view)
                    .isEmpty();
        }
    }
}
