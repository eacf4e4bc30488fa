package apse.ui.play;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Session;
import apse.app.slot.Playing;
import apse.engine.Engine;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import apse.ui.kit.LazyPane;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;

/** Says on the picture that the engine makes the reverb late, and offers the one that does not. */
final class LatencyWarning extends HBox {
    /** A reverb that is less late than this passes for pre-delay. */
    private static final double NOTABLE_SECONDS = 0.005;

    private final Label text = named(label(""), "late");

    private LatencyWarning(Session session) {
        text.setWrapText(true);
        Button mend = button(
                "Use " + Engine.NON_UNIFORM.title(),
                "This engine makes the reverb late. Non-uniform gives the same sound with no delay.",
                () -> session.panel().slot().edit(patch -> patch.withEngine(Engine.NON_UNIFORM)));
        getStyleClass().addAll("row", "latency-warning");
        getChildren().addAll(text, named(unshrinkable(styled(mend, "small")), "mend-late"));
        setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        setMinWidth(0);
        StackPane.setAlignment(this, Pos.TOP_CENTER);
        Fx.watchSlot(() -> text.setText("The reverb is " + Formats.time(latency(session)) + " late"), session);
    }

    static Node of(Session session) {
        LazyPane pane = new LazyPane(() -> new LatencyWarning(session));
        pane.setPickOnBounds(false);
        Fx.watchSlot(() -> pane.show(latency(session) > NOTABLE_SECONDS), session);
        return pane;
    }

    private static double latency(Session session) {
        return session.panel().slot().playing().get().map(Playing::latency).orElse(0.0);
    }
}
