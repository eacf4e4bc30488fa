package apse.ui.presets;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.segments;
import static apse.ui.kit.Widgets.showWhile;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Presets;
import apse.app.Session;
import apse.app.library.Caption;
import apse.app.library.Words;
import apse.app.state.Control;
import apse.app.state.Patch;
import apse.app.store.Preset;
import apse.app.store.PresetGroup;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** The presets, and what can be done to them without loading them. */
final class PresetsPane extends VBox {
    private enum Source {
        MINE("Mine", "Nothing here yet. Find a sound that you like and press Save, or try the factory presets."),
        FACTORY("Factory", "The factory presets are missing from this installation."),
        EARLIER("Earlier", "Presets that you remove or save over wait here, in case you want them back.");

        final String title;
        final String ifEmpty;

        Source(String title, String ifEmpty) {
            this.title = title;
            this.ifEmpty = ifEmpty;
        }
    }

    private static final DateTimeFormatter WHEN =
            DateTimeFormatter.ofPattern("d MMM, HH:mm", Locale.ENGLISH).withZone(ZoneId.systemDefault());

    private static final List<Control> EFFECTS =
            List.of(Control.SHIMMER, Control.DUCK, Control.MOTION, Control.FLATTEN, Control.REVERSE);

    private final Session session;
    private final Presets presets;
    private final ObjectProperty<Source> source = new SimpleObjectProperty<>(Source.FACTORY);
    private final Rows<Preset> rows = named(new Rows<>("Presets", index -> useSelected()), "preset-rows");
    private final TextField search = named(growing(new TextField()), "search-presets");
    private final Tools tools;
    private int ownCount;

    PresetsPane(Session session, Consumer<Preset> addToList) {
        this.session = session;
        presets = session.presets();
        Set<Source> mine = Set.of(Source.MINE);
        Set<Source> playable = Set.of(Source.MINE, Source.FACTORY);
        tools = new Tools(
                rows,
                tool("preset-play", Icon.PLAY, "Play this preset", playable, presets::recall),
                tool(
                        "preset-up",
                        Icon.CHEVRON,
                        "Move up; it swaps MIDI programs with the one above",
                        mine,
                        preset -> presets.move(preset, -1)),
                tool(
                        "preset-down",
                        Icon.DOWN,
                        "Move down; it swaps MIDI programs with the one below",
                        mine,
                        preset -> presets.move(preset, 1)),
                tool("preset-rename", Icon.PENCIL, "Rename", mine, this::rename),
                tool("preset-program", Icon.NUMBER, "Change its MIDI program", mine, this::renumber),
                tool("preset-copy", Icon.COPY, "Duplicate", playable, presets::duplicate),
                tool("preset-remove", Icon.BIN, "Remove; it waits under Earlier", mine, presets::remove),
                spacer(),
                only(
                        Set.of(Source.EARLIER),
                        named(
                                button("Bring back", "Make it one of your presets again", this::useSelected),
                                "preset-restore")),
                only(
                        playable,
                        named(
                                button(
                                        "Add ›",
                                        "Add it to the end of the set list",
                                        () -> rows.selected().ifPresent(addToList)),
                                "preset-add")));
        getStyleClass().addAll("column", "card");
        getChildren()
                .addAll(
                        styled(
                                row(
                                        unshrinkable(label("Presets", "heading")),
                                        search,
                                        styled(
                                                segments(source, List.of(Source.values()), option -> option.title),
                                                "small")),
                                "pane-head"),
                        rows,
                        tools);
        search.setPromptText("Search");
        search.setAccessibleText("Search the presets");
        search.setMinWidth(0);
        search.setPrefWidth(0);
        search.textProperty().addListener((property, old, now) -> followSearch());
        search.setOnAction(event -> rows.requestFocus());
        source.addListener((property, old, now) -> render());
        Fx.watch(this::showNewcomers, presets.all());
        Fx.watch(this::render, presets.all(), presets.factory(), presets.earlier(), presets.current());
    }

    private Node tool(String id, Icon icon, String name, Set<Source> sources, Consumer<Preset> action) {
        return only(sources, named(iconButton(icon, name, () -> rows.selected().ifPresent(action)), id));
    }

