package apse.app;

import apse.app.bench.Showdown;
import apse.app.state.Notices;
import apse.app.state.Watched;
import apse.app.state.Worker;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a showdown in the background, and lets its points and progress be watched. */
public final class ShowdownRun implements AutoCloseable {
    private final Showdown showdown;
    private final Worker worker;
    private final Watched<List<Showdown.Point>> points = new Watched<>(List.of());
    private final Watched<OptionalDouble> progress = new Watched<>(OptionalDouble.empty());
    private @Nullable Thread measuring;
    private boolean cancelled;

    public ShowdownRun(Showdown showdown, Notices notices) {
        this.showdown = showdown;
        worker = new Worker("showdown", notices);
    }

    public Watched<List<Showdown.Point>> points() {
        return points;
    }

    /** Present while it runs. */
    public Watched<OptionalDouble> progress() {
        return progress;
    }

    public synchronized void toggle() {
        if (progress.get().isPresent()) {
            cancel();
            return;
        }
        cancelled = false;
        points.set(List.of());
        progress.set(OptionalDouble.of(0));
        worker.run(this::measure);
    }

    /** Keeps what has been measured. */
    public synchronized void cancel() {
        cancelled = true;
        if (measuring != null) {
            measuring.interrupt();
        }
    }

    private void measure() {
        try {
            if (begin()) {
                showdown.run(
                        point -> points.update(old ->
                                Stream.concat(old.stream(), Stream.of(point)).toList()),
                        share -> progress.set(OptionalDouble.of(share)));
            }
        } catch (InterruptedException stopped) {
            // The interrupt was the cancellation, and has been served.
        } finally {
            end();
        }
    }

    private synchronized boolean begin() {
        measuring = Thread.currentThread();
        return !cancelled;
    }

    private synchronized void end() {
        measuring = null;
        progress.set(OptionalDouble.empty());
    }

    @Override
    public void close() {
        worker.close();
    }
}
