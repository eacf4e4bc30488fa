package apse.ui.kit;

import apse.app.Session;
import apse.app.play.Transport;
import apse.app.slot.Slot;
import apse.app.state.Side;
import apse.app.state.Watched;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import javafx.application.ConditionalFeature;
import javafx.application.Platform;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;

/** Carries changes from other threads to the JavaFX thread. */
public final class Fx {
    /**
     * How often a meter is drawn. Without a graphics card JavaFX copies the whole window for each change, however
     * small, so it is then less often. A meter holds its peak between readings, and misses none.
     */
    public static final int METER_MILLIS = Platform.isSupported(ConditionalFeature.SCENE3D) ? 50 : 200;

    private Fx() {}

    /** Runs {@code render} now, and again on the JavaFX thread after any of the values changes. */
    public static void watch(Runnable render, Watched<?>... values) {
        Runnable later = coalesced(render);
        for (Watched<?> value : values) {
            value.watch(later);
        }
        render.run();
    }

    /** The same, for a view of the slot that the controls act on, whichever that is. */
    public static void watchSlot(Runnable render, Session session) {
        Runnable later = coalesced(render);
        session.panel().watch(later);
        for (Side side : Side.values()) {
            Slot slot = session.rack().slot(side);
            List.of(slot.prepared(), slot.playing(), slot.loading(), slot.canUndo(), slot.canRedo())
                    .forEach(value -> value.watch(later));
        }
        render.run();
    }

    /** Runs {@code tick} at this interval while sound flows, and once when it stops. An idle window has no timer. */
    public static void poll(Runnable tick, int millis, Transport transport) {
        new Poll(tick, millis, transport, new SimpleBooleanProperty(true)).start();
    }

    /** The same, but only while {@code node} can be seen. A minimised window has no timer either. */
    public static void poll(Node node, Runnable tick, int millis, Transport transport) {
        Runnable ifSeen = () -> {
            if (isSeen(node) || !transport.isRunning()) {
                tick.run();
            }
        };
        new Poll(ifSeen, millis, transport, Poll.inSight(node)).start();
    }

    private static boolean isSeen(Node node) {
        return node.getScene() != null
                && Stream.iterate(node, Objects::nonNull, Node::getParent).allMatch(Node::isVisible);
    }

    /** A burst of calls from any thread gives one run on the JavaFX thread. */
    static Runnable coalesced(Runnable render) {
        AtomicBoolean due = new AtomicBoolean();
        return () -> {
            if (!due.getAndSet(true)) {
                Platform.runLater(() -> {
                    due.set(false);
                    render.run();
                });
            }
        };
    }
}
