package apse.ui;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.withStyleSheet;

import apse.ui.kit.Icon;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A panel that covers the right of the view without stopping anything. */
final class Drawer extends VBox {
    private final Label title = label("", "title");
    private @Nullable ScrollPane scroller;

    Drawer() {
        setMinSize(0, 0);
        getStyleClass().addAll("column", "drawer");
        StackPane.setAlignment(this, Pos.TOP_RIGHT);
        close();
    }

    /** Opens with this content, or closes if it shows that already. */
    void toggle(String heading, Node node) {
        if (scroller == null) {
            scroller = growing(new ScrollPane());
            scroller.setFitToWidth(true);
            scroller.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
            withStyleSheet(this, "drawer.css");
            getChildren().addAll(row(title, spacer(), iconButton(Icon.CLOSE, "Close (Esc)", this::close)), scroller);
        }
        boolean open = !(isVisible() && node.equals(scroller.getContent()));
        title.setText(heading);
        scroller.setContent(node);
        scroller.setVvalue(0);
        show(this, open);
    }

    void close() {
        show(this, false);
    }
}
