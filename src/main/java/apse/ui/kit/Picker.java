package apse.ui.kit;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.control.ComboBox;

/** A drop-down list that shows state kept elsewhere, and reports only the choices that the musician makes. */
public final class Picker<T> extends ComboBox<Picker.Item<T>> {
    public record Item<T>(T value, String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    private boolean updating;

    public Picker(String name, Consumer<T> onChoice) {
        setAccessibleText(name);
        setVisibleRowCount(12);
        valueProperty().addListener((property, old, item) -> {
            if (!updating && item != null) {
                onChoice.accept(item.value());
            }
        });
    }

    /** The chosen value is listed even if it is not among the options, as for a device that is unplugged. */
    public void update(List<T> options, T chosen, Function<T, String> text) {
        List<Item<T>> items = Stream.concat(options.stream(), Stream.of(chosen))
                .distinct()
                .map(value -> new Item<>(value, text.apply(value)))
                .toList();
        updating = true;
        if (!getItems().equals(items)) {
            getItems().setAll(items);
        }
        setValue(new Item<>(chosen, text.apply(chosen)));
        updating = false;
    }
}
