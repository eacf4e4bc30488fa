package apse.ui.kit;

import apse.app.state.Target;
import java.util.List;
import java.util.Optional;
import javafx.scene.Group;
import javafx.scene.layout.Region;
import javafx.scene.shape.Arc;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Line;

/** The round part of a knob, drawn to whatever size the style sheet gives it. */
final class Dial extends Region {
    private static final double FIRST_DEGREES = 225;
    private static final double SWEEP_DEGREES = 270;
    private static final double MARGIN = 3;

    private final Arc track = Widgets.styled(new Arc(0, 0, 0, 0, FIRST_DEGREES, -SWEEP_DEGREES), "track");
    private final Arc fill = Widgets.styled(new Arc(), "fill");
    private final Circle cap = Widgets.styled(new Circle(), "cap");
    private final Line pointer = Widgets.styled(new Line(), "pointer");
    private final Arc reach = Widgets.styled(new Arc(), "reach");
    private final Circle learned = Widgets.styled(new Circle(), "learned");
    private final Group drawing = new Group(track, fill, cap, pointer, reach, learned);
    private double position;

    Dial(double radius) {
        drawing.setManaged(false);
        getChildren().add(drawing);
        getStyleClass().add("dial");
        setPrefSize(2 * (radius + MARGIN), 2 * (radius + MARGIN));
        setMinSize(USE_PREF_SIZE, USE_PREF_SIZE);
        setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    }

    /** Both run from 0 to 1. The arc shows how far the knob is from where it rests. */
    void show(double rest, double now) {
        position = now;
        fill.setStartAngle(FIRST_DEGREES - SWEEP_DEGREES * rest);
        fill.setLength(-SWEEP_DEGREES * (now - rest));
        layoutChildren();
    }

    /** A dot says that a MIDI controller moves the knob, and a thin arc how far. */
    void showRange(Optional<Target> range) {
        List.of(reach, learned).forEach(mark -> mark.setVisible(range.isPresent()));
        range.ifPresent(target -> {
            double from = target.control().positionOf(target.from());
            reach.setStartAngle(FIRST_DEGREES - SWEEP_DEGREES * from);
            reach.setLength(-SWEEP_DEGREES * (target.control().positionOf(target.to()) - from));
        });
    }

    @Override
    protected void layoutChildren() {
        double radius = Math.max(0, getWidth() / 2 - MARGIN);
        drawing.setLayoutX(getWidth() / 2);
        // The arc is open at the bottom, so it looks centred a little lower.
        drawing.setLayoutY(getWidth() / 2 + MARGIN);
        for (Arc arc : List.of(track, fill)) {
            arc.setRadiusX(radius);
            arc.setRadiusY(radius);
        }
        cap.setRadius(0.72 * radius);
        reach.setRadiusX(0.78 * radius);
        reach.setRadiusY(0.78 * radius);
        learned.setRadius(Math.max(2, 0.09 * radius));
        learned.setCenterX(0.95 * radius);
        learned.setCenterY(-0.95 * radius);
        double angle = Math.toRadians(FIRST_DEGREES - SWEEP_DEGREES * position);
        pointer.setStartX(0.3 * radius * Math.cos(angle));
        pointer.setStartY(-0.3 * radius * Math.sin(angle));
        pointer.setEndX(0.62 * radius * Math.cos(angle));
        pointer.setEndY(-0.62 * radius * Math.sin(angle));
    }
}
