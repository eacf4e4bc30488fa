package apse.ui.play;

import apse.app.slot.Playing;
import apse.app.slot.Slot;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.ui.kit.Fx;
import java.util.Optional;
import javafx.scene.Group;
import javafx.scene.layout.Region;

/** A small picture of one slot's response. */
public final class Thumbnail extends Region {
    private final Watched<Optional<PlotData>> plot = new Watched<>(Optional.empty());
    private final Group picture = new Group();
    private final Outlines outlines = new Outlines();

    /** The picture is worked out on {@code worker}, which must serve nothing else. */
    public Thumbnail(Slot slot, Worker worker) {
        picture.setManaged(false);
        picture.setCache(true);
        getChildren().add(picture);
        setMinSize(0, 0);
        setPrefSize(0, 0);
        Fx.watch(
                () -> worker.runNewest(
                        () -> plot.set(slot.prepared()
                                .get()
                                .map(prepared -> PlotData.of(
                                        prepared,
                                        Scale.DECIBELS,
                                        Zoom.WHOLE,
                                        plot.get().orElse(null)))),
                        PlotData.PACE),
                slot.prepared());
        Fx.watch(() -> draw(slot), plot, slot.playing());
        layoutBoundsProperty().addListener((property, old, now) -> draw(slot));
    }

    private void draw(Slot slot) {
        picture.setVisible(getWidth() > 0 && getHeight() > 0);
        plot.get().filter(any -> picture.isVisible()).ifPresent(shown -> {
            boolean roomy = getHeight() > 3 * Drawing.AXIS_HEIGHT;
            Drawing drawing = new Drawing(shown, outlines, getWidth(), getHeight() + (roomy ? 0 : Drawing.AXIS_HEIGHT));
            if (roomy) {
                drawing.timeAxis();
            }
            drawing.waveform(Scale.DECIBELS);
            slot.playing().get().filter(Playing::isCut).ifPresent(drawing::unplayedPart);
            drawing.showIn(picture);
        });
    }
}
