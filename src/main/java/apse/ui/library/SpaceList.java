package apse.ui.library;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;

import apse.app.Library;
import apse.app.Workspace;
import apse.app.slot.Slot;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.audiofile.AudioLocation;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import apse.ui.kit.Widgets;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The list of impulse responses, with search and favourites. Picking one plays it. */
final class SpaceList extends VBox implements AutoCloseable {
    private final Workspace workspace;
    private final Library library;
    private final FileDialogs dialogs;
    private final Worker worker;
    private final Watched<List<Row>> rows = new Watched<>(List.of());
    private final ListView<Row> list = named(growing(new ListView<>()), "library");
    private final TextField search = named(Widgets.noStop(growing(new TextField())), "search");
    private final BooleanProperty favouritesOnly = new SimpleBooleanProperty();
    private @Nullable AudioLocation playing;

    /** Where the arrow keys go on from. It passes a file that fails to load, which would otherwise block them. */
    private @Nullable AudioLocation cursor;

    SpaceList(Workspace workspace, FileDialogs dialogs) {
        this.workspace = workspace;
        this.dialogs = dialogs;
        library = workspace.library();
        worker = new Worker("search", workspace.session().notices());

        search.setPromptText("Search");
        search.setAccessibleText("Search the library");
        ToggleButton favourites =
                named(styled(toggle("", "Show favourites only", favouritesOnly), "icon-button"), "favourites");
        favourites.setGraphic(Icon.STAR.node());
        favourites.setAccessibleText("Show favourites only");
        list.setAccessibleText("Impulse responses");
        list.setCellFactory(view -> cell());
        list.setPlaceholder(prose("Nothing matches.", "muted"));
        Label scanning = named(label("", "loading"), "scanning");
        StackPane.setAlignment(scanning, Pos.BOTTOM_CENTER);
        scanning.setMouseTransparent(true);
        list.setMinHeight(0);
        Button open = button(
                "Open…", "Open an impulse response or a zip (Ctrl+O). You can also drop it on the window.", this::open);
        open.setGraphic(Icon.FILE.node());
        Button folder = button(
                "Folder…",
                "Add a folder of impulse responses",
                () -> dialogs.openFolder("Add a folder of impulse responses")
                        .ifPresent(path -> workspace.open(List.of(path))));
        folder.setGraphic(Icon.FOLDER.node());
        getStyleClass().addAll("column", "spaces");
        getChildren()
                .addAll(
                        styled(row(search, favourites), "tight"),
                        growing(new StackPane(list, scanning)),
                        styled(
                                Widgets.oneStop(row(
                                        named(open, "open"),
                                        folder,
                                        spacer(),
                                        iconButton(Icon.REFRESH, "Look for new and moved files", library::rescan))),
                                "tight",
                                "adding"));

        search.textProperty().addListener((property, old, now) -> filter());
        favouritesOnly.addListener((property, old, now) -> filter());
        Fx.watch(this::filter, library.roots(), library.favourites());
        Fx.watch(this::showRows, rows);
        Fx.watchSlot(this::followPlaying, workspace.session());
        Fx.watch(
                () -> {
                    OptionalInt files = library.filesScanned().get();
                    scanning.setVisible(files.orElse(0) > 0);
                    scanning.setText("Scanning… " + files.orElse(0) + " files");
                },
                library.filesScanned());
    }

    void open() {
        workspace.open(dialogs.openMany("Open an impulse response"));
    }

    void focusSearch() {
        search.requestFocus();
    }

    /** Plays the next response in the list, or with -1 the one before. */
    void step(int direction) {
        List<Row> items = list.getItems();
        int from = indexOf(cursor);
        int next = from < 0 && direction < 0 ? items.size() - 1 : from + direction;
        for (; next >= 0 && next < items.size(); next += direction) {
            if (items.get(next) instanceof Row.Impulse impulse) {
                play(impulse);
                return;
            }
        }
    }

    void toggleFavourite() {
        if (cursor != null) {
            library.toggleFavourite(cursor);
        }
    }

    private RowCell cell() {
        RowCell cell = new RowCell(workspace, dialogs);
        cell.setOnMouseClicked(event -> {
            if (event.getButton() == MouseButton.PRIMARY && cell.getItem() instanceof Row.Impulse impulse) {
                play(impulse);
            }
            selectCursor();
        });
        return cell;
    }

    private void play(Row.Impulse row) {
        workspace.play(row.entry().location());
        cursor = row.entry().location();
        selectCursor();
    }

    private void filter() {
        String query = search.getText();
        Row.Filter filter = favouritesOnly.get() ? Row.Filter.FAVOURITES : Row.Filter.ALL;
        worker.runNewest(() -> rows.set(Row.of(library, workspace.folders().bundled(), query, filter)));
    }

    private void showRows() {
        boolean wasListed = indexOf(cursor) >= 0;
        list.getItems().setAll(rows.get());
        if (wasListed) {
            list.getSelectionModel().clearAndSelect(indexOf(cursor));
        } else {
            selectCursor();
        }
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
            cursor = now;
            selectCursor();
        }
    }

    private void selectCursor() {
        int index = indexOf(cursor);
        list.getSelectionModel().clearAndSelect(index);
        if (index >= 0 && list.lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
            // Unlike the list's own scrollTo, this moves no further than it must.
            flow.scrollTo(index);
            // A row that was out of sight gets its true height only now.
            layout();
            flow.scrollTo(index);
            // The list only estimates the rows above it, and so may stop short.
            layout();
            Region row = flow.getVisibleCell(index);
            if (row != null) {
                flow.scrollPixels(Math.max(0, row.getLayoutY() + row.getHeight() - flow.getHeight()));
            }
        }
    }

    private int indexOf(@Nullable AudioLocation location) {
        List<Row> items = list.getItems();
        return IntStream.range(0, items.size())
                .filter(index -> items.get(index) instanceof Row.Impulse impulse
                        && impulse.entry().location().equals(location))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public void close() {
        worker.close();
    }
}
