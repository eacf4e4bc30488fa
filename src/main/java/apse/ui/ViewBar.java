package apse.ui;

import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.noStop;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;

import apse.app.Session;
import apse.app.play.Panel;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;

/** The parts of the row above the view. */
final class ViewBar {
    private ViewBar() {}

    static Node tabs(ObjectProperty<View> shown, Consumer<View> show, Runnable enterStage) {
        HBox tabs = named(oneStop(styled(new HBox(), "segments", "tabs")), "views");
        for (View view : View.values()) {
            ToggleButton tab =
                    toggle(view.title, view.help + " (Ctrl+" + (view.ordinal() + 1) + ")", () -> show.accept(view));
            tab.selectedProperty().bind(shown.isEqualTo(view));
            tabs.getChildren().add(tab);
        }
        ToggleButton stage = toggle("Stage", "Fill the screen with what you need in a concert (F11)", enterStage);
        tabs.getChildren().add(named(stage, "enter-stage"));
        return tabs;
    }

    static Node undoAndRedo(Session session) {
        Panel panel = session.panel();
        Button undo =
                named(iconButton(Icon.UNDO, "Undo (Ctrl+Z)", () -> panel.slot().undo()), "undo");
        Button redo = named(
                iconButton(
                        Icon.REDO,
                        "Redo (Ctrl+Shift+Z or Ctrl+Y)",
                        () -> panel.slot().redo()),
                "redo");
        Fx.watchSlot(
                () -> {
                    undo.setDisable(!panel.slot().canUndo().get());
                    redo.setDisable(!panel.slot().canRedo().get());
                },
                session);
        return new HBox(noStop(undo), noStop(redo));
    }
}
