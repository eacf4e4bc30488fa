package apse.ui;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.segments;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.play.BlindTest;
import apse.app.play.Comparison;
import apse.app.play.Feed;
import apse.app.play.Panel;
import apse.app.state.Control;
import apse.app.state.Side;
import apse.device.stream.Threads;
import apse.engine.Engine;
import apse.ui.capture.CaptureView;
import apse.ui.compare.CompareView;
import apse.ui.compare.ShowdownView;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.library.LibraryPanel;
import apse.ui.panel.Banners;
import apse.ui.panel.Deck;
import apse.ui.panel.MeterBridge;
import apse.ui.panel.PresetBar;
import apse.ui.panel.SettingsPanel;
import apse.ui.panel.StatusLine;
import apse.ui.panel.TopBar;
import apse.ui.play.PlayView;
import java.io.File;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Puts the parts of the window together. The whole of it takes drops. */
final class MainView extends StackPane implements AutoCloseable {
    private enum View {
        PLAY("Play"),
        COMPARE("Compare"),
        CAPTURE("Capture"),
        SHOWDOWN("Showdown");

        final String title;

        View(String title) {
            this.title = title;
        }
    }

    private final Workspace workspace;
    private final Session session;
    private final FileDialogs dialogs;
    private final ObjectProperty<View> view = new SimpleObjectProperty<>(View.PLAY);
    private final Map<View, Node> views = new EnumMap<>(View.class);
    private final StackPane centre = growing(new StackPane());
    private final List<Runnable> closers = new ArrayList<>();
    private final Drawer drawer = new Drawer();
    private final Shortcuts shortcuts = new Shortcuts();
    private final LibraryPanel library;
    private final PresetBar presets;
    private @Nullable Node settings;
    private @Nullable Node shortcutTable;

    MainView(Workspace workspace, FileDialogs dialogs) {
        this.workspace = workspace;
        this.dialogs = dialogs;
        session = workspace.session();
        library = new LibraryPanel(workspace, dialogs);
        closeWith(library::close);
        presets = new PresetBar(session, dialogs);

        centre.setMinSize(0, 0);
        centre.setPrefSize(0, 0);
        HBox tabs = named(styled(segments(view, List.of(View.values()), option -> option.title), "tabs"), "views");
        VBox middle = styled(new VBox(row(tabs, spacer(), presets), centre, new Banners(workspace, dialogs)), "middle");
        middle.setPrefWidth(0);
        BorderPane stage = new BorderPane(middle, null, new MeterBridge(session), new Deck(workspace), null);
        Label dropHint = named(label("Drop to play it", "drop-hint"), "drop-hint");
        dropHint.setMaxSize(Double.MAX_VALUE, Double.MAX_VALUE);
        dropHint.setMouseTransparent(true);
        dropHint.setVisible(false);
        getChildren()
                .addAll(
                        new BorderPane(
                                new StackPane(stage, drawer),
                                new TopBar(workspace, dialogs, this::toggleSettings),
                                null,
                                new StatusLine(session, this::toggleShortcuts),
                                library),
                        dropHint);

        acceptDrops(dropHint);
        bindKeys();
        view.addListener((property, old, now) -> showView());
        showView();
        // MIDI can start a comparison too.
        Fx.watch(
                () -> view.set(session.rack().comparing().get() ? View.COMPARE : view.get()),
                session.rack().comparing());
        Fx.watch(
                () -> Stream.of(library, presets)
                        .forEach(part -> part.setDisable(session.comparison().isBlind())),
                session.comparison().blind());
    }

    Shortcuts shortcuts() {
        return shortcuts;
    }

    private void showView() {
        centre.getChildren().setAll(List.of(views.computeIfAbsent(view.get(), this::build)));
        if (view.get() == View.COMPARE) {
            session.comparison().open();
        } else {
            session.comparison().close();
        }
    }

