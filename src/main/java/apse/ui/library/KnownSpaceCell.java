package apse.ui.library;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.noStop;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.styled;

import apse.app.RoomDownloads;
import apse.app.Workspace;
import apse.app.download.Progress;
import apse.app.library.KnownSpace;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ProgressBar;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** One of Open AIR's spaces: on the server, on its way, or here. */
final class KnownSpaceCell extends ListCell<KnownSpace> {
    private final RoomDownloads downloads;
    private final Label name = label("", "name");
    private final Label details = label("", "details");
    private final ProgressBar bar = new ProgressBar(0);
    private final Node toGet = Icon.DOWNLOAD.node();
    private final Node toPlay = Icon.PLAY.node();
    private final StackPane sign = styled(new StackPane(toGet, toPlay), "sign");
    private final Button cancel;
    private final HBox line;

    KnownSpaceCell(Workspace workspace) {
        downloads = workspace.downloads();
        cancel = noStop(
                styled(button("Cancel", "Stop this download (Delete)", () -> downloads.cancel(getItem())), "small"));
        VBox lines = growing(styled(new VBox(name, details, bar), "lines"));
        lines.setMinWidth(0);
        line = styled(row(lines, sign, cancel), "tight");
        // Without this a long name would widen the cell and bring a horizontal scroll bar.
        setPrefWidth(0);
        setOnMouseClicked(event -> {
            // The second click of two may land on a row whose Cancel has just gone.
            if (!isEmpty() && event.getButton() == MouseButton.PRIMARY && event.getClickCount() == 1) {
                downloads.get(getItem());
            }
        });
        Fx.watch(this::render, downloads.kept(), downloads.underWay());
    }

    @Override
    protected void updateItem(@Nullable KnownSpace space, boolean empty) {
        super.updateItem(space, empty);
        setGraphic(space == null ? null : line);
        render();
    }

    private void render() {
        KnownSpace space = getItem();
        if (space == null) {
            setAccessibleText(null);
            return;
        }
        Progress progress = downloads.underWay().get().get(space);
        boolean kept = downloads.kept().get().contains(space);
        name.setText(space.title());
        details.setText(progress == null ? describe(space, kept) : describe(progress));
        bar.setProgress(progress == null ? 0 : progress.share());
        show(bar, progress != null);
        show(cancel, progress != null);
        show(sign, progress == null);
        toGet.setVisible(!kept);
        toPlay.setVisible(kept);
        mark(this, "kept", kept);
        setAccessibleText(space.title() + ", " + details.getText());
        explained(
                line,
                space.title() + " (" + describe(space, false) + "). Click to " + (kept ? "" : "download and ")
                        + "play it.");
    }

    private static String describe(KnownSpace space, boolean kept) {
        String size = space.megabytes() == 0 ? "" : space.megabytes() + " MB";
        return Stream.of(space.kind().word(), kept ? "in your library" : size, kept ? "" : space.place())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" · "));
    }

    private static String describe(Progress progress) {
        if (progress.bytes() == 0) {
            return "Waiting…";
        }
        String share = progress.share() > 0 ? (int) (100 * progress.share()) + " % · " : "";
        return share + String.format(Locale.ROOT, "%.1f MB", progress.bytes() / 1e6);
    }
}
