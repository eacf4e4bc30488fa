package apse.ui.play;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.library.Caption;
import apse.app.play.Panel;
import apse.app.state.Control;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.ui.kit.Adjustable;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.FileDrops;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;

/** For a sound with two rooms: which of them the picture and the knobs belong to, and how they are joined. */
final class RoomBar extends HBox {
    private final Panel panel;

    RoomBar(Session session) {
        panel = session.panel();
        oneStop(styled(named(this, "rooms"), "row", "small", "tight"));
        getChildren()
                .addAll(
                        styled(new HBox(tab(Room.FIRST, session), tab(Room.SECOND, session)), "segments"),
                        Adjustable.toggle(Control.IN_SERIES, session),
                        named(
                                iconButton(
                                        Icon.SWAP,
                                        "Swap the two rooms",
                                        () -> panel.slot().edit(Patch::swapped)),
                                "swap-rooms"),
                        named(iconButton(Icon.CLOSE, "Take out the room that is shown", this::remove), "remove-room"));
    }

    private Node tab(Room room, Session session) {
        ToggleButton tab = named(
                toggle("", "Show this room, and let the knobs act on it", () -> panel.choose(room)),
                "room-" + (room.ordinal() + 1));
        tab.setMinWidth(0);
        Fx.watchSlot(
                () -> {
                    String name = panel.slot()
                            .prepared(room)
                            .get()
                            .map(prepared -> Caption.of(prepared.recording()).title())
                            .orElseGet(() -> panel.slot()
                                            .patch()
                                            .get()
                                            .seenFrom(room)
                                            .impulse()
                                            .name()
                                    + (panel.slot().loading().get() ? "" : " (not playing)"));
                    tab.setText((room.ordinal() + 1) + "  " + name);
                    tab.setSelected(panel.room() == room);
                },
                session);
        return tab;
    }

    private void remove() {
        boolean first = panel.room() == Room.FIRST;
        panel.slot().edit(patch -> (first ? patch.swapped() : patch).withSecond(null));
        panel.choose(Room.FIRST);
    }

    /** Takes a click or a dropped file, while there is only one room. */
    static Node addButton(Workspace workspace, FileDialogs dialogs) {
        Button add = button(
                "+ second room",
                "Blend another room with this one, or play one through the other. Drop a file here, or right-click one in the library",
                () -> dialogs.open("Choose a second room")
                        .ifPresent(file -> workspace.open(List.of(file), Room.SECOND)));
        FileDrops.accept(add, "Drop to add it as a second room", files -> workspace.open(files, Room.SECOND));
        Session session = workspace.session();
        Fx.watchSlot(() -> show(add, session.panel().slot().patch().get().second() == null), session);
        return named(styled(add, "small", "quiet"), "add-room");
    }
}
