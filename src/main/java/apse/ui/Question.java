package apse.ui;

import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;

import apse.ui.kit.Widgets;
import apse.ui.stage.StageView;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A card that asks something. It is no dialog: everything plays on meanwhile, and on stage the pedals still work. */
final class Question extends VBox {
    private final Label reason;
    private final List<Node> parts;
    private final Button usual;
    private final Runnable decline;
    private @Nullable Node focusedBefore;

    /** The last of the {@code answers} is the usual one, which Enter gives. Esc runs {@code decline}. */
    Question(String id, String heading, Runnable decline, Button... answers) {
        this.decline = decline;
        reason = named(prose("", "muted"), id + "-reason");
        usual = styled(answers[answers.length - 1], "accent");
        HBox buttons = row(spacer());
        buttons.getChildren().addAll(List.of(answers));
        getStyleClass().addAll("column", "card", "question");
        parts = List.of(label(heading, "heading"), reason, buttons);
        setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        Widgets.show(this, false);
        addEventFilter(KeyEvent.ANY, this::takeKey);
    }

    /** Shows the card, or if it shows already, only its new text. */
    void ask(String text) {
        reason.setText(text);
        if (!isVisible()) {
            // Not before, or the window would have to style every question as it opens.
            getChildren().setAll(parts);
            Widgets.show(this, true);
            takeFocus();
        }
    }

    void takeFocus() {
        if (isVisible() && getScene() != null && !holdsFocus()) {
            focusedBefore = getScene().getFocusOwner();
            usual.requestFocus();
        }
    }

    void close() {
        if (isVisible() && holdsFocus()) {
            (focusedBefore == null ? getScene().getRoot() : focusedBefore).requestFocus();
        }
        Widgets.show(this, false);
    }

    private boolean holdsFocus() {
        Node focused = getScene() == null ? null : getScene().getFocusOwner();
        return focused != null && usual.getParent().equals(focused.getParent());
    }

    void decline() {
        if (isVisible()) {
            decline.run();
        }
    }

    private void takeKey(KeyEvent event) {
        boolean pressed = event.getEventType().equals(KeyEvent.KEY_PRESSED);
        switch (event.getCode()) {
            case ENTER -> {
                if (pressed && event.getTarget() instanceof Button answer) {
                    answer.fire();
                }
            }
            case ESCAPE -> {
                if (pressed) {
                    decline();
                }
            }
            case TAB, SPACE -> {
                return;
            }
            default -> {
                if (!(focusedBefore instanceof StageView stage)) {
                    return;
                }
                stage.fireEvent(event.copyFor(stage, stage));
            }
        }
        event.consume();
    }
}
