package apse.ui.kit;

import apse.app.Session;
import apse.app.play.Panel;
import apse.app.state.Control;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.MouseButton;

/** The keys, the wheel and the double click that every knob and handle answers to. */
public final class Adjustable {
    /** Shares of the whole travel. */
    private static final double STEP = 0.01;

    private static final double PAGE = 0.1;

    private Adjustable() {}

    public static void install(Node node, Control control, Session session) {
        Panel panel = session.panel();
        DoubleConsumer nudge = share -> panel.set(control, nudged(control, panel.get(control), share));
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
                case RIGHT, UP -> nudge.accept(STEP);
                case LEFT, DOWN -> nudge.accept(-STEP);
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
        Fx.watchSlot(
                () -> panel.get(control),
                now -> node.setAccessibleText(control.title() + " " + control.format(now)),
                session);
        Fx.watchSlot(() -> panel.whyResting(control), reason -> explain(node, control, session), session);
        Fx.watch(() -> explain(node, control, session), session.midi().bindings(), panel.pedal());
        MidiMenu.installOnKnob(node, control, session);
    }

    /** A button for a control that is on or off. */
    public static ToggleButton toggle(Control control, Session session) {
        Panel panel = session.panel();
        ToggleButton button =
                Widgets.named(Widgets.toggle(control.title(), "", () -> panel.toggle(control)), control.id());
        MidiMenu.install(button, control, session.midi());
        Fx.watchSlot(
                () -> {
                    button.setSelected(panel.get(control) != 0);
                    explain(button, control, session);
                },
                session);
        return button;
    }

    /** A control that can do nothing for this response is dimmed, and its help says why. */
    private static void explain(Node node, Control control, Session session) {
        Optional<String> idle = session.panel().whyResting(control);
        Widgets.mark(node, "inactive", idle.isPresent());
        String help = idle.orElse(control.help());
        String movers = MidiMenu.describeMovers(control, session);
        Widgets.explained(node, movers.isEmpty() || help.endsWith(".") ? help + movers : help + "." + movers);
    }

    /** Goes on until the value changes, since rounding may swallow a step and some controls have few values. */
    private static double nudged(Control control, double before, double share) {
        double from = control.valueAt(control.positionOf(before));
        double after = from;
        for (int steps = 1; after == from && steps * Math.abs(share) <= 1; steps++) {
            after = control.valueAt(control.positionOf(before) + steps * share);
        }
        return after;
    }
}
