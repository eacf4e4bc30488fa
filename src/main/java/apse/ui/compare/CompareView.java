package apse.ui.compare;

import static apse.ui.kit.Widgets.button;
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
import static apse.ui.kit.Widgets.toggle;
import static apse.ui.kit.Widgets.unshrinkable;
import static apse.ui.kit.Widgets.withStyleSheet;

import apse.app.Session;
import apse.app.play.Comparison;
import apse.app.state.Side;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.dsp.Decibels;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import apse.ui.kit.LazyPane;
import apse.ui.kit.Widgets;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** Slots A and B side by side, their difference, and the way into the blind test. */
public final class CompareView extends StackPane implements AutoCloseable {
    private static final int REFRESH_MILLIS = 200;
    private static final double METER_RANGE_DB = 140;

    /** What is left under this is the rounding of 32-bit arithmetic. */
    private static final double NULL_DB = -90;

    private final Session session;
    private final List<Worker> painters;
    private final Label question = named(prose("", "heading"), "question");
    private final Label explanation = prose("", "caption");
    private final Label level = named(unshrinkable(label("", "title")), "difference-level");
    private final Label reading = named(prose("", "caption"), "difference-reading");
    private final ProgressBar meter = new ProgressBar(0);

    public CompareView(Session session) {
        this.session = session;
        Comparison comparison = session.comparison();
        Watched<Boolean> aligned = session.rack().aligned();
        ToggleButton align = named(
                toggle("Align latency", "Delay the faster engine to match the slower", () -> aligned.update(on -> !on)),
                "align");
        ToggleButton difference = named(
                toggle(
                        "Hear A − B",
                        "Hear only what differs (N)",
                        () -> comparison.hearDifference(!comparison.difference().get())),
                "difference");
        Button flip = named(button("Flip A / B", "Change to the other slot (C)", comparison::flip), "flip");
        BooleanProperty introducing = new SimpleBooleanProperty();
        Button blind = named(
                button("Blind test…", "Find out whether you can tell A from B", () -> introducing.set(true)),
                "start-blind");
        meter.setMaxWidth(Double.MAX_VALUE);
        meter.setAccessibleText("Level of the difference");

        VBox asking = styled(
                column(question, explanation, spacer(), Widgets.oneStop(styled(row(align, flip, blind), "tight"))),
                "card");
        VBox nulling = styled(
                column(row(label("A − B", "heading"), spacer(), level), meter, spacer(), row(difference, reading)),
                "card");
        painters = Stream.of(Side.values())
                .map(side -> new Worker("thumbnail-" + side, session.notices()))
                .toList();
        VBox open = column(
                growing(halves(
                        new SlotCard(session, Side.A, painters.get(0)),
                        new SlotCard(session, Side.B, painters.get(1)))),
                styled(halves(asking, nulling), "verdicts"));
        LazyPane intro = new LazyPane(() -> new BlindIntro(session, () -> introducing.set(false)));
        LazyPane test = new LazyPane(() -> new BlindPane(session));
        withStyleSheet(styled(this, "view"), "views.css");
        getChildren().addAll(open, intro, test);
        Runnable render = () -> {
            test.show(comparison.blind().get().isPresent());
            intro.show(introducing.get() && !test.isVisible());
            show(open, !test.isVisible() && !intro.isVisible());
            align.setSelected(aligned.get());
            difference.setSelected(comparison.difference().get());
            renderQuestion();
        };
        Fx.watch(render, comparison.blind(), comparison.difference(), aligned);
        introducing.addListener((property, old, now) -> render.run());
        sceneProperty().addListener((property, old, scene) -> {
            introducing.set(false);
            if (scene == null) {
                comparison.close();
            } else {
                comparison.open();
            }
        });
        Fx.poll(this, this::renderDifference, REFRESH_MILLIS, session.transport());
    }

    @Override
    public void close() {
        painters.forEach(Worker::close);
    }

    private void renderQuestion() {
        boolean aligned = session.rack().aligned().get();
        question.setText(aligned ? "Do they sound the same?" : "Can you feel the delay?");
        explanation.setText(
                aligned
                        ? "Latency is aligned: the faster engine waits for the slower. With one response in both slots, correct engines cancel."
                        : "Latency is not aligned: each engine is as late as it really is. Play something percussive, and flip.");
    }

    private void renderDifference() {
        OptionalDouble decibels =
                session.transport().isRunning() && session.rack().comparing().get()
                        ? session.rack().meters().difference().decibels()
                        : OptionalDouble.empty();
        double value = decibels.orElse(Decibels.FLOOR);
        meter.setProgress(Math.max(0, 1 + value / METER_RANGE_DB));
        mark(level, "nulled", decibels.isPresent() && value < NULL_DB);
        if (decibels.isEmpty()) {
            level.setText("–");
            reading.setText("Play something to measure it.");
        } else {
            level.setText(value == Decibels.FLOOR ? "silent" : Formats.decibels(value));
            reading.setText(
                    value < NULL_DB ? "They null: only rounding is left." : "They differ, or an old tail still rings.");
        }
    }
}
