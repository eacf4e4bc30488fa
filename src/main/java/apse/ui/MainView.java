package apse.ui;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Session;
import apse.app.Workspace;
import apse.device.stream.Threads;
import apse.ui.capture.CaptureView;
import apse.ui.compare.CompareView;
import apse.ui.compare.ShowdownView;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.FileDrops;
import apse.ui.kit.Fx;
import apse.ui.kit.LazyPane;
import apse.ui.kit.Widgets;
import apse.ui.library.LibraryPanel;
import apse.ui.midi.KeyPiano;
import apse.ui.panel.Banners;
import apse.ui.panel.Deck;
import apse.ui.panel.MeterBridge;
import apse.ui.panel.MorePanel;
import apse.ui.panel.PresetBar;
import apse.ui.panel.SettingsPanel;
import apse.ui.panel.StatusLine;
import apse.ui.panel.TopBar;
import apse.ui.play.PlayView;
import apse.ui.presets.SetListView;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/**
 * Puts the parts of the window together. Only the library and the view between the bars change size, and only with the
 * window, so nothing moves under the pointer. The whole of it takes drops.
 */
final class MainView extends StackPane implements AutoCloseable {
    /** Below either of these the style sheet tightens the layout, and from both of the next it loosens it. */
    private static final double USUAL_WIDTH = 1200;

    private static final double USUAL_HEIGHT = 660;
    /** Below this, the lines around the picture make way while More is open. */
    private static final double LOW_HEIGHT = 600;

    private static final double ROOMY_WIDTH = 1600;
    private static final double ROOMY_HEIGHT = 900;

    private final Workspace workspace;
    private final Session session;
    private final FileDialogs dialogs;
    private final ObjectProperty<View> view = new SimpleObjectProperty<>(View.PLAY);
    private final Map<View, Node> views = new EnumMap<>(View.class);
    private final StackPane centre = growing(new StackPane());
    private final List<Runnable> closers = new ArrayList<>();
    private final Drawer drawer = new Drawer();
    private final Shortcuts shortcuts = new Shortcuts();
    private final Questions questions;
    private final FullScreenStage fullScreenStage;
    private final KeyPiano piano;
    private final PresetBar presets;
    private final Banners banners;
    private final LazyPane more;
    private final VBox desk;
    private @Nullable Node settings;
    private @Nullable Node shortcutTable;

    MainView(Workspace workspace, FileDialogs dialogs) {
        this.workspace = workspace;
        this.dialogs = dialogs;
        session = workspace.session();
        LibraryPanel library = new LibraryPanel(workspace, dialogs);
        closeWith(library::close);
        presets = new PresetBar(session, dialogs);
        presets.onSearch(this::searchPresets);
        banners = new Banners(workspace, dialogs, this::toggleMessages);
        questions = new Questions(workspace, this::enterStage);

        fullScreenStage = new FullScreenStage(this, workspace);
        piano = new KeyPiano(session);
        more = new LazyPane(() -> new MorePanel(workspace, dialogs));
        Node history = ViewBar.undoAndRedo(session);
        centre.setMinSize(0, 0);
        centre.setPrefSize(0, 0);
        VBox middle = styled(
                new VBox(
                        styled(
                                row(
                                        ViewBar.tabs(view, this::show, this::enterStage),
                                        spacer(),
                                        history,
                                        oneStop(presets)),
                                "tab-row"),
                        centre),
                "middle");
        // The drawer covers the view alone, so that the meters, Bypass and Panic stay at hand.
        StackPane covered = growing(new StackPane(middle, drawer));
        covered.setMinSize(0, 0);
        covered.setPrefSize(0, 0);
        HBox body = growing(new HBox(unshrinkable(library), covered, unshrinkable(new MeterBridge(session))));
        body.setMinHeight(0);
        body.setPrefHeight(0);
        desk = new VBox(
                new TopBar(workspace, dialogs, this::toggleSettings, piano.button()),
                body,
                banners,
                more,
                new Deck(workspace),
                new StatusLine(workspace, this::toggleShortcuts));
        desk.setMinSize(0, 0);
        FileDrops.accept(desk, "Drop to play it", workspace::open);
        getChildren().addAll(desk, FileDrops.hintFor(this), questions);

        KeyBindings.bind(this, workspace, library, presets, piano);
        // A click on nothing leaves a knob, which gives the digits and arrows back to the shortcuts.
        desk.setOnMousePressed(event -> requestFocus());
        layoutBoundsProperty().addListener((property, old, now) -> markSize());
        view.addListener((property, old, now) -> showView());
        showView();
        follow(library, history);
    }

