package apse.ui.library;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.segments;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.styled;

import apse.app.Workspace;
import apse.ui.kit.FileDialogs;
import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The left side of the window: the spaces that are in the library, or those that can be downloaded. */
public final class LibraryPanel extends VBox implements AutoCloseable {
    private enum Page {
        LIBRARY("Library"),
        GET_A_ROOM("Get a room");

        private final String title;

        Page(String title) {
            this.title = title;
        }
    }

    private final ObjectProperty<Page> page = new SimpleObjectProperty<>(Page.LIBRARY);
    private final SpaceList spaces;
    private @Nullable Node downloads;

    public LibraryPanel(Workspace workspace, FileDialogs dialogs) {
        spaces = growing(new SpaceList(workspace, dialogs));
        HBox pages = named(styled(segments(page, List.of(Page.values()), option -> option.title), "pages"), "pages");
        getStyleClass().addAll("column", "library");
        getChildren().addAll(pages, spaces);
        page.addListener((property, old, now) -> {
            if (downloads == null) {
                // Built when first asked for, so that the window opens sooner.
                downloads = growing(new RoomsPane(workspace));
                getChildren().add(downloads);
            }
            show(spaces, now == Page.LIBRARY);
            show(downloads, now == Page.GET_A_ROOM);
        });
    }

    public void open() {
        spaces.open();
    }

    public void focusSearch() {
        page.set(Page.LIBRARY);
        spaces.focusSearch();
    }

    /** Plays the next response in the list, or with -1 the one before. */
    public void step(int direction) {
        spaces.step(direction);
    }

    /** Shows or hides the takes of the space that plays. */
    public void setUnfolded(boolean open) {
        spaces.setUnfolded(open);
    }

    public void toggleFavourite() {
        spaces.toggleFavourite();
    }

    @Override
    public void close() {
        spaces.close();
    }
}
