package apse.ui;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.spacer;

import apse.ui.kit.Icon;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** A panel that covers the right of the view without stopping anything. */
final class Drawer extends VBox {
    private final Label title = label("", "title");
    private final ScrollPane content = growing(new ScrollPane());

    Drawer() {
        content.setFitToWidth(true);
        content.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        setMinSize(0, 0);
        getStyleClass().addAll("column", "drawer");
        getChildren().addAll(row(title, spacer(), iconButton(Icon.CLOSE, "Close (Esc)", this::close)), content);
        StackPane.setAlignment(this, Pos.TOP_RIGHT);
        close();
    }

    /** Opens with this content, or closes if it shows that already. */
    void toggle(String heading, Node node) {
        boolean open = !(isVisible() && node.equals(content.getContent()));
        title.setText(heading);
        content.setContent(node);
        content.setVvalue(0);
        show(this, open);
    }

    void close() {
        show(this, false);
    }
}
