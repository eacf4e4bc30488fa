package apse.ui;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.play.BlindTest;
import apse.app.play.Comparison;
import apse.app.play.Feed;
import apse.app.state.Control;
import apse.app.state.Side;
import apse.engine.Engine;
import apse.ui.kit.FreezeSwitch;
import apse.ui.library.LibraryPanel;
import apse.ui.midi.KeyPiano;
import apse.ui.panel.PresetBar;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;

/** What each key of the window does. */
final class KeyBindings {
    private final MainView window;
    private final Workspace workspace;
    private final Session session;
    private final Shortcuts shortcuts;

    private KeyBindings(MainView window, Workspace workspace) {
        this.window = window;
        this.workspace = workspace;
        session = workspace.session();
        shortcuts = window.shortcuts();
    }

    static void bind(MainView window, Workspace workspace, LibraryPanel library, PresetBar presets, KeyPiano piano) {
        KeyBindings keys = new KeyBindings(window, workspace);
        keys.playing();
        keys.shortcuts.first(piano::take).add("Shortcut+K", "Play the demo synth on the letter keys", piano::toggle);
        keys.choosing(library, presets);
        keys.editing();
        keys.comparing();
        keys.gettingAbout();
    }

    private void playing() {
        FreezeSwitch freeze = new FreezeSwitch(session);
        shortcuts
                .add("L", "Go live, or stop", () -> session.sources().toggle(Feed.INPUT))
                .add("D", "Demo synth", () -> session.sources().toggle(Feed.DEMO))
                .add("F", "Freeze: tap to latch, or hold the key down", freeze::press)
                .add(
                        "Shortcut+F",
                        "Freeze too. This and the other Ctrl keys of the stage view work in every view",
                        freeze::press)
                .bind("Shortcut+B", () -> session.panel().toggle(Control.BYPASS))
                .bind("Shortcut+P", workspace::panic)
                .bind("Shortcut+G", unlessBlind(session.grab()::take))
                .bind("Shortcut+L", () -> session.sources().play(Feed.INPUT))
                .onRelease(KeyCode.F, freeze::release)
                .add("Shift+F", "Freeze what rings now, in place of what is held", freeze::again)
                .add("G", "Grab what you just played as the response", unlessBlind(session.grab()::take))
                .add("T", "Tap the tempo", session.panel().beat()::tap)
                .add("0", "Bypass", () -> session.panel().toggle(Control.BYPASS))
                .add("P", "Panic: silence every tail", workspace::panic)
                .add("R", "Record the output", workspace.recorder()::toggle);
    }

    private void choosing(LibraryPanel library, PresetBar presets) {
        shortcuts
                .list("↑  ↓", "Step through the library")
                .bind("Up", unlessBlind(() -> library.step(-1)))
                .bind("Down", unlessBlind(() -> library.step(1)))
                .list("→  ←", "Show or hide the takes of the space that plays")
                .bind("Right", unlessBlind(() -> library.setUnfolded(true)))
                .bind("Left", unlessBlind(() -> library.setUnfolded(false)))
                .add("Page Down", "Next song or preset", unlessBlind(session.setLists()::next))
                .add("Page Up", "Previous song or preset", unlessBlind(session.setLists()::previous))
                .add("S", "Star the response as a favourite", library::toggleFavourite)
                .add("Shortcut+O", "Open an impulse response", unlessBlind(library::open))
                .add("Shortcut+E", "Search the library", library::focusSearch)
                .add("Shortcut+S", "Save a preset", unlessBlind(presets::save));
    }

    private void editing() {
        Runnable redo = unlessBlind(() -> session.panel().slot().redo());
        shortcuts
                .add(
                        "Shortcut+Z",
                        "Undo",
                        unlessBlind(() -> session.panel().slot().undo()))
                .add("Shortcut+Shift+Z", "Redo", redo)
                .bind("Shortcut+Y", redo)
                .list("Arrows", "On a knob: turn it. Shift with Page Up or Page Down goes faster")
                .list("0 – 9", "On a knob: type its value, then Enter")
                .list("Delete", "On a knob: reset it, as a double click does");
    }

    private void comparing() {
        Comparison comparison = session.comparison();
        shortcuts
                .add("C", "In Compare: change between A and B", inCompare(comparison::flip))
                .list("A  B  X", "In Compare: hear that slot")
                .bind("A", inCompare(() -> comparison.select(Side.A)))
                .bind("B", inCompare(() -> comparison.select(Side.B)))
                .bind("X", () -> comparison.hear(BlindTest.Sample.X))
                .add(
                        "N",
                        "In Compare: hear A − B",
                        () -> comparison.hearDifference(!comparison.difference().get()))
                .list("1 – 4", "In Compare: choose the engine");
        // Nowhere else: one stray digit could make the reverb seconds late.
        for (Engine engine : Engine.values()) {
            Runnable choose =
                    inCompare(unlessBlind(() -> session.panel().slot().edit(patch -> patch.withEngine(engine))));
            shortcuts
                    .bind(String.valueOf(engine.ordinal() + 1), choose)
                    .bind("Numpad " + (engine.ordinal() + 1), choose);
        }
    }

    private void gettingAbout() {
        shortcuts.list(
                KeyCombination.valueOf("Shortcut+1").getDisplayText() + " – 5",
                "Play, Compare, Capture, Showdown, Set list");
        for (View view : View.values()) {
            shortcuts.bind("Shortcut+" + (view.ordinal() + 1), () -> window.show(view));
        }
        shortcuts
                .add("F11", "Stage view", window::enterStage)
                .bind("Shortcut+6", window::enterStage)
                .add("M", "More controls", () -> workspace.window().update(old -> old.withMore(!old.more())))
                .list("Tab", "The next control or group; ← and → move inside a group, and Space presses")
                .add("F2", "Settings", window::toggleSettings)
                .add("F3", "Messages", window::toggleMessages)
                .add("F1", "This list", window::toggleShortcuts)
                .add("Esc", "Close a panel, leave a knob, or cancel a capture or MIDI learn", window::backOut);
    }

    private Runnable inCompare(Runnable action) {
        return () -> {
            if (window.shows(View.COMPARE)) {
                action.run();
            }
        };
    }

    private Runnable unlessBlind(Runnable action) {
        return () -> {
            if (!session.comparison().isBlind()) {
                action.run();
            }
        };
    }
}
