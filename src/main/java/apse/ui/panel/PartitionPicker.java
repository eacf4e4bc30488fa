package apse.ui.panel;

import apse.app.Session;
import apse.engine.EngineSpec;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import apse.ui.kit.Picker;
import apse.ui.kit.Widgets;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;

/** The list of partition sizes for the uniform engine. */
final class PartitionPicker {
    static final List<Integer> SIZES = Stream.iterate(
                    EngineSpec.MIN_PARTITION, size -> size <= EngineSpec.MAX_PARTITION, size -> 2 * size)
            .toList();

    private PartitionPicker() {}

    static Node of(Session session) {
        Picker<Integer> picker = new Picker<>(
                "Partition size", frames -> session.panel().slot().edit(patch -> patch.withPartition(frames)));
        Widgets.explained(picker, "The uniform engine is late by one piece of this size. Smaller pieces cost more.");
        Runnable render = () -> picker.update(
                SIZES,
                session.panel().sound().patch().engine().partition(),
                frames -> Formats.frames(frames, session.transport().rate()));
        Fx.watchSlot(render, session);
        Fx.watch(render, session.transport().status());
        return Widgets.named(Widgets.styled(picker, "small"), "partition");
    }
}
