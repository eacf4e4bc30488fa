package apse.ui;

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

/** Makes a part of the window take dropped files. */
final class Drops {
    private Drops() {}

    /** Returns the hint that shows while files are held over {@code target}, for the caller to put in {@code window}. */
    static Node accept(Node window, Node target, Consumer<List<Path>> open) {
        Label hint = named(label("Drop to play it", "drop-hint"), "drop-hint");
        hint.setMaxSize(Double.MAX_VALUE, Double.MAX_VALUE);
        hint.setMouseTransparent(true);
        hint.setVisible(false);
        target.setOnDragOver(event -> {
            if (event.getDragboard().hasFiles()) {
                event.acceptTransferModes(TransferMode.COPY);
                Node second = target.lookup("#add-room");
                boolean onSecond = second != null
                        && second.isVisible()
                        && second.localToScene(second.getBoundsInLocal())
                                .contains(event.getSceneX(), event.getSceneY());
                hint.setText(onSecond ? "Drop to add it as a second room" : "Drop to play it");
                hint.setVisible(true);
            }
        });
        target.setOnDragExited(event -> hint.setVisible(false));
        // A program that ends in the middle of a drag never says that the drag is over.
        window.addEventFilter(MouseEvent.MOUSE_MOVED, event -> hint.setVisible(false));
        window.addEventFilter(KeyEvent.KEY_RELEASED, event -> hint.setVisible(false));
        target.setOnDragDropped(event -> {
            hint.setVisible(false);
            List<File> files = Objects.requireNonNullElse(event.getDragboard().getFiles(), List.of());
            open.accept(files.stream().map(File::toPath).toList());
            event.setDropCompleted(!files.isEmpty());
        });
        return hint;
    }
}
