package apse.ui.kit;

import apse.app.Session;
import apse.app.play.Panel;
import apse.app.state.Control;
import java.util.function.DoubleConsumer;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.input.MouseButton;

/** The keys, the wheel and the double click that every knob and handle answers to. */
public final class Adjustable {
    /** Shares of the whole travel. */
    private static final double STEP = 0.01;

    private static final double PAGE = 0.1;

    private Adjustable() {}

    public static void install(Node node, Control control, Session session) {
        Panel panel = session.panel();
        DoubleConsumer nudge = share -> {
            double before = panel.get(control);
            double after = control.valueAt(control.positionOf(before) + share);
            // Rounding must not swallow a step at the fine end of a logarithmic scale.
            panel.set(control, after == before ? before + Math.signum(share) : after);
        };
        node.setId(control.id());
        node.setFocusTraversable(true);
        node.setAccessibleRole(AccessibleRole.SLIDER);
        node.setOnScroll(event -> nudge.accept(Math.signum(event.getDeltaY()) * STEP));
        node.setOnMouseClicked(event -> {
            if (event.getClickCount() == 2 && event.getButton() == MouseButton.PRIMARY) {
                panel.set(control, control.initial());
            }
        });
        node.setOnKeyPressed(event -> {
            switch (event.getCode()) {
                case RIGHT -> nudge.accept(STEP);
                case LEFT -> nudge.accept(-STEP);
                case PAGE_UP -> nudge.accept(PAGE);
                case PAGE_DOWN -> nudge.accept(-PAGE);
                case HOME -> panel.set(control, control.min());
                case END -> panel.set(control, control.max());
                case DELETE, BACK_SPACE -> panel.set(control, control.initial());
                default -> {
                    return;
                }
            }
            event.consume();
        });
        Fx.watchSlot(() -> node.setAccessibleText(control.title() + " " + control.format(panel.get(control))), session);
        MidiMenu.install(node, control, session.midi());
    }
}
