package apse.ui.presets;

import static apse.ui.kit.Widgets.button;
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
import apse.app.store.Preset;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;

/** The presets, and what can be done to them without loading them. */
final class PresetsPane extends VBox {
    private enum Group {
        MINE("Mine", "Nothing here yet. Find a sound that you like and press Save, or try the factory presets."),
        FACTORY("Factory", "The factory presets are missing from this installation."),
        EARLIER("Earlier", "Presets that you remove or save over wait here, in case you want them back.");

        final String title;
        final String ifEmpty;

        Group(String title, String ifEmpty) {
            this.title = title;
            this.ifEmpty = ifEmpty;
        }
    }

    private static final DateTimeFormatter WHEN =
            DateTimeFormatter.ofPattern("d MMM, HH:mm", Locale.ENGLISH).withZone(ZoneId.systemDefault());

    private final Session session;
    private final Presets presets;
    private final ObjectProperty<Group> group = new SimpleObjectProperty<>(Group.FACTORY);
    private final Rows<Preset> rows = named(new Rows<>("Presets", index -> useSelected()), "preset-rows");
    private final Tools tools;
    private int ownCount;

    PresetsPane(Session session, Consumer<Preset> addToList) {
        this.session = session;
        presets = session.presets();
        Set<Group> mine = Set.of(Group.MINE);
        Set<Group> playable = Set.of(Group.MINE, Group.FACTORY);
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
                        Set.of(Group.EARLIER),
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
                                        spacer(),
                                        styled(
                                                segments(group, List.of(Group.values()), option -> option.title),
                                                "small")),
                                "pane-head"),
                        rows,
                        tools);
        group.addListener((property, old, now) -> render());
        Fx.watch(this::showNewcomers, presets.all());
        Fx.watch(this::render, presets.all(), presets.factory(), presets.earlier(), presets.current());
    }

    private Node tool(String id, Icon icon, String name, Set<Group> groups, Consumer<Preset> action) {
        return only(groups, named(iconButton(icon, name, () -> rows.selected().ifPresent(action)), id));
    }

    private Node only(Set<Group> groups, Button button) {
        showWhile(button, group.map(groups::contains));
        button.disableProperty()
                .bind(rows.getSelectionModel().selectedItemProperty().isNull());
        return button;
    }

    /** A preset that is saved, duplicated, imported or brought back should be seen to arrive. */
    private void showNewcomers() {
        int count = presets.all().get().size();
        if (count > ownCount) {
            group.set(Group.MINE);
        }
        ownCount = count;
    }

    private void useSelected() {
        rows.selected().ifPresent(group.get() == Group.EARLIER ? presets::restore : presets::recall);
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

    private void render() {
        List<Rows.Row<Preset>> next =
                switch (group.get()) {
                    case MINE -> presets.all().get().stream().map(this::rowOf).toList();
                    case FACTORY ->
                        presets.factory().get().stream().map(this::rowOf).toList();
                    case EARLIER ->
                        presets.earlier().get().stream()
                                .map(old -> new Rows.Row<>(
                                        old.preset(), "", old.preset().name(), WHEN.format(old.when()), false, false))
                                .toList();
                };
        // The selection stays with its preset when that moves.
        int kept = rows.selected()
                .map(preset ->
                        next.stream().map(row -> row.value().file()).toList().indexOf(preset.file()))
                .orElse(0);
        rows.show(next, Math.max(0, kept), group.get().ifEmpty);
    }

    private Rows.Row<Preset> rowOf(Preset preset) {
        boolean playing = presets.current().get().map(Preset::file).equals(Optional.of(preset.file()));
        return new Rows.Row<>(preset, numberOf(preset), preset.name(), impulseOf(preset), playing, false);
    }

    static String impulseOf(Preset preset) {
        return Caption.of(preset.sound().patch().impulse()).title();
    }
}
