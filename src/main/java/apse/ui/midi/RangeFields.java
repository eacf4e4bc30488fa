package apse.ui.midi;

import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;

import apse.app.state.Control;
import apse.app.state.Target;
import apse.app.state.TypedValue;
import apse.ui.kit.Icon;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;

/** The two ends of a range, to be typed over, and a button that swaps them. */
final class RangeFields extends HBox {
    private final Control control;
    private final Consumer<Target> onChange;
    private final TextField from;
    private final TextField to;
    private Target range;

    /** The fields' ids begin with {@code id}. */
    RangeFields(String id, Target first, Consumer<Target> onChange) {
        control = first.control();
        range = first;
        this.onChange = onChange;
        from = named(field("from", value -> new Target(control, value, range.to())), id + "-from");
        to = named(field("to", value -> new Target(control, range.from(), value)), id + "-to");
        getStyleClass().addAll("row", "tight", "range-fields");
        getChildren()
                .addAll(
                        from,
                        label("to", "caption"),
                        to,
                        named(
                                iconButton(
                                        Icon.SWAP,
                                        "Turn the range of " + control.title() + " round",
                                        () -> change(range.reversed())),
                                id + "-swap"));
        show(first);
    }

    void show(Target next) {
        range = next;
        from.setText(control.format(next.from()));
        to.setText(control.format(next.to()));
    }

    private TextField field(String end, DoubleFunction<Target> withValue) {
        TextField field = new TextField();
        field.setAccessibleText(control.title() + " " + end);
        Runnable accept = () -> {
            // What is shown is rounded, so taking it back unchanged could move the end.
            if (!field.getText().equals(control.format(field.equals(from) ? range.from() : range.to()))) {
                OptionalDouble value = TypedValue.parse(control, field.getText());
                value.ifPresent(number -> change(withValue.apply(number)));
                mark(field, "problem", value.isEmpty());
            }
        };
        field.setOnAction(event -> accept.run());
        field.focusedProperty().addListener((property, old, focused) -> {
            if (!focused) {
                accept.run();
                mark(field, "problem", false);
                show(range);
            }
        });
        return field;
    }

    private void change(Target next) {
        show(next);
        onChange.accept(next);
    }
}
