package apse.ui.library;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.column;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;

import apse.app.Library;
import apse.app.Workspace;
import apse.app.library.Query;
import apse.app.slot.Slot;
import apse.audiofile.AudioLocation;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** The spaces that are in the library. Picking one plays it. */
final class SpaceList extends VBox implements AutoCloseable {
    /** Fewer are measured before one could read of it. */
    private static final int NOTABLE_FILES = 25;

    private final Workspace workspace;
    private final Library library;
    private final FileDialogs dialogs;
    private final QueryBar queryBar = new QueryBar(this::playFound);
    private final RowSource source;
    private final ListView<Row> list = named(growing(new ListView<>()), "library");
    private final Label progress = named(label("", "muted"), "scanning");
    private final ObservableValue<Boolean> windowShows = sceneProperty()
            .flatMap(Scene::windowProperty)
            .flatMap(Window::showingProperty)
            .orElse(false);
    private final Query firstQuery = queryBar.query().get();
    private Query shownQuery = firstQuery;
    private @Nullable AudioLocation playing;

    /** Where the arrow keys go on from. It passes a file that fails to load, which would otherwise block them. */
    private @Nullable AudioLocation cursor;

    SpaceList(Workspace workspace, FileDialogs dialogs) {
        this.workspace = workspace;
        this.dialogs = dialogs;
        library = workspace.library();
        source = new RowSource(workspace, queryBar.query());

        list.setAccessibleText("Spaces");
        list.setCellFactory(view -> cell());
        list.setPlaceholder(styled(
                column(prose("Nothing matches.", "muted"), styled(button("Show all", "", queryBar::clear), "small")),
                "nothing"));
        list.setMinHeight(0);
        StackPane.setAlignment(progress, Pos.BOTTOM_CENTER);
        progress.setMouseTransparent(true);
        getStyleClass().addAll("column", "spaces");
        getChildren().addAll(queryBar, growing(new StackPane(list, progress)), addingButtons());

        Fx.watch(this::showRows, source.answer());
        Fx.watch(this::renderCells, source.analysis().progress(), library.favourites());
        Fx.watch(this::showProgress, source.analysis().progress(), library.filesScanned());
        Fx.watchSlot(this::followPlaying, workspace.session());
        Runnable noteSight = () -> source.setInSight(
                windowShows.getValue() && !workspace.window().get().stage());
        windowShows.addListener((property, old, now) -> noteSight.run());
        Fx.watch(noteSight, workspace.window());
    }

    private Node addingButtons() {
        Button open = button(
                "Open…", "Open an impulse response or a zip (Ctrl+O). You can also drop it on the window.", this::open);
        open.setGraphic(Icon.FILE.node());
        Button folder = button(
                "Folder…",
                "Add a folder of impulse responses",
                () -> dialogs.openFolder("Add a folder of impulse responses")
                        .ifPresent(path -> workspace.open(List.of(path))));
        folder.setGraphic(Icon.FOLDER.node());
        Button rescan = iconButton(Icon.REFRESH, "Look for new and moved files", library::rescan);
        return styled(oneStop(row(named(open, "open"), folder, spacer(), rescan)), "tight", "adding");
    }

    void open() {
        workspace.open(dialogs.openMany("Open an impulse response"));
    }

    void focusSearch() {
        queryBar.focusSearch();
    }

    /** Plays the next space or take in the list, or with -1 the one before. */
    void step(int direction) {
        List<Row> items = list.getItems();
        int from = indexOf(cursor);
        int next = from < 0 && direction < 0 ? items.size() - 1 : from + direction;
        for (; next >= 0 && next < items.size(); next += direction) {
            if (items.get(next) instanceof Row.Playable row && row.standsFor(row.location())) {
                play(row);
                return;
            }
        }
    }

    /** Shows or hides the takes of the space that plays. */
    void setUnfolded(boolean open) {
        if (list.getSelectionModel().getSelectedItem() instanceof Row.Playable row) {
            source.setUnfolded(row.match().space(), open);
        }
    }

    void toggleFavourite() {
        if (cursor != null) {
            library.toggleFavourite(cursor);
        }
    }

    /** Leaves the search field, so that the letters are shortcuts again. */
    private void playFound() {
        if (indexOf(cursor) < 0) {
            step(1);
        }
        list.requestFocus();
    }

    private RowCell cell() {
        RowCell cell = new RowCell(workspace, source, dialogs);
        cell.setOnMouseClicked(event -> {
            if (event.getButton() == MouseButton.PRIMARY && cell.getItem() instanceof Row.Playable row) {
                workspace.play(row.location());
                cursor = row.location();
            }
            // The list stays where it is under the pointer.
            list.getSelectionModel().clearAndSelect(indexOf(cursor));
        });
        return cell;
    }

    private void play(Row.Playable row) {
        workspace.play(row.location());
        cursor = row.location();
        revealCursor();
    }

    private void showRows() {
        RowSource.Answer answer = source.answer().get();
        boolean asked = !answer.query().equals(shownQuery);
        boolean wasListed = indexOf(cursor) >= 0;
        shownQuery = answer.query();
        if (asked) {
            list.scrollTo(0);
        }
        // Before the first scan there are no rows either, though nothing has been asked for.
        list.getPlaceholder().setVisible(!answer.query().equals(firstQuery));
        list.getItems().setAll(answer.rows());
        list.getSelectionModel().clearAndSelect(indexOf(cursor));
        if (!asked && !wasListed) {
            revealCursor();
        }
    }

    private void renderCells() {
        for (Node node : list.lookupAll(".list-cell")) {
            if (node instanceof RowCell cell) {
                cell.render();
            }
        }
    }

    private void showProgress() {
        int scanned = library.filesScanned().get().orElse(0);
        int left = source.analysis().progress().get().filesLeft();
        progress.setVisible(scanned > 0 || left >= NOTABLE_FILES);
        progress.setText(
                scanned > 0
                        ? String.format(Locale.ROOT, "Scanning… %,d files", scanned)
                        : String.format(Locale.ROOT, "Measuring… %,d to go", left));
    }

    private void followPlaying() {
        Slot slot = workspace.session().panel().slot();
        AudioLocation now = workspace
                .session()
                .panel()
                .prepared()
                .map(prepared -> prepared.patch().impulse())
                .orElse(null);
        if (!slot.loading().get() && !Objects.equals(now, playing)) {
            playing = now;
            if (!Objects.equals(now, cursor)) {
                cursor = now;
                revealCursor();
            }
        }
    }

    private void revealCursor() {
        int index = indexOf(cursor);
        list.getSelectionModel().clearAndSelect(index);
        if (index >= 0 && list.lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
            // The flow learns of new rows only as it is laid out.
            layout();
            // Unlike the list's own scrollTo, this moves no further than it must.
            flow.scrollTo(index);
        }
    }

    private int indexOf(@Nullable AudioLocation location) {
        List<Row> items = list.getItems();
        return IntStream.range(0, items.size())
                .filter(index -> items.get(index).standsFor(location))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public void close() {
        source.close();
    }
}
