package apse.ui.stage;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.styled;

import java.util.List;
import javafx.beans.InvalidationListener;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;

/** A name, and a strip that is lit from the left. */
final class Bar extends HBox {
    private final Region lit = styled(new Region(), "lit");
    private final Pane strip = styled(growing(new Pane(lit)), "strip");
    private final DoubleProperty share = new SimpleDoubleProperty();

    Bar(String name) {
        // Not managed, so that a meter that moves lays nothing else out.
        lit.setManaged(false);
        InvalidationListener fit = changed -> lit.resize(Math.rint(share.get() * strip.getWidth()), strip.getHeight());
        List.of(share, strip.widthProperty(), strip.heightProperty()).forEach(value -> value.addListener(fit));
        getStyleClass().add("stage-bar");
        getChildren().addAll(label(name, "bar-name"), strip);
    }

    void light(double next) {
        share.set(Math.max(0, Math.min(1, next)));
    }

    Region strip() {
        return strip;
    }
}
