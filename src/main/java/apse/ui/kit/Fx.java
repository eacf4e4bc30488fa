package apse.ui.kit;

import apse.app.Session;
import apse.app.play.Transport;
import apse.app.slot.Slot;
import apse.app.state.Side;
import apse.app.state.Watched;
import apse.impulse.analysis.CollectionGate;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.ConditionalFeature;
import javafx.application.Platform;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/** Carries changes from other threads to the JavaFX thread. */
public final class Fx {
    /**
     * How often a meter is drawn. Without a graphics card JavaFX copies the whole window for each change, however
     * small, so it is then less often. A meter holds its peak between readings, and misses none.
     */
    public static final int METER_MILLIS = Platform.isSupported(ConditionalFeature.SCENE3D) ? 50 : 200;

    private static final Queue<Runnable> DUE = new ConcurrentLinkedQueue<>();
    private static final AtomicBoolean HANDED_OVER = new AtomicBoolean();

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

    /** Gives {@code render} a value of that slot now, and again only when it has changed. */
    static <T> void watchSlot(Supplier<T> value, Consumer<T> render, Session session) {
        AtomicReference<@Nullable T> shown = new AtomicReference<>();
        watchSlot(
                () -> {
                    T now = value.get();
                    if (!Objects.equals(shown.getAndSet(now), now)) {
                        render.accept(now);
                    }
                },
                session);
    }

    /** Runs {@code tick} at this interval while sound flows, and once when it stops. An idle window has no timer. */
    public static void poll(Runnable tick, int millis, Transport transport) {
        new Poll(tick, millis, transport, new SimpleBooleanProperty(true)).start();
    }

    /** The same, but only while {@code node} can be seen. A minimised window has no timer either. */
    public static void poll(Node node, Runnable tick, int millis, Transport transport) {
        Runnable ifSeen = () -> {
            // Without a graphics card, drawing a frame can hold up a pause of the collector for two milliseconds.
            if ((isSeen(node) && !CollectionGate.isClosed()) || !transport.isRunning()) {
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
        Runnable run = () -> {
            due.set(false);
            render.run();
        };
        return () -> {
            if (!due.getAndSet(true)) {
                DUE.add(run);
                handOver();
            }
        };
    }

    /** Each hand-over wakes two threads, and one turn of a knob concerns dozens of controls, so they share one. */
    private static void handOver() {
        if (!HANDED_OVER.getAndSet(true)) {
            Platform.runLater(Fx::runDue);
        }
    }

    private static void runDue() {
        HANDED_OVER.set(false);
        try {
            for (int left = DUE.size(); left > 0 && !DUE.isEmpty(); left--) {
                DUE.remove().run();
            }
        } finally {
            // One that fails must not hold up the others.
            if (!DUE.isEmpty()) {
                handOver();
            }
        }
    }
}
