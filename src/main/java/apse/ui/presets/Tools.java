package apse.ui.presets;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;

/** A row of buttons that gives way to a text field while a name or a number is asked for. */
final class Tools extends StackPane {
    private final Label question = unshrinkable(label("", "caption"));
    private final TextField answer = growing(styled(new TextField(), "answer"));
    private final HBox asking;
    private final Node afterwards;
    private Consumer<String> onAnswer = text -> {};

    /** {@code afterwards} gets the focus back. */
    Tools(Node afterwards, Node... buttons) {
        this.afterwards = afterwards;
        HBox usual = oneStop(styled(row(buttons), "tight"));
        asking = styled(row(question, answer, button("OK", "", this::accept)), "tight");
        asking.setVisible(false);
        usual.visibleProperty().bind(asking.visibleProperty().not());
        answer.setMinWidth(0);
        answer.setOnAction(event -> accept());
        // Esc, like a click elsewhere, takes the focus away.
        asking.focusWithinProperty().addListener((property, old, within) -> asking.setVisible(within));
        getChildren().addAll(usual, asking);
    }

    void ask(String what, String suggestion, Consumer<String> then) {
        onAnswer = then;
        question.setText(what);
        answer.setAccessibleText(what);
        answer.setText(suggestion);
        asking.setVisible(true);
        answer.requestFocus();
        answer.selectAll();
    }

    /** The same for a name, which cannot be empty. */
    void askName(String suggestion, Consumer<String> then) {
        ask("Name", suggestion, name -> {
            if (!name.isEmpty()) {
                then.accept(name);
            }
        });
    }

    private void accept() {
        onAnswer.accept(answer.getText().strip());
        afterwards.requestFocus();
    }
}
