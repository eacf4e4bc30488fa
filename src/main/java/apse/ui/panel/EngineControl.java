package apse.ui.panel;

import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.styled;
import static java.util.Objects.requireNonNull;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.slot.Playing;
import apse.app.slot.Slot;
import apse.engine.Engine;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import apse.ui.kit.Picker;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.GridPane;
import org.jspecify.annotations.Nullable;

/** Everything that decides how late the sound is, in one small place: the engine, the buffer, and the engine's delay. */
final class EngineControl extends GridPane {
    /** A reverb that is later than this is heard as late. */
    static final double LATE_SECONDS = 0.005;

    private final Session session;
    private final Picker<Engine> engine;
    private final Node partition;
    private final Label caption = label("", "caption");
    private final Label delay = named(label("", "delay"), "engine-delay");

    EngineControl(Workspace workspace) {
        session = workspace.session();
        engine = new Picker<>("Engine", choice -> session.panel().slot().edit(patch -> patch.withEngine(choice)));
        engine.setCellFactory(list -> new CostCell());
        engine.setButtonCell(new ListCell<>() {
            @Override
            protected void updateItem(Picker.@Nullable Item<Engine> item, boolean empty) {
                super.updateItem(item, empty);
                setText(item == null ? null : item.value().title());
            }
        });
        partition = PartitionPicker.of(session);
        Node buffer = explained(
                new DevicePickers(workspace).buffer(),
                "A smaller buffer is quicker, and a larger one is safer from dropouts. Auto finds the smallest that is clean.");
        explained(delay, "What the engine adds to the round trip of the reverb. The dry sound is never delayed.");
        oneStop(styled(this, "engine-control"));
        addRow(0, label("Buffer", "caption"), styled(buffer, "small"));
        addRow(1, label("Engine", "caption"), named(styled(engine, "small"), "engine"));
        addRow(2, caption, delay);
        add(partition, 1, 2);
        Fx.watchSlot(this::render, session);
    }

    private void render() {
        Slot slot = session.panel().slot();
        Engine chosen = slot.patch().get().engine().engine();
        Optional<Playing> playing = slot.playing().get();
        engine.update(
                List.of(Engine.values()),
                chosen,
                option -> playing.map(known -> cost(known, option)).orElse(""));
        explained(engine, chosen.summary() + " Keys 1 to 4 choose.");
        double latency = playing.map(Playing::latency).orElse(0.0);
        delay.setText(latency == 0 ? "no delay" : Formats.time(latency) + " of delay");
        mark(delay, "warning", latency > LATE_SECONDS);
        caption.setText(chosen == Engine.UNIFORM ? "Partition" : "It adds");
        show(partition, chosen == Engine.UNIFORM);
        show(delay, chosen != Engine.UNIFORM);
    }

    private static String cost(Playing playing, Engine engine) {
        Playing.Cost cost = requireNonNull(playing.costs().get(engine));
        return (cost.latency() == 0 ? "no delay" : Formats.time(cost.latency()) + " late") + ", CPU ≈ "
                + Formats.percent(cost.load());
    }

    private static final class CostCell extends ListCell<Picker.Item<Engine>> {
        @Override
        protected void updateItem(Picker.@Nullable Item<Engine> item, boolean empty) {
            super.updateItem(item, empty);
            setText(item == null ? null : item.value().title() + "  ·  " + item.text());
        }
    }
}
