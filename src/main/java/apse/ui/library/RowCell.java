package apse.ui.library;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.menuItem;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;

import apse.app.Library;
import apse.app.Workspace;
import apse.app.library.Entry;
import apse.app.state.Room;
import apse.audiofile.AudioLocation;
import apse.audiofile.FileProblems;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Formats;
import apse.ui.kit.Icon;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.ListCell;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Draws one {@link Row}. */
final class RowCell extends ListCell<Row> {
    private final Workspace workspace;
    private final Library library;
    private final FileDialogs dialogs;

    RowCell(Workspace workspace, FileDialogs dialogs) {
        this.workspace = workspace;
        library = workspace.library();
        this.dialogs = dialogs;
        // Without this a long name would widen the cell and bring a horizontal scroll bar.
        setPrefWidth(0);
    }

    @Override
    protected void updateItem(@Nullable Row row, boolean empty) {
        super.updateItem(row, empty);
        mark(this, "heading", row instanceof Row.Heading);
        setContextMenu(null);
        setAccessibleText(null);
        if (row instanceof Row.Heading heading) {
            setGraphic(row(label(heading.title(), "caption"), spacer()));
            setAccessibleText(heading.title());
            offerRemoval(heading.root());
        } else if (row instanceof Row.Impulse impulse) {
            setGraphic(impulse(impulse));
            setAccessibleText(impulse.name());
            offer(menuItem(
                    "Play as the second room",
                    () -> workspace.play(impulse.entry().location(), Room.SECOND)));
            offerRemoval(impulse.root());
        } else if (row instanceof Row.Missing missing) {
            setGraphic(missing(missing.root()));
            offerRemoval(missing.root());
        } else {
            setGraphic(null);
        }
    }

    private Node impulse(Row.Impulse row) {
        Entry entry = row.entry();
        Button star = styled(
                iconButton(
                        Icon.STAR,
                        row.favourite() ? "Remove from favourites" : "Add to favourites",
                        () -> library.toggleFavourite(entry.location())),
                "star");
        star.setFocusTraversable(false);
        mark(star, "lit", row.favourite());
        String details = Stream.of(
                        row.position(),
                        entry.type(),
                        Formats.time(entry.info().seconds()),
                        Formats.rate(entry.info().rate()))
                .filter(part -> !part.isBlank())
                .collect(Collectors.joining(" · "));
        return styled(
                row(
                        styled(
                                new VBox(
                                        explained(
                                                label(row.name(), "name"),
                                                FileProblems.printable(
                                                        entry.location().name())),
                                        label(details, "details")),
                                "lines"),
                        spacer(),
                        star),
                "tight");
    }

    private Node missing(Path root) {
        String name = AudioLocation.of(root).name();
        boolean wasFile = name.matches(".*\\.\\w{2,4}");
        Button locate = button("Locate…", "It was at " + root, () -> {
            String question = "Where is " + name + "?";
            (wasFile ? dialogs.open(question) : dialogs.openFolder(question))
                    .ifPresent(found -> workspace.locate(root, found));
        });
        return styled(row(label(name, "muted"), spacer(), styled(locate, "small")), "tight");
    }

    private void offerRemoval(@Nullable Path root) {
        if (root != null && getGraphic() instanceof HBox line) {
            String action = "Take " + AudioLocation.of(root).name() + " off the list";
            Button remove = styled(iconButton(Icon.CLOSE, action, () -> library.remove(root)), "remove");
            remove.setFocusTraversable(false);
            remove.managedProperty().bind(hoverProperty());
            remove.visibleProperty().bind(hoverProperty());
            line.getChildren().add(2, remove);
            offer(menuItem(action, () -> library.remove(root)));
        }
    }

    private void offer(MenuItem item) {
        if (getContextMenu() == null) {
            setContextMenu(new ContextMenu());
        }
        getContextMenu().getItems().add(item);
    }
}
