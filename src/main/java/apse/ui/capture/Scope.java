package apse.ui.capture;

import apse.app.record.Trace;
import apse.app.state.Watched;
import apse.dsp.Decibels;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import apse.ui.kit.Widgets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import javafx.geometry.VPos;
import javafx.scene.Group;
import javafx.scene.layout.Region;
import javafx.scene.shape.Line;
import javafx.scene.shape.Polygon;
import javafx.scene.text.Text;

/** Draws the input's level as it comes, the threshold that starts a recording, and the finished take. */
final class Scope extends Region {
    private static final double RANGE_DB = 70;
    private static final double DB_PER_LINE = 20;
    private static final double MARGIN = 46;

    private final Watched<Trace> trace;
    private final Polygon levels = Widgets.named(new Polygon(), "trace");
    private final Line threshold = Widgets.styled(new Line(), "threshold");
    private final Text thresholdName = Widgets.styled(new Text("Starts here"), "threshold-name");
    private final Text caption = Widgets.named(Widgets.styled(new Text(), "channel"), "trace-caption");
    private final Group scale = new Group();
    private OptionalDouble thresholdDb = OptionalDouble.empty();

    Scope(Watched<Trace> trace) {
        this.trace = trace;
        Group drawing = new Group(scale, levels, threshold, thresholdName, caption);
        drawing.setManaged(false);
        caption.setTextOrigin(VPos.TOP);
        getChildren().add(drawing);
        setAccessibleText("Level of the input");
        setMinSize(0, 0);
        setPrefSize(0, 0);
        layoutBoundsProperty().addListener((property, old, now) -> {
            drawScale();
            draw();
        });
        Fx.watch(this::draw, trace);
    }

    void showThreshold(OptionalDouble decibels) {
        thresholdDb = decibels;
        draw();
    }

    private double plotWidth() {
        return Math.max(0, getWidth() - MARGIN);
    }

    private double y(double decibels) {
        return getHeight() * Math.max(0, Math.min(1, -decibels / RANGE_DB));
    }

    private void drawScale() {
        scale.getChildren().clear();
        for (double level = 0; level > -RANGE_DB; level -= DB_PER_LINE) {
            double y = Math.floor(y(level)) + 0.5;
            Text mark = Widgets.styled(new Text(plotWidth() + 8, y, Formats.decibels(level)), "tick");
            mark.setTextOrigin(VPos.CENTER);
            scale.getChildren().addAll(Widgets.styled(new Line(0, y, plotWidth(), y), "grid"), mark);
        }
    }

    private void draw() {
        Trace shown = trace.get();
        List<Float> peaks = shown.peaks();
        List<Double> points = new ArrayList<>(List.of(plotWidth(), getHeight(), 0.0, getHeight()));
        for (int slice = 0; slice < peaks.size(); slice++) {
            points.addAll(List.of(plotWidth() * slice / (peaks.size() - 1), y(Decibels.ofGain(peaks.get(slice)))));
        }
        levels.getPoints().setAll(points);
        Widgets.mark(levels, "take", shown.isTake());
        caption.setText(describe(shown));
        caption.setX(plotWidth() - caption.getLayoutBounds().getWidth() - 4);
        caption.setY(2);

        threshold.setVisible(thresholdDb.isPresent());
        thresholdName.setVisible(threshold.isVisible());
        double y = Math.floor(y(thresholdDb.orElse(0))) + 0.5;
        threshold.setStartY(y);
        threshold.setEndY(y);
        threshold.setEndX(plotWidth());
        thresholdName.setX(2);
        thresholdName.setY(y - 4);
    }

    private static String describe(Trace trace) {
        if (trace.peaks().isEmpty()) {
            return "The input shows here while Apse listens";
        }
        return trace.isTake()
                ? "Your take, " + Formats.time(trace.seconds())
                : "The input, last " + Math.round(trace.seconds()) + " s";
    }
}
