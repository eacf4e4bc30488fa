package apse.ui.play;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.play.Panel;
import apse.app.state.Control;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.kit.Knob;
import apse.ui.kit.MidiMenu;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;

/** The controls that shape the response, in the order in which they act on it. */
final class ShapePanel extends HBox {
    private static final double KNOB_RADIUS = 19;

    ShapePanel(Workspace workspace, FileDialogs dialogs) {
        Session session = workspace.session();
        Panel panel = session.panel();
        getStyleClass().addAll("row", "shape-panel");
        Stream.of(
                        Control.ATTACK,
                        Control.DECAY,
                        Control.SIZE,
                        Control.LOW_CUT,
                        Control.HIGH_CUT,
                        Control.WIDTH,
                        Control.PRE_DELAY)
                .forEach(control -> getChildren().add(new Knob(control, KNOB_RADIUS, session)));

        ToggleButton reverse = toggle("Reverse", "Play the response backwards", () -> panel.toggle(Control.REVERSE));
        MidiMenu.install(reverse, Control.REVERSE, session.midi());
        Button undo = button(
                "Undo",
                "Take back the last change of shape (Ctrl+Z)",
                () -> panel.slot().undo());
        Button reset = button("Reset", "Remove all shaping", () -> panel.slot().resetShape());
        Button export = button(
                "Export…",
                "Save the shaped response as a WAV file",
                () -> panel.slot()
                        .prepared()
                        .get()
                        .flatMap(prepared -> dialogs.save(
                                "Export the response", prepared.recording().name() + " shaped", ".wav"))
                        .ifPresent(workspace::export));
        GridPane actions = styled(new GridPane(), "actions");
        actions.addRow(0, reverse, export);
        actions.addRow(1, undo, reset);
        actions.setMaxHeight(USE_PREF_SIZE);
        getChildren().addAll(spacer(), actions);

        Fx.watchSlot(
                () -> {
                    reverse.setSelected(panel.get(Control.REVERSE) != 0);
                    undo.setDisable(!panel.slot().canUndo().get());
                },
                session);
    }
}
