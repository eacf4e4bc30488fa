package apse.ui.panel;

import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.tickItem;
import static apse.ui.kit.Widgets.unshrinkable;
import static java.util.Objects.requireNonNull;

import apse.app.Session;
import apse.app.slot.Playing;
import apse.app.slot.Slot;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import javafx.geometry.Side;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SeparatorMenuItem;

/** Chooses the engine, and the uniform one's partition. Its items are made as it opens, with what each would cost now. */
final class EngineMenu extends MenuButton {
    private final Session session;

    EngineMenu(Session session) {
        this.session = session;
        named(unshrinkable(styled(this, "quiet")), "engine");
        setAccessibleText("Engine");
        setPopupSide(Side.TOP);
        setOnShowing(event -> fill());
        Fx.watchSlot(
                () -> {
                    setText(chosen().engine().title());
                    explained(this, chosen().engine().summary());
                },
                session);
    }

    private EngineSpec chosen() {
        return session.panel().slot().patch().get().engine();
    }

    private void fill() {
        Slot slot = session.panel().slot();
        getItems().clear();
        for (Engine engine : Engine.values()) {
            String cost =
                    slot.playing().get().map(playing -> cost(playing, engine)).orElse("");
            getItems()
                    .add(tickItem(
                            engine.title() + cost,
                            engine == chosen().engine(),
                            () -> slot.edit(patch -> patch.withEngine(engine))));
        }
        Menu partitions = new Menu("Partition of the uniform engine");
        for (int frames : PartitionPicker.SIZES) {
            partitions
                    .getItems()
                    .add(tickItem(
                            Formats.frames(frames, session.transport().rate()),
                            frames == chosen().partition(),
                            () -> slot.edit(patch -> patch.withPartition(frames))));
        }
        getItems().addAll(new SeparatorMenuItem(), partitions);
    }

    private static String cost(Playing playing, Engine engine) {
        Playing.Cost cost = requireNonNull(playing.costs().get(engine));
        return "  ·  " + (cost.latency() == 0 ? "no delay" : Formats.time(cost.latency()) + " late") + ", CPU ≈ "
                + Formats.percent(cost.load());
    }
}
