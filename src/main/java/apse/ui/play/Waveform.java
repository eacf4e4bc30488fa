package apse.ui.play;

import apse.app.Session;
import apse.app.slot.Playing;
import apse.app.state.Control;
import apse.app.state.Room;
import apse.app.state.Watched;
import apse.impulse.tail.RoomFacts;
import apse.ui.kit.Fx;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.scene.AccessibleRole;
import javafx.scene.Group;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** The picture of the selected slot's response, with the start and end handles. It zooms under the wheel. */
final class Waveform extends Region {
    /** A wheel's notch is about 40 pixels. */
    private static final double SCROLLED_PIXELS_TO_DOUBLE = 80;

    /** Within so many pixels of an edge, a zoom keeps that edge in view. */
    private static final double EDGE = 20;

    private final Session session;
    private final Plotter plotter;
    private final Watched<Optional<PlotData>> plot;
    private final ObjectProperty<Scale> scale;
    private final ObjectProperty<Zoom> zoom;
    private final BooleanProperty partitions;
    private final Group picture = new Group();
    private final Outlines outlines = new Outlines();
    private final CutHandle start;
    private final CutHandle end;
    private List<Object> drawn = List.of();
    private @Nullable PlotData latest;
    private double draggedFrom;

    Waveform(Session session, Plotter plotter) {
        this.session = session;
        this.plotter = plotter;
        plot = plotter.plot;
        scale = plotter.scale;
        zoom = plotter.zoom;
        partitions = plotter.partitions;
        setId("waveform");
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        setAccessibleText("Picture of the impulse response");
        picture.setManaged(false);
        picture.setMouseTransparent(true);
        // Meters repaint many times a second, and must not make the picture be drawn again.
        picture.setCache(true);
        start = handle(Control.START_TIME);
        end = handle(Control.END_TIME);
        getChildren().addAll(picture, start, end, start.value(), end.value());
        followThePointer();
        Fx.watch(
                () -> {
                    latest = plot.get().orElse(null);
                    requestLayout();
                },
                plot);
        Fx.watchSlot(this::requestLayout, session);
        scale.addListener((property, old, now) -> requestLayout());
        partitions.addListener((property, old, now) -> requestLayout());
    }

    private CutHandle handle(Control control) {
        CutHandle handle = new CutHandle(control, session);
        handle.setOnMouseDragged(event -> {
            double position = sceneToLocal(event.getSceneX(), 0).getX() / plotWidth();
            plot.get().ifPresent(shown -> handle.dragTo(position, shown));
            event.consume();
        });
        return handle;
    }

    private void followThePointer() {
        setOnScroll(event -> plot.get().ifPresent(shown -> {
            double seconds = shown.timeline().drawnSeconds();
            double times = Math.pow(2, event.getDeltaY() / SCROLLED_PIXELS_TO_DOUBLE);
            zoom.set(zoom.get()
                    .closer(times, Math.max(0, Math.min(1, (event.getX() - EDGE) / (plotWidth() - 2 * EDGE))), seconds)
                    .moved(-event.getDeltaX() / plotWidth(), seconds));
        }));
        setOnMousePressed(event -> draggedFrom = event.getX());
        setOnMouseDragged(event -> plot.get().ifPresent(shown -> {
            zoom.set(zoom.get()
                    .moved(
                            (draggedFrom - event.getX()) / plotWidth(),
                            shown.timeline().drawnSeconds()));
            draggedFrom = event.getX();
        }));
        setOnMouseClicked(event -> {
            if (equals(event.getTarget()) && event.getClickCount() == 2 && event.getButton() == MouseButton.PRIMARY) {
                zoom.set(Zoom.WHOLE);
            }
        });
    }

    private double plotWidth() {
        return getWidth() - Drawing.MARGIN;
    }

    @Override
    protected double computePrefHeight(double width) {
        return 0;
    }

    @Override
    protected void layoutChildren() {
        PlotData shown = latest;
        picture.setVisible(shown != null);
        start.setVisible(shown != null);
        end.setVisible(shown != null);
        if (shown == null || plotWidth() <= 0 || getHeight() <= Drawing.AXIS_HEIGHT) {
            return;
        }
        double startX = start.place(shown, plotWidth(), getHeight() - Drawing.AXIS_HEIGHT);
        double endX = end.place(shown, plotWidth(), getHeight() - Drawing.AXIS_HEIGHT);
        start.placeValue(startX, endX, plotWidth());
        end.placeValue(endX, startX, plotWidth());
        if (plotter.isOutdated() && drawn.containsAll(List.of(shown, getWidth(), getHeight()))) {
            // What the slot says now is about the next room.
            return;
        }
        Optional<Playing> playing = session.panel()
                .slot()
                .playing()
                .get()
                .filter(now -> session.panel().room() == Room.FIRST && (now.isCut() || partitions.get()));
        Optional<RoomFacts> room = session.panel().facts().filter(RoomFacts::hasParts);
        List<Object> inputs = List.of(shown, playing, room, scale.get(), partitions.get(), getWidth(), getHeight());
        if (!inputs.equals(drawn)) {
            drawn = inputs;
            draw(shown, playing, room);
        }
    }

    private void draw(PlotData shown, Optional<Playing> playing, Optional<RoomFacts> room) {
        Drawing drawing = new Drawing(shown, outlines, getWidth(), getHeight());
        drawing.timeAxis();
        if (scale.get() == Scale.SPECTROGRAM && shown.spectrogram() != null) {
            drawing.spectrogram(shown.spectrogram());
        } else {
            drawing.waveform(scale.get());
        }
        room.ifPresent(drawing::parts);
        playing.filter(Playing::isCut).ifPresent(drawing::unplayedPart);
        playing.filter(any -> partitions.get()).ifPresent(drawing::partitions);
        drawing.showIn(picture);
    }
}
