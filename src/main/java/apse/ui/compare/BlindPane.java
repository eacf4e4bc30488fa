package apse.ui.compare;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;

import apse.app.Session;
import apse.app.play.BlindTest;
import apse.app.play.Comparison;
import apse.app.state.Side;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The ABX test while it runs, and its result. It shows nothing that depends on what X is. */
final class BlindPane extends VBox {
    BlindPane(Session session) {
        Comparison comparison = session.comparison();
        Label heading = named(label("", "title"), "blind-heading");
        Label text = named(prose("", "muted"), "blind-text");
        Map<BlindTest.Sample, ToggleButton> samples = new EnumMap<>(BlindTest.Sample.class);
        HBox listening = row();
        for (BlindTest.Sample sample : List.of(BlindTest.Sample.A, BlindTest.Sample.X, BlindTest.Sample.B)) {
            ToggleButton button =
                    toggle(sample.name(), "Hear " + sample + " (" + sample + ")", () -> comparison.hear(sample));
            samples.put(sample, button);
            listening.getChildren().add(named(styled(button, "letter"), "hear-" + sample));
        }
        HBox answers = row();
        for (Side side : Side.values()) {
            answers.getChildren()
                    .add(named(button("X is " + side, "", () -> comparison.answer(side)), "answer-" + side));
        }
        Button leave = named(styled(button("", "", comparison::endBlind), "flat"), "leave-blind");
        getStyleClass().addAll("column", "card", "blind");
        getChildren().addAll(heading, PatchSummary.ofBothSlots(session), text, listening, answers, leave);

        Fx.watch(
                () -> comparison.blind().get().ifPresent(test -> {
                    boolean over = test.isFinished();
                    show(listening, !over);
                    show(answers, !over);
                    samples.forEach((sample, button) -> button.setSelected(sample == test.hearing()));
                    heading.setText(over ? score(test) : "Trial " + (test.answered() + 1) + " of " + BlindTest.TRIALS);
                    text.setText(
                            over
                                    ? test.verdict()
                                    : "X is A or B, drawn anew for each trial. Listen as often as you like, then say which.");
                    leave.setText(over ? "Back to the slots" : "Give up");
                }),
                comparison.blind());
    }

    private static String score(BlindTest test) {
        return test.correct() + " of " + test.answered() + " right  ·  p = " + Formats.plain(test.pValue());
    }
}
