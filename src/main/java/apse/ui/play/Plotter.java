package apse.ui.play;

import apse.app.Session;
import apse.app.slot.Prepared;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.ui.kit.Fx;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;

/** Keeps the plot of the room that is shown up to date, in the background. */
final class Plotter implements AutoCloseable {
    final Watched<Optional<PlotData>> plot = new Watched<>(Optional.empty());
    final ObjectProperty<Scale> scale = new SimpleObjectProperty<>(Scale.DECIBELS);
    final ObjectProperty<Zoom> zoom = new SimpleObjectProperty<>(Zoom.WHOLE);
    final BooleanProperty partitions = new SimpleBooleanProperty();

    private final Session session;
    private final Worker worker;
    private List<Object> zoomedOn = List.of();
    private List<Object> plotted = List.of();

    Plotter(Session session) {
        this.session = session;
        worker = new Worker("plot", session.notices());
        Fx.watchSlot(this::update, session);
        scale.addListener((property, old, now) -> update());
        zoom.addListener((property, old, now) -> update());
    }

    /** Whether the plot is still that of another room than the one that plays or is on its way. */
    boolean isOutdated() {
        return session.panel().slot().loading().get()
                || !plot.get()
                        .map(shown -> shown.prepared().recording())
                        .equals(session.panel().prepared().map(Prepared::recording));
    }

    private void update() {
        session.panel().prepared().ifPresentOrElse(this::update, this::clear);
    }

    /** For a second room whose file is missing. */
    private void clear() {
        plotted = List.of();
        worker.runNewest(() -> publish(Optional.empty()));
    }

    private void update(Prepared prepared) {
        List<Object> subject =
                List.of(prepared.recording(), prepared.patch().recipe().shape().reversed());
        if (!subject.equals(zoomedOn)) {
            zoomedOn = subject;
            zoom.set(Zoom.WHOLE);
        }
        Scale wanted = scale.get();
        Zoom view = zoom.get();
        List<Object> inputs = List.of(prepared, wanted == Scale.SPECTROGRAM, view);
        if (!inputs.equals(plotted)) {
            boolean turning = plotted.contains(view) && !isOutdated();
            plotted = inputs;
            worker.runNewest(() -> compute(prepared, wanted, view), turning ? PlotData.PACE : Duration.ZERO);
        }
    }

    private void compute(Prepared prepared, Scale wanted, Zoom view) {
        try {
            publish(Optional.of(PlotData.of(prepared, wanted, view, plot.get().orElse(null))));
        } catch (CancellationException gaveWay) {
            // The sound needed the workbench, perhaps for the other slot, so no new picture need follow by itself.
            Platform.runLater(() -> {
                plotted = List.of(view);
                update();
            });
        }
    }

    /** On the JavaFX thread, so that all who watch it change in the same frame. */
    private void publish(Optional<PlotData> next) {
        Platform.runLater(() -> plot.set(next));
    }

    @Override
    public void close() {
        worker.close();
    }
}
