package apse.ui.capture;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.captioned;
import static apse.ui.kit.Widgets.column;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.halves;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;
import static apse.ui.kit.Widgets.whenLeft;

import apse.app.Workspace;
import apse.app.record.Capture;
import apse.app.state.Notice;
import apse.ui.kit.Fx;
import apse.ui.kit.Picker;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** Makes an impulse response from a recorded sound, or from a sweep through a room or a piece of gear. */
public final class CaptureView extends VBox {
    private final Capture capture;
    private final TextField name = named(new TextField("My room"), "capture-name");

    public CaptureView(Workspace workspace) {
        capture = workspace.capture();
        name.setAccessibleText("Name of the capture");
        HBox methods = growing(halves(recordCard(), sweepCard()));
        Label status = named(prose("", "result"), "capture-status");
        ProgressBar progress = unshrinkable(new ProgressBar(0));
        progress.setAccessibleText("Progress of the capture");
        Button finish = named(styled(button("Stop and keep", "", capture::finish), "accent"), "finish-capture");
        Button cancel = named(button("Cancel", "", capture::cancel), "cancel-capture");
        getStyleClass().addAll("column", "view");
        // A capture mutes the effect, which no other view would explain.
        whenLeft(this, capture::cancel);
        getChildren()
                .addAll(
                        row(
                                label("Name", "caption"),
                                name,
                                label("It is saved in your library under Captures, and played at once.", "muted")),
                        methods,
                        styled(row(progress, status, spacer(), finish, cancel), "capture-foot"));

        Fx.watch(
                () -> {
                    Capture.State state = capture.state().get();
                    boolean busy = state.step() != Capture.Step.IDLE;
                    Notice result = state.task() == Capture.Task.ROUND_TRIP ? null : state.result();
                    methods.setDisable(busy);
                    status.setText(result == null ? describe(state.step()) : result.text());
                    mark(status, result == null ? Notice.Severity.NEWS : result.severity());
                    progress.setProgress(state.progress());
                    show(progress, busy);
                    show(finish, state.step() == Capture.Step.RECORDING);
                    show(cancel, busy && state.step() != Capture.Step.COMPUTING);
                },
                capture.state());
    }

    private static String describe(Capture.Step step) {
        return switch (step) {
            case IDLE -> "The effect is muted while a capture runs.";
            case OPENING -> "Opening the input…";
            case ARMED -> "Waiting for your sound…";
            case RECORDING -> "Recording. It stops by itself when the sound has died away.";
            case PLAYING -> "Sweeping. Keep still…";
            case COMPUTING -> "Working out the response…";
        };
    }

    private Region recordCard() {
        Picker<Integer> threshold = choice("Starts above", List.of(-50, -40, -30, -20, -10), -30, " dB");
        Button arm = button(
                "Arm", "Wait for a sound and record it", () -> capture.recordSound(name.getText(), valueOf(threshold)));
        return card(
                "Record a sound",
                "Pop a balloon, crumple paper, rustle leaves. Whatever you play afterwards is made of that sound.",
                Sketch.ofPop(),
                row(captioned(threshold.getAccessibleText(), threshold)),
                row(named(styled(arm, "accent"), "arm")));
    }

    private Region sweepCard() {
        Picker<Integer> length = choice("Sweep", List.of(2, 5, 10, 20, 30), 10, " s");
        Picker<Integer> tail = choice("Longest decay", List.of(1, 2, 3, 5, 10, 20), 3, " s");
        Picker<Integer> level = choice("Level", List.of(-36, -30, -24, -18, -12, -6), -18, " dB");
        Button check = button(
                "Check level",
                "Play a short sweep and see how loud it comes back",
                () -> capture.checkLevel(valueOf(level)));
        Button sweep = button(
                "Measure",
                "Play the sweep and make a response of it",
                () -> capture.measureSweep(
                        name.getText(), new Capture.SweepPlan(valueOf(length), valueOf(tail), valueOf(level))));
        HBox options = row();
        Stream.of(length, tail, level)
                .forEach(option -> options.getChildren().add(captioned(option.getAccessibleText(), option)));
        return card(
                "Measure a room or a piece of gear",
                "A rising tone goes out and the input listens. Start quietly, and protect your ears.",
                Sketch.ofSweep(),
                options,
                styled(row(named(styled(sweep, "accent"), "sweep"), named(check, "check-level")), "tight"));
    }

    private static Region card(String heading, String text, Sketch sketch, Node options, Node actions) {
        return styled(
                column(label(heading, "heading"), prose(text, "muted"), growing(sketch), options, actions), "card");
    }

    private static Picker<Integer> choice(String title, List<Integer> values, int first, String unit) {
        Picker<Integer> picker = new Picker<>(title, value -> {});
        picker.update(values, first, value -> String.valueOf(value).replace('-', '−') + unit);
        return picker;
    }

    private static int valueOf(Picker<Integer> picker) {
        return picker.getValue().value();
    }
}
