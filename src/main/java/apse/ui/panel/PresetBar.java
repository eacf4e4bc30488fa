package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.menuItem;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.row;

import apse.app.Presets;
import apse.app.Session;
import apse.app.SetLists;
import apse.app.library.Caption;
import apse.app.state.Control;
import apse.app.store.Preset;
import apse.app.store.PresetGroup;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import apse.ui.kit.MidiMenu;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;

/** Steps through presets or recalls one from a menu, and saves one under a name that is typed in place. */
public final class PresetBar extends HBox {
    private final Session session;
    private final Presets presets;
    private final FileDialogs dialogs;
    private final MenuButton menu = named(new MenuButton(), "presets");
    private final TextField name = named(new TextField(), "preset-name");
    private final BooleanProperty naming = new SimpleBooleanProperty();
    private Runnable search = () -> {};

    public PresetBar(Session session, FileDialogs dialogs) {
        this.session = session;
        this.dialogs = dialogs;
        presets = session.presets();
        menu.setMnemonicParsing(false);
        menu.setMinWidth(0);
        menu.setAccessibleText("Presets");
        menu.setOnShowing(event -> presets.refresh());
        name.setPromptText("Name of the preset");
        name.setAccessibleText("Name of the preset");
        name.setOnAction(event -> save());

        Button save = named(button("Save", "Save this sound as a preset (Ctrl+S)", this::save), "save-preset");
        Button cancel = iconButton(Icon.CLOSE, "Do not save", this::cancel);
        HBox choosing = row(step(Control.PREVIOUS, Icon.LEFT, -1), growing(menu), step(Control.NEXT, Icon.RIGHT, 1));
        HBox typing = row(growing(name), cancel);
        // One takes the other's place at the same size, so that Save stays under the pointer.
        choosing.visibleProperty().bind(naming.not());
        typing.visibleProperty().bind(naming);
        name.textProperty().addListener((property, old, now) -> save.setText(replaces() ? "Replace" : "Save"));
        naming.addListener((property, old, now) -> save.setText(replaces() ? "Replace" : "Save"));
        getStyleClass().addAll("row", "preset-bar");
        getChildren().addAll(new StackPane(choosing, typing), save);
        Fx.watch(this::renderMenu, presets.all(), presets.factory(), presets.current());
        Fx.watchSlot(this::renderTitle, session);
        Fx.watch(this::renderTitle, session.setLists().place());
    }

    private Button step(Control control, Icon icon, int steps) {
        SetLists setLists = session.setLists();
        String help = control.help() + (steps > 0 ? " (Page Down)" : " (Page Up)");
        Button button = named(iconButton(icon, help, () -> setLists.step(steps)), control.id());
        MidiMenu.install(button, control, session.midi());
        // Dimmed and not disabled, so that it can still be right-clicked.
        Fx.watch(() -> mark(button, "at-end", setLists.place().get().song(steps).isEmpty()), setLists.place());
        return button;
    }

    /** What the menu's Search does. */
    public void onSearch(Runnable action) {
        search = action;
    }

    /** Asks for the name, or if it has been asked for, saves. */
    public void save() {
        if (!naming.get()) {
            naming.set(true);
            name.setText(presets.current()
                    .get()
                    .filter(preset -> preset.sound()
                            .patch()
                            .impulse()
                            .equals(session.panel().sound().patch().impulse()))
                    .map(Preset::name)
                    .or(() -> session.panel()
                            .slot()
                            .prepared()
                            .get()
                            .map(prepared -> Caption.of(prepared.recording()).title()))
                    .orElse(""));
            name.requestFocus();
            name.selectAll();
        } else if (!name.getText().isBlank()) {
            presets.save(name.getText().strip());
            cancel();
        }
    }

    public void cancel() {
        naming.set(false);
        getScene().getRoot().requestFocus();
    }

    private boolean replaces() {
        return naming.get()
                && presets.all().get().stream()
                        .anyMatch(preset -> preset.name().equals(name.getText().strip()));
    }

    private void renderTitle() {
        SetLists setLists = session.setLists();
        Optional<String> song =
                setLists.playing().map(playing -> setLists.place().get().position() + "  ·  " + playing.title());
        menu.setText(presets.current()
                .get()
                .map(preset -> song.orElse(preset.name()) + (session.panel().plays(preset.sound()) ? "" : " (changed)"))
                .orElse("Presets"));
    }

    private void renderMenu() {
        List<MenuItem> items = new ArrayList<>();
        for (Preset preset : presets.all().get()) {
            String number = preset.program() == Preset.NO_PROGRAM ? "" : preset.program() + "   ";
            items.add(menuItem(number + preset.name(), () -> presets.recall(preset)));
        }
        if (!items.isEmpty()) {
            items.add(new SeparatorMenuItem());
        }
        Map<PresetGroup, Menu> groups = new EnumMap<>(PresetGroup.class);
        for (Preset preset : presets.factory().get()) {
            groups.computeIfAbsent(PresetGroup.of(preset), group -> new Menu(group.title()))
                    .getItems()
                    .add(menuItem(preset.name(), () -> presets.recall(preset)));
        }
        items.addAll(groups.values());
        if (!groups.isEmpty()) {
            items.add(new SeparatorMenuItem());
        }
        items.add(menuItem("Search the presets…", () -> search.run()));
        items.add(menuItem(
                "Open a preset file…", () -> dialogs.open("Open a preset").ifPresent(presets::open)));
        presets.current()
                .get()
                .filter(presets.all().get()::contains)
                .ifPresent(
                        preset -> items.add(menuItem("Remove “" + preset.name() + "”", () -> presets.remove(preset))));
        menu.getItems().setAll(items);
        renderTitle();
    }
}
