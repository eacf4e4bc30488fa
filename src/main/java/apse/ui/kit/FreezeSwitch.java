package apse.ui.kit;

import apse.app.Session;
import apse.app.state.Control;
import java.util.function.LongSupplier;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;

/** Freeze from a key or a button: a tap latches it, and a long press holds it only until it is let go. */
public final class FreezeSwitch {
    private static final long LONG_PRESS_NANOS = 500_000_000;

    private final Session session;
    private final LongSupplier nanos;
    private long pressedNanos;
    private boolean holding;

    public FreezeSwitch(Session session) {
        this(session, System::nanoTime);
    }

    /** {@code nanos} is the clock that times a press. */
    public FreezeSwitch(Session session, LongSupplier nanos) {
        this.session = session;
        this.nanos = nanos;
    }

    public void press() {
        holding = session.panel().get(Control.FREEZE) == 0;
        pressedNanos = nanos.getAsLong();
        session.panel().set(Control.FREEZE, holding ? 1 : 0);
    }

    public void release() {
        if (holding && nanos.getAsLong() - pressedNanos > LONG_PRESS_NANOS) {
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
