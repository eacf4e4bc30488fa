package apse.ui.capture;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.captioned;
import static apse.ui.kit.Widgets.column;
import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.segments;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;
import static apse.ui.kit.Widgets.whenLeft;
import static apse.ui.kit.Widgets.withStyleSheet;

import apse.app.Workspace;
import apse.app.record.Capture;
import apse.app.state.Notice;
import apse.ui.kit.Fx;
import apse.ui.kit.Picker;
import apse.ui.kit.Wording;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Makes an impulse response from a recorded sound, or from a sweep through a room or a piece of gear. */
public final class CaptureView extends VBox {
    private enum Method {
        SOUND(
                "Record a sound",
                "Pop a balloon, crumple paper, rustle leaves. Whatever you play afterwards is made of that sound."),
        SWEEP(
                "Measure a room or gear",
                "A rising tone goes out and the input listens. Start quietly, and protect your ears.");

        final String title;
        final String introduction;

        Method(String title, String introduction) {
            this.title = title;
            this.introduction = introduction;
        }
    }

    private final Capture capture;
    private final Scope scope;
    private final ObjectProperty<Method> method = new SimpleObjectProperty<>(Method.SOUND);
    private final Node methods = segments(method, List.of(Method.values()), option -> option.title);
    private final TextField name = named(new TextField("My room"), "capture-name");
    private final Picker<Integer> threshold = choice("Starts above", List.of(-50, -40, -30, -20, -10), -30, " dB");
    private final Picker<Integer> length = choice("Sweep", List.of(2, 5, 10, 20, 30), 10, " s");
    private final Picker<Integer> tail = choice("Longest decay", List.of(1, 2, 3, 5, 10, 20), 3, " s");
    private final Picker<Integer> level = choice("Level", List.of(-36, -30, -24, -18, -12, -6), -18, " dB");
    private final Node soundOptions = options(List.of(threshold));
    private final Node sweepOptions = options(List.of(length, tail, level));
    private final Label status = named(label("", "capture-status"), "capture-status");
    private final ProgressBar progress = new ProgressBar(0);
    private final Button start = styled(button("", "", this::start), "accent", "start-capture");
    private final Button check = named(button("Check level", "", this::check), "check-level");
    private final Button cancel;

    /** Arm was pressed while the level was being checked, which has to end first. */
    private boolean armNext;

    public CaptureView(Workspace workspace) {
        capture = workspace.capture();
        scope = new Scope(capture.trace());
        cancel = named(button("Cancel", "Stop, and keep nothing (Esc)", this::cancel), "cancel-capture");
        name.setAccessibleText("Name of the capture");
        name.setPrefColumnCount(5);
        explained(name, "It is saved under this name in your library, under Captures, and played at once");
        explained(threshold, "Recording starts when the input passes this level. Set it above the room's own noise.");
        progress.setAccessibleText("Progress of the capture");
        status.setWrapText(true);
        StackPane picture = growing(styled(new StackPane(scope), "picture", "scope"));
        picture.setMinHeight(0);
        VBox making = growing(column(
                methods,
                status,
                picture,
                row(growing(captioned("Name", name)), soundOptions, sweepOptions),
                oneStop(styled(row(start, check, cancel, spacer(), progress), "tight"))));
        making.setMinWidth(0);
        making.setPrefWidth(0);
        getStyleClass().addAll("column", "view");
        getChildren().add(growing(row(styled(making, "making"), unshrinkable(new OwnFilesPanel(workspace)))));
        // A capture mutes the effect, which no other view would explain.
        withStyleSheet(this, "views.css");
        whenLeft(this, this::cancel);
        method.addListener((property, old, now) -> render());
        threshold.valueProperty().addListener((property, old, now) -> render());
        Fx.watch(this::render, capture.state());
    }

    private void start() {
        switch (capture.state().get().step()) {
            case RECORDING -> capture.finish();
            case LISTENING -> {
                armNext = true;
                capture.cancel();
            }
            default -> {
                if (method.get() == Method.SOUND) {
                    capture.recordSound(name.getText(), valueOf(threshold));
                } else {
                    capture.measureSweep(
                            name.getText(), new Capture.SweepPlan(valueOf(length), valueOf(tail), valueOf(level)));
                }
            }
        }
    }

    private void check() {
        if (method.get() == Method.SOUND) {
            capture.listen();
        } else {
            capture.checkLevel(valueOf(level));
        }
    }

    private void cancel() {
        armNext = false;
        capture.cancel();
    }

    private void render() {
        Capture.State state = capture.state().get();
        Capture.Step step = state.step();
        boolean idle = step == Capture.Step.IDLE;
        boolean open = idle || step == Capture.Step.LISTENING;
        boolean sound = method.get() == Method.SOUND;
        Notice result = state.task() == Capture.Task.ROUND_TRIP ? null : state.result();
        status.setText(
                result == null ? describe(step) : Wording.of(result.text()).text());
        explained(status, result == null ? status.getText() : result.text());
        mark(status, result == null ? Notice.Severity.NEWS : result.severity());
        methods.setDisable(!idle);
        show(soundOptions, sound);
        show(sweepOptions, !sound);
        Stream.of(name, soundOptions, sweepOptions).forEach(option -> option.setDisable(!open));
        scope.showThreshold(sound ? OptionalDouble.of(valueOf(threshold)) : OptionalDouble.empty());
        start.setId(step == Capture.Step.RECORDING ? "finish-capture" : sound ? "arm" : "sweep");
        start.setText(step == Capture.Step.RECORDING ? "Stop and keep" : sound ? "Arm" : "Measure");
        start.setDisable(!open && step != Capture.Step.RECORDING);
        explained(start, sound ? "Wait for a sound and record it" : "Play the sweep and make a response of it");
        explained(
                check,
                sound ? "Watch the input without recording it" : "Play a short sweep and see how loud it comes back");
        check.setDisable(!idle);
        cancel.setDisable(idle || step == Capture.Step.COMPUTING);
        progress.setProgress(state.progress());
        progress.setVisible(state.progress() > 0);
        if (idle && armNext) {
            armNext = false;
            start();
        }
    }

    private String describe(Capture.Step step) {
        return switch (step) {
            case IDLE -> method.get().introduction + " The effect is muted while a capture runs.";
            case OPENING -> "Opening the input…";
            case LISTENING ->
                "Listening, not recording. The room's noise should stay under the line, and your sound go well over it. Then press Arm.";
            case ARMED -> "Waiting for your sound…";
            case RECORDING -> "Recording. It stops by itself when the sound has died away.";
            case PLAYING -> "Sweeping. Keep still…";
            case COMPUTING -> "Working out the response…";
        };
    }

    private static Node options(List<Picker<Integer>> pickers) {
        HBox row = unshrinkable(oneStop(styled(row(), "tight")));
        pickers.forEach(picker -> row.getChildren().add(captioned(picker.getAccessibleText(), picker)));
        return row;
    }

    private static Picker<Integer> choice(String title, List<Integer> values, int first, String unit) {
        Picker<Integer> picker = new Picker<>(title, value -> {});
        picker.update(values, first, value -> String.valueOf(value).replace('-', '−') + unit);
        return styled(picker, "capture-option");
    }

    private static int valueOf(Picker<Integer> picker) {
        return picker.getValue().value();
    }
}
