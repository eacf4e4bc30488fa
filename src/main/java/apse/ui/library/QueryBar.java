package apse.ui.library;

import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.noStop;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;

import apse.app.library.Query;
import apse.app.library.Query.Sorting;
import apse.app.library.RoomKind;
import apse.app.library.Traits.Brightness;
import apse.app.library.Traits.Length;
import apse.app.state.Watched;
import apse.ui.kit.Icon;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.MenuButton;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.VBox;

/** The search field, the filters and the order, above the library's list. */
final class QueryBar extends VBox {
    private final TextField search = named(noStop(growing(new TextField())), "search");
    private final BooleanProperty favouritesOnly = new SimpleBooleanProperty();
    private final ObjectProperty<Optional<Length>> length = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Optional<Brightness>> brightness = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Optional<RoomKind>> kind = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<Sorting> sorting = new SimpleObjectProperty<>(Sorting.FOLDER);
    private final Watched<Query> query = new Watched<>(read());

    /** {@code onEnter} runs when Enter is pressed in the search field. */
    QueryBar(Runnable onEnter) {
        search.setPromptText("Search");
        search.setAccessibleText("Search the library");
        search.setOnAction(event -> onEnter.run());
        explained(search, "Search by name, or by words such as long, short, dark, bright, church or hall (Ctrl+E)");
        ToggleButton favourites =
                named(styled(toggle("", "Show favourites only", favouritesOnly), "icon-button"), "favourites");
        favourites.setGraphic(Icon.STAR.node());
        favourites.setAccessibleText("Show favourites only");
        MenuButton order = menu("Sort", "Sort the library", sorting, List.of(Sorting.values()), QueryBar::describe);
        styled(order, "icon-button").setGraphic(Icon.SORT.node());

        oneStop(styled(this, "column", "tight", "query-bar"));
        getChildren()
                .addAll(
                        styled(row(search, order, favourites), "tight"),
                        styled(
                                row(
                                        filter("Length", length, Length.values(), QueryBar::describe),
                                        filter("Brightness", brightness, Brightness.values(), QueryBar::titleOf),
                                        filter("Kind", kind, RoomKind.values(), QueryBar::titleOf)),
                                "tight"));
        Stream.of(search.textProperty(), favouritesOnly, length, brightness, kind, sorting)
                .forEach(input -> input.addListener((property, old, now) -> query.set(read())));
    }

    Watched<Query> query() {
        return query;
    }

    void focusSearch() {
        search.requestFocus();
    }

    /** Lets everything pass again. The order stays. */
    void clear() {
        search.clear();
        favouritesOnly.set(false);
        length.set(Optional.empty());
        brightness.set(Optional.empty());
        kind.set(Optional.empty());
    }

    private Query read() {
        return new Query(
                search.getText(),
                length.get().orElse(null),
                brightness.get().orElse(null),
                kind.get().orElse(null),
                favouritesOnly.get(),
                sorting.get());
    }

    /** A button that shows its {@code name} until something is chosen, and then that. */
    private static <T extends Enum<T>> MenuButton filter(
            String name, ObjectProperty<Optional<T>> choice, T[] values, Function<T, String> describe) {
        String noun = name.toLowerCase(Locale.ROOT);
        List<Optional<T>> options = Stream.concat(
                        Stream.of(Optional.<T>empty()), Stream.of(values).map(Optional::of))
                .toList();
        MenuButton button = menu(
                name,
                "Show only the spaces of one " + noun,
                choice,
                options,
                option -> option.map(describe).orElse("Any " + noun));
        button.textProperty().bind(choice.map(now -> now.map(QueryBar::titleOf).orElse(name)));
        return growing(styled(button, "filter"));
    }

    /** It is lit while any but the first option is chosen. */
    private static <T> MenuButton menu(
            String name, String help, ObjectProperty<T> choice, List<T> options, Function<T, String> describe) {
        MenuButton button = named(explained(new MenuButton(), help), "library-" + name.toLowerCase(Locale.ROOT));
        button.setAccessibleText(name);
        ToggleGroup group = new ToggleGroup();
        for (T option : options) {
            RadioMenuItem item = new RadioMenuItem(describe.apply(option));
            item.setToggleGroup(group);
            item.setOnAction(event -> choice.set(option));
            button.getItems().add(item);
        }
        button.setOnShowing(event -> group.selectToggle(group.getToggles().get(options.indexOf(choice.get()))));
        choice.addListener((property, old, now) -> mark(button, "in-use", !now.equals(options.get(0))));
        return button;
    }

    static String titleOf(Enum<?> value) {
        return value.name().charAt(0) + value.name().substring(1).toLowerCase(Locale.ROOT);
    }

    private static String describe(Length length) {
        return switch (length) {
            case SHORT -> "Short: under 1 s";
            case MEDIUM -> "Medium: 1 to 3 s";
            case LONG -> "Long: 3 s or more";
        };
    }

    private static String describe(Sorting sorting) {
        return switch (sorting) {
            case FOLDER, NAME, KIND -> "By " + sorting.name().toLowerCase(Locale.ROOT);
            case SHORTEST, LONGEST, DARKEST, BRIGHTEST -> titleOf(sorting) + " first";
        };
    }
}
