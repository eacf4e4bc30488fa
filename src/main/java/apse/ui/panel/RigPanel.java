package apse.ui.panel;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.styled;

import apse.app.Session;
import apse.app.play.Panel;
import apse.app.state.Control;
import apse.ui.kit.Fx;
import apse.ui.kit.Knob;
import apse.ui.kit.MidiMenu;
import apse.ui.kit.Widgets;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The levels and switches that no preset or song changes. */
final class RigPanel extends HBox {
    private static final double RADIUS = 22;

    RigPanel(Session session) {
        VBox switches = styled(
                new VBox(
                        tickBox(Control.NO_DRY, "No dry sound (aux send)", session),
                        tickBox(Control.LOCK_MIX, Control.LOCK_MIX.title(), session),
                        prose("No preset or song changes these.", "muted")),
                "rig-switches");
        getStyleClass().addAll("row", "rig-panel");
        getChildren()
                .addAll(
                        knob(Control.INPUT_TRIM, session),
                        knob(Control.MASTER, session),
                        growing(Widgets.oneStop(switches)));
    }

    private static Node knob(Control control, Session session) {
        Knob knob = new Knob(control, RADIUS, session);
        // The wheel scrolls the settings, and must not turn a level that passes under the pointer.
        knob.setOnScroll(null);
        return knob;
    }

    private static Node tickBox(Control control, String text, Session session) {
        Panel panel = session.panel();
        CheckBox box = Widgets.explained(named(new CheckBox(text), control.id()), control.help());
        box.setOnAction(event -> panel.set(control, box.isSelected() ? 1 : 0));
        MidiMenu.install(box, control, session.midi());
        Fx.watch(() -> box.setSelected(panel.get(control) != 0), panel.rig());
        return box;
    }
}
