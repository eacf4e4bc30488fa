package apse.ui.play;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.named;

import apse.app.state.Watched;
import apse.ui.kit.Fx;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;

/** Zooms the picture towards the response's beginning, where the direct sound and the first reflections are. */
final class ZoomButtons extends HBox {
    private static final double STEP = 3;

    private final Watched<Optional<PlotData>> plot;
    private final ObjectProperty<Zoom> zoom;

    ZoomButtons(Watched<Optional<PlotData>> plot, ObjectProperty<Zoom> zoom) {
        this.plot = plot;
        this.zoom = zoom;
        Button out = named(
                button("−", "Zoom out. A double click on the picture shows all of it", () -> zoomBy(1 / STEP)),
                "zoom-out");
        Button in = named(
                button("+", "Zoom in. You can also scroll over the picture, and drag it sideways", () -> zoomBy(STEP)),
                "zoom-in");
        out.setAccessibleText("Zoom out");
        in.setAccessibleText("Zoom in");
        getStyleClass().addAll("segments", "zoom");
        getChildren().addAll(out, in);
        Fx.watch(() -> setDisable(plot.get().isEmpty()), plot);
    }

    private void zoomBy(double times) {
        plot.get().map(PlotData::timeline).ifPresent(timeline -> {
            Zoom now = zoom.get().within(timeline.drawnSeconds());
            Zoom next = now.closer(times, timeline.reversed() ? 1 : 0, timeline.drawnSeconds());
            // A long pre-delay would fill the view with silence.
            double late = next.positionOf(timeline.preDelay());
            zoom.set(!timeline.reversed() && late > 0.5 ? next.moved(late - 0.1, timeline.drawnSeconds()) : next);
        });
    }
}
