package apse.ui.panel;

import java.util.Objects;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/** One line of help for the control under the pointer, or the one that the keyboard has just reached. */
final class HelpLine extends Label {
    private static final String HINT =
            "Point at a control to see what it does. Click a number to type it; double-click a knob to reset it.";

    HelpLine() {
        super(HINT);
        setId("help");
        setWrapText(true);
        getStyleClass().addAll("muted", "help");
        sceneProperty().addListener((property, old, scene) -> {
            if (scene != null) {
                scene.addEventFilter(
                        MouseEvent.MOUSE_MOVED,
                        event -> explain(event.getPickResult().getIntersectedNode()));
                scene.addEventFilter(KeyEvent.KEY_RELEASED, event -> {
                    if (event.getCode() == KeyCode.TAB
                            || event.getCode().isArrowKey()
                            || scene.getFocusOwner() instanceof TextField) {
                        explain(scene.getFocusOwner());
                    }
                });
            }
        });
    }

    private void explain(@Nullable Node target) {
        Stream.iterate(target, Objects::nonNull, Node::getParent)
                .filter(node -> node.getAccessibleHelp() != null)
                .findFirst()
                .ifPresentOrElse(node -> textProperty().bind(node.accessibleHelpProperty()), () -> {
                    textProperty().unbind();
                    setText(HINT);
                });
    }
}
