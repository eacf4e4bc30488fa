package apse.ui.kit;

import apse.app.play.Transport;
import apse.device.stream.Threads;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Runs something on the JavaFX thread at an interval, while sound flows and the window is not minimised. A JavaFX
 * timeline would wake that thread sixty times a second whatever its interval, so the clock is a thread of our own.
 */
final class Poll {
    private static final ScheduledExecutorService CLOCK =
            Executors.newSingleThreadScheduledExecutor(task -> Threads.daemon("apse-window-clock", task));

    private final Runnable tick;
    private final int millis;
    private final Transport transport;
    private final ObservableValue<Boolean> inSight;
    private @Nullable ScheduledFuture<?> timer;

    Poll(Runnable tick, int millis, Transport transport, ObservableValue<Boolean> inSight) {
        this.tick = tick;
        this.millis = Math.max(1, millis / Fx.METER_MILLIS) * Fx.METER_MILLIS;
        this.transport = transport;
        this.inSight = inSight;
    }

    /** Whether the node is in a window that is open and not minimised. */
    static ObservableValue<Boolean> inSight(Node node) {
        return node.sceneProperty()
                .flatMap(Scene::windowProperty)
                .flatMap(window -> window instanceof Stage stage
                        ? stage.showingProperty().and(stage.iconifiedProperty().not())
                        : window.showingProperty())
                .orElse(false);
    }

    void start() {
        inSight.addListener((property, old, now) -> update());
        Fx.watch(this::update, transport.status());
    }

    private void update() {
        if (timer != null) {
            timer.cancel(false);
            timer = null;
        }
        if (transport.isRunning() && inSight.getValue()) {
            // In step with the meters, so that all polls share their repaints.
            long wait = millis - Math.floorMod(TimeUnit.NANOSECONDS.toMillis(System.nanoTime()), (long) millis);
            timer = CLOCK.scheduleAtFixedRate(Fx.coalesced(tick), wait, millis, TimeUnit.MILLISECONDS);
        }
        tick.run();
    }
}
