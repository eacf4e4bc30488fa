package apse.ui.kit;

import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.TransferMode;

/** Makes parts of the window take dropped files. One part may lie inside another. */
public final class FileDrops {
    private static final String HINT = "drop-hint";

    private FileDrops() {}

    /** The hint that shows while files are held over a target, for the caller to put on top in {@code window}. */
    public static Node hintFor(Node window) {
        Label hint = named(label("", HINT), HINT);
        hint.setMaxSize(Double.MAX_VALUE, Double.MAX_VALUE);
        hint.setMouseTransparent(true);
        hint.setVisible(false);
        // A program that ends in the middle of a drag never says that the drag is over.
        window.addEventFilter(MouseEvent.MOUSE_MOVED, event -> hint.setVisible(false));
        window.addEventFilter(KeyEvent.KEY_RELEASED, event -> hint.setVisible(false));
        return hint;
    }

    public static void accept(Node target, String hint, Consumer<List<Path>> open) {
        target.setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
                event.consume();
                showHint(target, hint);
            }
        });
        target.setOnDragExited(event -> showHint(target, ""));
        target.setOnDragDropped(event -> {
            showHint(target, "");
            List<File> files = Objects.requireNonNullElse(event.getDragboard().getFiles(), List.of());
            open.accept(files.stream().map(File::toPath).toList());
            event.setDropCompleted(!files.isEmpty());
            event.consume();
        });
    }

    private static void showHint(Node target, String text) {
        if (target.getScene() != null && target.getScene().lookup("#" + HINT) instanceof Label hint) {
            hint.setText(text);
            hint.setVisible(!text.isEmpty());
        }
    }
}