    private Node only(Set<Source> sources, Button button) {
        showWhile(button, source.map(sources::contains));
        button.disableProperty()
                .bind(rows.getSelectionModel().selectedItemProperty().isNull());
        return button;
    }

    /** A preset that is saved, duplicated, imported or brought back should be seen to arrive. */
    private void showNewcomers() {
        int count = presets.all().get().size();
        if (count > ownCount) {
            search.clear();
            source.set(Source.MINE);
        }
        ownCount = count;
    }

    private void useSelected() {
        rows.selected().ifPresent(source.get() == Source.EARLIER ? presets::restore : presets::recall);
    }

    private void rename(Preset preset) {
        tools.askName(preset.name(), name -> presets.rename(preset, name));
    }

    private void renumber(Preset preset) {
        tools.ask("MIDI program", numberOf(preset), typed -> {
            if (typed.matches("\\d{0,4}")) {
                presets.renumber(preset, typed.isEmpty() ? Preset.NO_PROGRAM : Integer.parseInt(typed));
            } else {
                session.notices().warning("A MIDI program is a number from 1 to " + Preset.LAST_PROGRAM + ".");
            }
        });
    }

    private static String numberOf(Preset preset) {
        return preset.program() == Preset.NO_PROGRAM ? "" : String.valueOf(preset.program());
    }

    void focusSearch() {
        search.requestFocus();
    }

    /** A search that finds nothing here goes on to where it finds something. */
    private void followSearch() {
        if (rowsOf(source.get()).isEmpty() && !search.getText().isBlank()) {
            Stream.of(Source.MINE, Source.FACTORY)
                    .filter(other -> !rowsOf(other).isEmpty())
                    .findFirst()
                    .ifPresent(source::set);
        }
        render();
    }

    private void render() {
        List<Rows.Row<Preset>> next = rowsOf(source.get());
        // The selection stays with its preset when that moves.
        Path selected = rows.selected().map(Preset::file).orElse(null);
        int kept = IntStream.range(0, next.size())
                .filter(index -> Optional.ofNullable(next.get(index).value())
                        .filter(preset -> preset.file().equals(selected))
                        .isPresent())
                .findFirst()
                .orElse(0);
        rows.show(next, kept, search.getText().isBlank() ? source.get().ifEmpty : "Nothing matches.");
    }

    private List<Rows.Row<Preset>> rowsOf(Source shown) {
        return switch (shown) {
            case MINE ->
                presets.all().get().stream()
                        .filter(preset -> matches(preset, ""))
                        .map(this::rowOf)
                        .toList();
            case FACTORY ->
                Stream.of(PresetGroup.values()).flatMap(this::rowsOf).toList();
            case EARLIER ->
                presets.earlier().get().stream()
                        .filter(old -> matches(old.preset(), ""))
                        .map(old -> new Rows.Row<>(
                                old.preset(), "", old.preset().name(), WHEN.format(old.when()), false, false))
                        .toList();
        };
    }

    private Stream<Rows.Row<Preset>> rowsOf(PresetGroup group) {
        List<Rows.Row<Preset>> members = presets.factory().get().stream()
                .filter(preset -> PresetGroup.of(preset) == group && matches(preset, group.title()))
                .map(this::rowOf)
                .toList();
        return members.isEmpty()
                ? Stream.empty()
                : Stream.concat(Stream.of(Rows.Row.<Preset>heading(group.title())), members.stream());
    }

    /** By its name, its responses, its group, and the controls that it turns, such as Shimmer. */
    private boolean matches(Preset preset, String group) {
        Patch patch = preset.sound().patch();
        Stream<String> rooms =
                patch.impulses().stream().map(impulse -> Caption.of(impulse).title());
        Stream<String> effects = EFFECTS.stream()
                .filter(control -> control.get(patch) != control.initial())
                .map(Control::title);
        return Words.allIn(
                search.getText(),
                Stream.concat(rooms, effects).collect(Collectors.joining(" ", preset.name() + " " + group + " ", "")));
    }

    private Rows.Row<Preset> rowOf(Preset preset) {
        boolean playing = presets.current().get().map(Preset::file).equals(Optional.of(preset.file()));
        return new Rows.Row<>(preset, numberOf(preset), preset.name(), impulseOf(preset), playing, false);
    }

    static String impulseOf(Preset preset) {
        return Caption.of(preset.sound().patch().impulse()).title();
    }
}
