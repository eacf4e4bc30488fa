package apse.ui.kit;

import apse.app.Session;
import apse.app.state.Control;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;

/** Freeze from a key or a button: a tap latches it, and a long press holds it only until it is let go. */
public final class FreezeSwitch {
    private static final long LONG_PRESS_NANOS = 500_000_000;

    private final Session session;
    private long pressedNanos;
    private boolean holding;

    public FreezeSwitch(Session session) {
        this.session = session;
    }

    public void press() {
        holding = session.panel().get(Control.FREEZE) == 0;
        pressedNanos = System.nanoTime();
        session.panel().set(Control.FREEZE, holding ? 1 : 0);
    }

    public void release() {
        if (holding && System.nanoTime() - pressedNanos > LONG_PRESS_NANOS) {
            session.panel().set(Control.FREEZE, 0);
        }
        holding = false;
    }

    /** Freezes what rings now, in place of what is held. */
    public void again() {
        session.rack().freeze().hold();
    }

    /** It acts as it is pressed, and not as it is let go, so that it can be played in time. */
    public ToggleButton button() {
        ToggleButton button = Adjustable.toggle(Control.FREEZE, session);
        button.setGraphic(Icon.SNOW.node());
        button.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            if (event.getButton() == MouseButton.PRIMARY) {
                event.consume();
                if (event.isShiftDown()) {
                    again();
                } else {
                    press();
                }
            }
        });
        button.addEventFilter(MouseEvent.MOUSE_RELEASED, event -> release());
        return button;
    }
}
