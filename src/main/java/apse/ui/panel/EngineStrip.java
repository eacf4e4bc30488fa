package apse.ui.panel;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;
import static apse.ui.kit.Widgets.unshrinkable;
import static java.util.Objects.requireNonNull;

import apse.app.Session;
import apse.app.slot.Playing;
import apse.app.slot.Slot;
import apse.app.state.Side;
import apse.effect.EffectChain;
import apse.effect.Meters;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import apse.ui.kit.Widgets;
import java.util.EnumMap;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;

/** The four engines, each with its latency and load, and a sentence on the one in use or under the pointer. */
final class EngineStrip extends VBox {
    private static final int REFRESH_MILLIS = 500;

    private record Card(ToggleButton button, Label latency, Label load) {}

    private final Session session;
    private final Map<Engine, Card> cards = new EnumMap<>(Engine.class);
    private final Label sentence = named(prose("", "muted", "sentence"), "engine-sentence");
    private final HBox partitionRow;

    EngineStrip(Session session) {
        this.session = session;
        partitionRow = unshrinkable(row(label("Partition", "caption"), PartitionPicker.of(session)));
        HBox strip = Widgets.oneStop(styled(new HBox(), "segments", "engines"));
        for (Engine engine : Engine.values()) {
            strip.getChildren().add(card(engine));
        }
        sentence.setPrefWidth(0);
        sentence.setMaxWidth(Double.MAX_VALUE);
        getChildren().addAll(strip, styled(row(growing(sentence), partitionRow), "engine-foot"));
        getStyleClass().add("engine-strip");
        Fx.watchSlot(this::render, session);
        Fx.poll(this, this::render, REFRESH_MILLIS, session.transport());
    }

    private Node card(Engine engine) {
        int key = engine.ordinal() + 1;
        ToggleButton button = toggle(
                "",
                engine.summary() + " (" + key + ")",
                () -> session.panel().slot().edit(patch -> patch.withEngine(engine)));
        Card card = new Card(button, label("", "figure"), label("", "figure"));
        button.setGraphic(new VBox(
                new HBox(
                        unshrinkable(label(engine.title(), "name")),
                        spacer(),
                        styled(new Text(String.valueOf(key)), "number")),
                card.latency(),
                card.load()));
        button.setAccessibleText(engine.title() + " engine");
        button.setMinWidth(0);
        button.setPrefWidth(0);
        button.setMaxWidth(Double.MAX_VALUE);
        button.hoverProperty().addListener((property, old, now) -> render());
        cards.put(engine, card);
        return named(growing(styled(button, "engine")), engine.id());
    }

    private void render() {
        Slot slot = session.panel().slot();
        EngineSpec chosen = slot.patch().get().engine();
        Engine described = chosen.engine();
        for (Map.Entry<Engine, Card> entry : cards.entrySet()) {
            Card card = entry.getValue();
            card.button().setSelected(entry.getKey() == chosen.engine());
            slot.playing().get().ifPresent(playing -> showCost(card, entry.getKey(), playing, slot.side()));
            described = card.button().isHover() ? entry.getKey() : described;
        }
        sentence.setText(described.summary());
        show(partitionRow, chosen.engine() == Engine.UNIFORM);
    }

    /** The engine that plays shows the load measured now; the others what their calibration on this machine gives. */
    private void showCost(Card card, Engine engine, Playing playing, Side side) {
        Playing.Cost cost = requireNonNull(playing.costs().get(engine));
        Meters meters = session.rack().meters();
        boolean measured =
                engine == playing.engine().engine() && session.transport().isRunning();
        double most = session.rack().comparing().get() ? EffectChain.MOST_LOAD_COMPARING : EffectChain.MOST_LOAD;
        card.latency().setText("Latency " + Formats.time(cost.latency()));
        card.load()
                .setText(
                        measured
                                ? "CPU " + Formats.percent((side == Side.A ? meters.slotA() : meters.slotB()).share())
                                : "CPU ≈ " + Formats.percent(cost.load()));
        mark(card.load(), "warning", cost.load() > most);
    }
}
