package apse.ui.kit;

import apse.app.Session;
import apse.app.play.Panel;
import apse.app.state.Control;
import apse.app.state.RigSettings;
import java.util.Set;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.VBox;

/** A rotary control with its name and value. Drag up or right to raise it; Shift makes that fine. */
public final class Knob extends VBox {
    private static final double DRAG_PIXELS = 200;
    private static final double FINE = 0.2;
    private static final Set<Control> LEVELS = Set.of(Control.MIX, Control.DIRECT, Control.EARLY, Control.BLEND);

    private final Control control;
    private final Panel panel;
    private final Dial dial;
    private final Label caption;
    private double dragPosition;
    private double lastPixel;

    public Knob(Control control, double radius, Session session) {
        this.control = control;
        panel = session.panel();
        dial = new Dial(radius);
        caption = Widgets.label(control.title(), "caption");
        getChildren().addAll(caption, dial, new ValueField(this, control, session));
        getStyleClass().add("knob");

        Adjustable.install(this, control, session);
        setOnMousePressed(this::startDrag);
        setOnMouseDragged(this::drag);
        Fx.watchSlot(this::render, session);
        Fx.watch(
                () -> dial.showRange(MidiMenu.rangeOf(control, session)),
                session.midi().bindings(),
                panel.pedal());
        if (control == Control.MIX) {
            Fx.watch(this::renderRig, panel.rig());
        }
    }

    private void renderRig() {
        RigSettings rig = panel.rig().get();
        caption.setText(rig.noDry() ? "Wet only" : control.title());
        caption.setGraphic(rig.mixLocked() ? Widgets.named(Icon.LOCK.node(), "mix-lock") : null);
    }

    private void startDrag(MouseEvent event) {
        requestFocus();
        event.consume();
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
        // A level's arc starts at nothing, though it does not rest there.
        double rest = LEVELS.contains(control) ? 0 : control.positionOf(panel.restingValue(control));
        dial.show(rest, control.positionOf(panel.get(control)));
    }
}
