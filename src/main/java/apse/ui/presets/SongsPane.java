package apse.ui.presets;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.menuItem;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Place;
import apse.app.Session;
import apse.app.SetLists;
import apse.app.state.Binding;
import apse.app.store.Preset;
import apse.app.store.SetList;
import apse.app.store.Song;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.VBox;

/** The open set list. */
final class SongsPane extends VBox {
    private final SetLists setLists;
    private final Supplier<List<Binding>> bindings;
    private final FileDialogs dialogs;
    private final MenuButton menu = named(new MenuButton(), "set-lists");
    private final Rows<Song> rows;
    private final Tools tools;
    private final Button export = named(
            button(
                    "Export…",
                    "Write it with its responses and your MIDI bindings as one zip, for another computer",
                    this::export),
            "export-set-list");

    /** The row to select once the edit that has been asked for arrives. */
    private int wanted = -1;

    SongsPane(Session session, FileDialogs dialogs) {
        this.dialogs = dialogs;
        setLists = session.setLists();
        bindings = session.midi().bindings();
        rows = named(new Rows<>("Songs", setLists::goTo), "song-rows");
        tools = new Tools(
                rows,
                tool("song-play", Icon.PLAY, "Play this song", setLists::goTo),
                tool("song-up", Icon.CHEVRON, "Move up. You can also drag a song.", index -> move(index, index - 1)),
                tool("song-down", Icon.DOWN, "Move down. You can also drag a song.", index -> move(index, index + 1)),
                tool("song-title", Icon.PENCIL, "Give the song a title of its own", this::askTitle),
                tool("song-note", Icon.NOTE, "Write a note that shows on stage", this::askNote),
                tool("song-remove", Icon.BIN, "Take it out of the set list; the preset stays", setLists::removeSong),
                spacer(),
                export);
        rows.letDrag(this::move);
        menu.setMnemonicParsing(false);
        menu.setAccessibleText("Set lists");
        menu.setMinWidth(0);
        menu.setOnShowing(event -> setLists.refresh());
        getStyleClass().addAll("column", "card");
        getChildren()
                .addAll(
                        styled(
                                row(unshrinkable(label("Set list", "heading")), spacer(), styled(menu, "small")),
                                "pane-head"),
                        rows,
                        tools);
        Fx.watch(this::renderSongs, setLists.place());
        Fx.watch(this::renderMenu, setLists.all(), setLists.place());
    }

    private Node tool(String id, Icon icon, String name, IntConsumer action) {
        Button button = named(iconButton(icon, name, () -> action.accept(rows.index())), id);
        button.disableProperty()
                .bind(rows.getSelectionModel().selectedItemProperty().isNull());
        return button;
    }

    void add(Preset preset) {
        wanted = Integer.MAX_VALUE;
        setLists.append(preset);
    }

    private void move(int from, int to) {
        if (to >= 0 && to < rows.getItems().size()) {
            // At once, so that a second click moves the same song.
            rows.show(List.copyOf(rows.getItems()), to, "");
            setLists.moveSong(from, to);
        }
    }

    private void askTitle(int index) {
        tools.ask(
                "Title",
                rows.selected().map(Song::title).orElse(""),
                typed -> setLists.changeSong(
                        index, song -> song.withWords(typed.equals(song.name()) ? "" : typed, song.note())));
    }

    private void askNote(int index) {
        tools.ask(
                "Note",
                rows.selected().map(Song::note).orElse(""),
                typed -> setLists.changeSong(index, song -> song.withWords(song.ownTitle(), typed)));
    }

    private static String detailOf(Song song) {
        Preset preset = song.preset();
        String sound = !song.ownTitle().isEmpty() ? song.name() : preset == null ? "" : PresetsPane.impulseOf(preset);
        return Objects.requireNonNullElse(
                song.problem(), song.note().isEmpty() ? sound : sound + "  ·  " + song.note());
    }

    private void export() {
        Optional.ofNullable(setLists.place().get().list())
                .flatMap(list -> dialogs.save("Export the set list", list.name(), ".zip"))
                .ifPresent(zip -> setLists.export(zip, bindings.get()));
    }

    private void renderSongs() {
        Place place = setLists.place().get();
        List<Song> songs = place.list() == null ? List.of() : place.songs();
        List<Rows.Row<Song>> next = new ArrayList<>();
        for (Song song : songs) {
            next.add(new Rows.Row<>(
                    song,
                    String.valueOf(next.size() + 1),
                    song.title(),
                    detailOf(song),
                    next.size() == place.index(),
                    song.problem() != null));
        }
        rows.show(
                next,
                Math.max(Math.max(0, wanted), rows.index()),
                "Select a preset and press Add, for each song of your concert. Or drop an exported set list here.");
        wanted = -1;
        export.setDisable(songs.isEmpty());
    }

    private void renderMenu() {
        SetList open = setLists.place().get().list();
        menu.setText(open == null ? "None open" : open.name());
        List<MenuItem> items = new ArrayList<>();
        setLists.all().get().forEach(list -> items.add(menuItem(list.name(), () -> setLists.open(list.file()))));
        if (!items.isEmpty()) {
            items.add(new SeparatorMenuItem());
        }
        items.add(menuItem("New…", () -> tools.askName("", name -> setLists.create(name, List.of()))));
        items.add(menuItem("Import…", () -> dialogs.open("Import a set list").ifPresent(setLists::add)));
        if (open != null) {
            items.add(menuItem("Rename…", () -> tools.askName(open.name(), setLists::rename)));
            items.add(menuItem("Duplicate", () -> setLists.create(open.name(), open.songs())));
            items.add(menuItem("Close", setLists::putAway));
            items.add(menuItem("Remove", setLists::remove));
        }
        menu.getItems().setAll(items);
    }
}
