package apse.ui.kit;

import apse.app.Session;
import apse.app.play.Panel;
import apse.app.state.Control;
import apse.app.state.TypedValue;
import java.util.OptionalDouble;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** A control's value with its unit. A click, or a digit or Enter on the control, turns it into a field to type in. */
public final class ValueField extends StackPane {
    private static final double FIELD_WIDTH = 64;
    private static final double FIELD_HEIGHT = 22;

    private final Node owner;
    private final Control control;
    private final Panel panel;
    private final Label value = Widgets.label("", "value");
    private @Nullable TextField field;

    /** {@code owner} is the knob or handle, which has the keys whenever the field has not. */
    public ValueField(Node owner, Control control, Session session) {
        this.owner = owner;
        this.control = control;
        panel = session.panel();
        getStyleClass().add("value-field");
        getChildren().add(value);
        // None of these may reach the knob, where they would turn or reset it.
        setOnMousePressed(Event::consume);
        setOnMouseDragged(Event::consume);
        setOnMouseClicked(this::clicked);
        owner.addEventHandler(KeyEvent.KEY_TYPED, this::typedOnOwner);
        owner.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ENTER) {
                open(value.getText()).selectAll();
            }
        });
        Fx.watchSlot(() -> panel.get(control), now -> value.setText(control.format(now)), session);
    }

    private void clicked(MouseEvent event) {
        if (event.getButton() == MouseButton.PRIMARY) {
            event.consume();
            if (field == null) {
                open(value.getText()).selectAll();
            }
        }
    }

    private void typedOnOwner(KeyEvent event) {
        if (field == null && !event.isShortcutDown() && event.getCharacter().matches("[0-9.,+-]")) {
            open(event.getCharacter()).end();
        }
    }

    private TextField open(String text) {
        TextField opened = new TextField(text);
        field = opened;
        opened.setManaged(false);
        opened.setAccessibleText(control.title());
        opened.setAccessibleHelp("Type a value from " + control.format(control.min()) + " to "
                + control.format(control.max()) + ", then Enter. Esc keeps the old one.");
        opened.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE || (event.getCode() == KeyCode.ENTER && accept(opened))) {
                close();
                event.consume();
            }
        });
        opened.addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() != KeyCode.TAB) {
                event.consume();
            }
        });
        // The second half of a double click would select the number alone, and leave its unit behind.
        opened.addEventFilter(MouseEvent.ANY, event -> {
            if (event.getClickCount() > 1) {
                event.consume();
            }
        });
        opened.textProperty().addListener((property, old, now) -> Widgets.mark(opened, "problem", false));
        getChildren().add(opened);
        opened.applyCss();
        opened.requestFocus();
        opened.focusedProperty().addListener((property, old, focused) -> {
            if (!focused && opened.equals(field)) {
                accept(opened);
                close();
            }
        });
        requestLayout();
        return opened;
    }

    private boolean accept(TextField typed) {
        // What is shown is rounded, so taking it back unchanged could move the control.
        if (typed.getText().equals(value.getText())) {
            return true;
        }
        OptionalDouble read = TypedValue.parse(control, typed.getText());
        read.ifPresent(number -> panel.set(control, number));
        Widgets.mark(typed, "problem", read.isEmpty());
        return read.isPresent();
    }

    private void close() {
        TextField closing = field;
        field = null;
        if (closing != null && closing.equals(getScene().getFocusOwner())) {
            owner.requestFocus();
        }
        getChildren().remove(closing);
    }

    @Override
    protected void layoutChildren() {
        super.layoutChildren();
        if (field != null) {
            field.resizeRelocate(
                    Math.rint((getWidth() - FIELD_WIDTH) / 2),
                    Math.rint((getHeight() - FIELD_HEIGHT) / 2),
                    FIELD_WIDTH,
                    FIELD_HEIGHT);
        }
    }
}