    /** Views are built when first shown, so that the window opens sooner. */
    private Node build(View wanted) {
        return switch (wanted) {
            case PLAY -> {
                PlayView play = new PlayView(workspace, dialogs);
                closeWith(play::close);
                yield play;
            }
            case COMPARE -> {
                CompareView compare = new CompareView(session);
                closeWith(compare::close);
                yield compare;
            }
            case CAPTURE -> new CaptureView(workspace);
            case SHOWDOWN -> {
                ShowdownView showdown = new ShowdownView(workspace, dialogs);
                closeWith(showdown::close);
                yield showdown;
            }
        };
    }

    private void toggleSettings() {
        if (settings == null) {
            settings = new SettingsPanel(workspace);
        }
        workspace.devices().refresh();
        drawer.toggle("Sound and MIDI", settings);
    }

    private void toggleShortcuts() {
        if (shortcutTable == null) {
            shortcutTable = shortcuts.table();
        }
        drawer.toggle("Shortcuts", shortcutTable);
    }

    private void acceptDrops(Node hint) {
        setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
                hint.setVisible(true);
            }
        });
        setOnDragExited(event -> hint.setVisible(false));
        setOnDragDropped(event -> {
            hint.setVisible(false);
            List<File> files = Objects.requireNonNullElse(event.getDragboard().getFiles(), List.of());
            workspace.open(files.stream().map(File::toPath).toList());
            event.setDropCompleted(!files.isEmpty());
        });
    }

    private void bindKeys() {
        Panel panel = session.panel();
        Comparison comparison = session.comparison();
        shortcuts
                .add("L", "Go live, or stop", () -> session.sources().toggle(Feed.INPUT))
                .add("D", "Demo synth", () -> session.sources().toggle(Feed.DEMO))
                .add("P", "Panic: silence every tail", workspace::panic)
                .add("R", "Record the output", workspace.recorder()::toggle)
                .add("0", "Bypass", () -> panel.toggle(Control.BYPASS))
                .list("1 – 4", "Choose the engine")
                .list("↑  ↓", "Step through the library")
                .bind("Up", unlessBlind(() -> library.step(-1)))
                .bind("Down", unlessBlind(() -> library.step(1)))
                .add("S", "Star the response as a favourite", library::toggleFavourite)
                .add("F", "Compare: flip between A and B", whileComparing(comparison::flip))
                .list("A  B  X", "Compare: hear that slot")
                .bind("A", whileComparing(() -> comparison.select(Side.A)))
                .bind("B", whileComparing(() -> comparison.select(Side.B)))
                .bind("X", () -> comparison.hear(BlindTest.Sample.X))
                .add(
                        "N",
                        "Compare: hear A − B",
                        () -> comparison.hearDifference(!comparison.difference().get()))
                .add("Shortcut+O", "Open an impulse response", library::open)
                .add("Shortcut+F", "Search the library", library::focusSearch)
                .add("Shortcut+S", "Save a preset", unlessBlind(presets::save))
                .add("Shortcut+Z", "Undo a change of shape", () -> panel.slot().undo())
                .list("←  →", "Turn the focused knob; Page Up and Down go faster")
                .list("Delete", "Reset the focused knob, as a double click does")
                .add("F1", "This list", this::toggleShortcuts)
                .add("Esc", "Close a panel; cancel a capture or MIDI learn", this::backOut);
        for (Engine engine : Engine.values()) {
            Runnable choose = unlessBlind(() -> panel.slot().edit(patch -> patch.withEngine(engine)));
            shortcuts
                    .bind(String.valueOf(engine.ordinal() + 1), choose)
                    .bind("Numpad " + (engine.ordinal() + 1), choose);
        }
    }

    private void backOut() {
        drawer.close();
        workspace.capture().cancel();
        presets.cancel();
        session.midi().learning().set(Optional.empty());
        requestFocus();
    }

    private Runnable whileComparing(Runnable action) {
        return () -> {
            if (view.get() == View.COMPARE) {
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

    /** {@code closer} may block, and must leave the nodes alone. */
    void closeWith(Runnable closer) {
        closers.add(closer);
    }

    /** Returns at once: a part may have to wait for its worker, and the window must not. */
    @Override
    public void close() {
        closers.forEach(closer -> Threads.daemon("apse-closing", closer).start());
    }
}