    private void follow(Node library, Node history) {
        // MIDI can start a comparison too.
        Fx.watch(
                () -> view.set(session.rack().comparing().get() ? View.COMPARE : view.get()),
                session.rack().comparing());
        Fx.watch(
                () -> Stream.of(library, presets, history)
                        .forEach(part -> part.setDisable(session.comparison().isBlind())),
                session.comparison().blind());
        Fx.watch(this::showMore, workspace.window());
    }

    /** More belongs to the Play view: it leads there, and {@link #showView} closes it on the way out. */
    private void showMore() {
        boolean open = workspace.window().get().more();
        if (open && !more.isVisible()) {
            show(View.PLAY);
        }
        more.show(open);
        markSize();
    }

    private void markSize() {
        mark(this, "compact", getWidth() < USUAL_WIDTH || getHeight() < USUAL_HEIGHT);
        mark(this, "cramped", getHeight() < LOW_HEIGHT && more.isVisible());
        mark(this, "roomy", getWidth() >= ROOMY_WIDTH && getHeight() >= ROOMY_HEIGHT);
    }

    Shortcuts shortcuts() {
        return shortcuts;
    }

    Questions questions() {
        return questions;
    }

    boolean shows(View wanted) {
        return view.get() == wanted;
    }

    void show(View wanted) {
        drawer.close();
        view.set(wanted);
    }

    private void searchPresets() {
        show(View.SET_LIST);
        if (centre.lookup(".set-list-view") instanceof SetListView setList) {
            // After the menu has closed and handed the focus back.
            Platform.runLater(setList::focusSearch);
        }
    }

    void enterStage() {
        fullScreenStage.enter();
    }

    /** Shows {@code page} in place of everything else. Until {@link #uncover}, it has all keys and drops are refused. */
    void cover(Node page) {
        getChildren().remove(0, getChildren().indexOf(desk));
        getChildren().add(0, page);
        Widgets.show(desk, false);
        shortcuts.suspend(true);
        // A view ends its work when it is left, be that a comparison, a capture or a showdown.
        centre.getChildren().clear();
        page.requestFocus();
    }

    void uncover() {
        getChildren().remove(0, getChildren().indexOf(desk));
        Widgets.show(desk, true);
        shortcuts.suspend(false);
        showView();
        requestFocus();
    }

    private void showView() {
        if (getScene() != null
                && Stream.iterate(getScene().getFocusOwner(), Objects::nonNull, Node::getParent)
                        .anyMatch(centre::equals)) {
            // Or it would fall to the first button, where Space starts the demo synth.
            requestFocus();
        }
        Node next = views.computeIfAbsent(view.get(), this::build);
        if (!centre.getChildren().contains(next)) {
            centre.getChildren().setAll(List.of(next));
        }
        if (!shows(View.PLAY)) {
            workspace.window().update(old -> old.withMore(false));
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
            case SET_LIST -> new SetListView(session, dialogs);
            case SHOWDOWN -> {
                ShowdownView showdown = new ShowdownView(workspace, dialogs);
                closeWith(showdown::close);
                yield showdown;
            }
        };
    }

    void toggleSettings() {
        if (settings == null) {
            settings = new SettingsPanel(workspace);
        }
        workspace.devices().refresh();
        drawer.toggle("Sound and MIDI", settings);
    }

    void toggleShortcuts() {
        if (shortcutTable == null) {
            shortcutTable = shortcuts.table();
        }
        drawer.toggle("Shortcuts", shortcutTable);
    }

    void toggleMessages() {
        drawer.toggle("Messages", banners.list());
    }

    void backOut() {
        drawer.close();
        questions.declineAll();
        workspace.capture().cancel();
        presets.cancel();
        session.midi().learning().set(Optional.empty());
        requestFocus();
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
