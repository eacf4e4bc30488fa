package apse.ui.kit;

import apse.app.Session;
import apse.app.play.Panel;
import apse.app.state.Control;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.scene.shape.Arc;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Line;

/** A rotary control with its name and value. Drag up or right to raise it; Shift makes that fine. */
public final class Knob extends VBox {
    private static final double FIRST_DEGREES = 225;
    private static final double SWEEP_DEGREES = 270;
    private static final double DRAG_PIXELS = 200;
    private static final double FINE = 0.2;

    private final Control control;
    private final Panel panel;
    private final Arc fill;
    private final Line pointer;
    private final Label value = Widgets.label("", "value");
    private double dragPosition;
    private double lastPixel;

    public Knob(Control control, double radius, Session session) {
        this.control = control;
        panel = session.panel();
        Arc track = Widgets.styled(new Arc(0, 0, radius, radius, FIRST_DEGREES, -SWEEP_DEGREES), "track");
        fill = Widgets.styled(new Arc(0, 0, radius, radius, FIRST_DEGREES, 0), "fill");
        pointer = Widgets.styled(new Line(), "pointer");
        // Fixes the dial's bounds, which would otherwise follow the strokes.
        Circle bounds = new Circle(radius + 4, Color.TRANSPARENT);
        Group dial = new Group(bounds, track, fill, Widgets.styled(new Circle(radius * 0.72), "cap"), pointer);
        getChildren().addAll(Widgets.label(control.title(), "caption"), dial, value);
        getStyleClass().add("knob");

        Adjustable.install(this, control, session);
        setOnMousePressed(this::startDrag);
        setOnMouseDragged(this::drag);
        Fx.watchSlot(this::render, session);
    }

    private void startDrag(MouseEvent event) {
        requestFocus();
        dragPosition = control.positionOf(panel.get(control));
        lastPixel = event.getScreenX() - event.getScreenY();
    }

    private void drag(MouseEvent event) {
        if (!event.isPrimaryButtonDown()) {
            return;
        }
        double pixel = event.getScreenX() - event.getScreenY();
        double moved = (pixel - lastPixel) / DRAG_PIXELS * (event.isShiftDown() ? FINE : 1);
        dragPosition = Math.max(0, Math.min(1, dragPosition + moved));
        lastPixel = pixel;
        panel.set(control, control.valueAt(dragPosition));
    }

    private void render() {
        double now = panel.get(control);
        // The arc shows the distance from neutral, which for the mix is all dry.
        double neutral = control == Control.MIX ? 0 : control.positionOf(control.initial());
        double position = control.positionOf(now);
        fill.setStartAngle(FIRST_DEGREES - SWEEP_DEGREES * neutral);
        fill.setLength(-SWEEP_DEGREES * (position - neutral));
        double angle = Math.toRadians(FIRST_DEGREES - SWEEP_DEGREES * position);
        double radius = fill.getRadiusX();
        pointer.setStartX(0.3 * radius * Math.cos(angle));
        pointer.setStartY(-0.3 * radius * Math.sin(angle));
        pointer.setEndX(0.62 * radius * Math.cos(angle));
        pointer.setEndY(-0.62 * radius * Math.sin(angle));
        value.setText(control.format(now));
    }
}
