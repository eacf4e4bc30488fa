package apse.ui;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.play.BlindTest;
import apse.app.record.Capture;
import apse.app.state.Control;
import apse.app.state.Side;
import apse.testing.Eventually;
import apse.testing.Signals;
import apse.ui.kit.Picker;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

class OtherViewsTest extends WindowTestBase {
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
    void theSettingsMeasureTheRoundTripAndOfferEveryChannel() {
        rig.card.loopBack(960, new float[] {0.5f});
        click("#settings");
        Picker<?> channels = (Picker<?>) find("#input-channels");
        await(
                "four channels are listed",
                () -> channels.getItems().toString().equals("[1 + 2, 3 + 4, 1 (mono), 2 (mono), 3 (mono), 4 (mono)]"));
        click("#measure");
        awaitText("#measure-result", "20.0 ms");
        awaitText("#round-trip", "20 ms (measured)");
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
