package apse.ui.library;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.menuItem;
import static apse.ui.kit.Widgets.noStop;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Library;
import apse.app.Workspace;
import apse.app.library.Entry;
import apse.app.library.ListedSpace;
import apse.app.library.RoomKind;
import apse.app.library.Traits;
import apse.app.state.Room;
import apse.audiofile.AudioLocation;
import apse.audiofile.FileProblems;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Formats;
import apse.ui.kit.Icon;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/**
 * Draws one {@link Row}. Its parts are made once and never leave it, so scrolling is smooth, and JavaFX never has to
 * style a part that has lost the window's colours.
 */
final class RowCell extends ListCell<Row> {
    private final Workspace workspace;
    private final Library library;
    private final RowSource source;
    private final FileDialogs dialogs;

    private final Label name = growing(label("", "name"));
    private final Button locate = styled(button("Locate…", "", this::locate), "small");
    private final Button remove = styled(iconButton(Icon.CLOSE, "", this::remove), "remove");
    private final Button star = styled(iconButton(Icon.STAR, "", this::toggleFavourite), "star");
    private final TailPicture picture = new TailPicture();
    private final Label time = unshrinkable(label("", "details", "time"));
    private final Label details = growing(label("", "details"));
    private final Button fold = styled(button("", "Show or hide its takes and layouts (→ and ←)", this::fold), "fold");
    private final HBox figures = styled(row(picture, time, details, fold), "tight", "figures");
    private final VBox lines = styled(new VBox(styled(row(name, locate, remove, star), "tight"), figures), "lines");

    RowCell(Workspace workspace, RowSource source, FileDialogs dialogs) {
        this.workspace = workspace;
        library = workspace.library();
        this.source = source;
        this.dialogs = dialogs;
        // Without this a long name would widen the cell and bring a horizontal scroll bar.
        setPrefWidth(0);
        setGraphic(lines);
        name.setMaxWidth(Double.MAX_VALUE);
        details.setMaxWidth(Double.MAX_VALUE);
        fold.setGraphic(Icon.DOWN.node());
        Stream.of(remove, star, fold).forEach(button -> noStop(button));
        hoverProperty().addListener((property, old, now) -> render());
        setOnContextMenuRequested(this::showMenu);
    }

    @Override
    protected void updateItem(@Nullable Row row, boolean empty) {
        super.updateItem(row, empty);
        render();
    }

    /** Also for when the analysis or the favourites have moved on. */
    void render() {
        Row row = getItem();
        lines.setVisible(row != null);
        mark(this, "heading", row instanceof Row.Heading || row instanceof Row.Missing);
        mark(this, "take", row instanceof Row.TakeRow);
        show(figures, row instanceof Row.Playable);
        show(locate, row instanceof Row.Missing);
        show(star, false);
        Path root = row == null ? null : row.root();
        show(remove, root != null && isHover());
        if (root != null && isHover()) {
            describe(remove, removal(root));
        }
        if (row instanceof Row.Playable playable) {
            render(playable);
        } else if (row instanceof Row.Heading heading) {
            name(heading.title(), heading.title(), heading.title());
        } else if (row instanceof Row.Missing missing) {
            String file =
                    FileProblems.printable(AudioLocation.of(missing.root()).name());
            name(file, file + ", missing", "It was at " + missing.root());
        } else {
            setAccessibleText(null);
        }
    }

    private void render(Row.Playable row) {
        ListedSpace space = row.match().space();
        Entry entry = row.take().entry();
        Traits traits = source.analysis().of(entry.location()).orElse(null);
        if (traits == null) {
            source.analysis().prefer(entry.location());
        }
        picture.show(traits);
        time.setText(traits == null ? "" : seconds(traits.seconds()));
        String rate = Formats.rate(entry.info().rate());
        String words = row instanceof Row.TakeRow ? rate : wordsFor(traits, space.kind());
        details.setText(traits == null || words.isEmpty() ? words : "· " + words);
        String title = row instanceof Row.TakeRow ? space.nameOf(row.take()) : space.title();
        name(
                title,
                String.join(" ", title, time.getText(), words),
                String.join(
                        " · ",
                        entry.type(),
                        rate,
                        FileProblems.printable(entry.location().toString())));

        int takes = row.match().takes().size();
        show(fold, row instanceof Row.SpaceRow && takes > 1);
        fold.setText(String.valueOf(takes));
        fold.setAccessibleText(takes + " takes");
        mark(fold, "unfolded", row instanceof Row.SpaceRow own && own.unfolded());

        boolean favourite = library.favourites().get().contains(entry.location());
        show(star, favourite || isHover());
        mark(star, "lit", favourite);
        describe(star, favourite ? "Remove from favourites (S)" : "Add to favourites (S)");
    }

    private void name(String shown, String spoken, String help) {
        name.setText(shown);
        setAccessibleText(spoken);
        explained(this, help);
    }

    private static void describe(Button button, String action) {
        explained(button, action).setAccessibleText(action);
    }

    /** Such as "dark church". */
    private static String wordsFor(@Nullable Traits traits, @Nullable RoomKind kind) {
        String brightness = traits == null || traits.brightness() == Traits.Brightness.NEUTRAL
                ? ""
                : traits.brightness().name().toLowerCase(Locale.ROOT);
        return (brightness + " " + (kind == null ? "" : kind.word())).strip();
    }

    /** Coarser than in the Play view: enough to choose by. */
    private static String seconds(double seconds) {
        return seconds < 0.1 ? Formats.time(seconds) : Math.round(10 * seconds) / 10.0 + " s";
    }

    private static String removal(Path root) {
        return "Take " + FileProblems.printable(AudioLocation.of(root).name()) + " off the list";
    }

    private void showMenu(ContextMenuEvent event) {
        ContextMenu menu = new ContextMenu();
        Path root = getItem() == null ? null : getItem().root();
        if (getItem() instanceof Row.Playable row) {
            menu.getItems().add(menuItem("Play as the second room", () -> workspace.play(row.location(), Room.SECOND)));
            root = row.take().root();
        }
        if (root != null) {
            Path removed = root;
            menu.getItems().add(menuItem(removal(root), () -> library.remove(removed)));
        }
        // Owned by the window, so that any click closes it, even one on this cell.
        menu.show(getScene().getWindow(), event.getScreenX(), event.getScreenY());
    }

    private void fold() {
        if (getItem() instanceof Row.SpaceRow row) {
            source.setUnfolded(row.match().space(), !row.unfolded());
        }
    }

    private void toggleFavourite() {
        if (getItem() instanceof Row.Playable row) {
            library.toggleFavourite(row.location());
        }
    }

    private void remove() {
        Path root = getItem().root();
        if (root != null) {
            library.remove(root);
        }
    }

    private void locate() {
        if (getItem() instanceof Row.Missing missing) {
            String file = AudioLocation.of(missing.root()).name();
            String question = "Where is " + file + "?";
            (file.matches(".*\\.\\w{2,4}") ? dialogs.open(question) : dialogs.openFolder(question))
                    .ifPresent(found -> workspace.locate(missing.root(), found));
        }
    }
}
