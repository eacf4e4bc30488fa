package apse.ui.kit;

import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;

/** Builds its content when it is first shown, so that the window opens sooner. It takes no room while it is hidden. */
public final class LazyPane extends StackPane {
    private final Supplier<Node> content;

    public LazyPane(Supplier<Node> content) {
        this.content = content;
        show(false);
    }

    public void show(boolean shown) {
        if (shown && getChildren().isEmpty()) {
            getChildren().add(content.get());
        }
        Widgets.show(this, shown);
    }
}
