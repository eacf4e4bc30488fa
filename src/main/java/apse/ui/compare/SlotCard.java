package apse.ui.compare;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.column;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.showWhile;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Session;
import apse.app.play.Comparison;
import apse.app.slot.Playing;
import apse.app.slot.Slot;
import apse.app.state.Control;
import apse.app.state.Patch;
import apse.app.state.Side;
import apse.app.state.Worker;
import apse.engine.Engine;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import apse.ui.kit.MidiMenu;
import apse.ui.kit.Picker;
import apse.ui.kit.Widgets;
import apse.ui.play.Thumbnail;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** What one slot holds. A click on it makes it the one that is heard, and that the library and the engines act on. */
final class SlotCard extends VBox {
    SlotCard(Session session, Side side, Worker painter) {
        Comparison comparison = session.comparison();
        Slot slot = session.rack().slot(side);
        ToggleButton letter = named(
                styled(
                        toggle(side.name(), "Hear slot " + side + " (" + side + ")", () -> comparison.select(side)),
                        "letter"),
                "slot-" + side);
        MidiMenu.install(letter, Control.SLOT_B, session.midi());
        Label impulse = label("", "heading");
        Label details = label("", "muted");
        Label settings = named(label("", "caption"), "settings-" + side);
        settings.setWrapText(true);
        showWhile(settings, settings.textProperty().isNotEmpty());
        Picker<Engine> engine = named(
                new Picker<>("Engine of slot " + side, choice -> slot.edit(patch -> patch.withEngine(choice))),
                "engine-" + side);
        Button copy = button(
                "Same sound as " + side.other(),
                "Give this slot the other's rooms and settings, so that only the engines differ",
                () -> comparison.copyImpulseFrom(side.other()));
        StackPane picture = growing(styled(new StackPane(new Thumbnail(slot, painter)), "picture"));
        getStyleClass().addAll("column", "card", "slot");
        getChildren()
                .addAll(
                        row(
                                letter,
                                growing(styled(
                                        column(
                                                impulse,
                                                details,
                                                Widgets.oneStop(styled(
                                                        row(unshrinkable(styled(engine, "small")), copy),
                                                        "tight",
                                                        "small"))),
                                        "tight"))),
                        settings,
                        picture);
        picture.setMinHeight(0);
        setMinHeight(0);
        Widgets.explained(
                this,
                "Both slots hear the same source, matched in level. The library and the engines act on the outlined one.");
        setOnMouseClicked(event -> comparison.select(side));

        Runnable render = () -> {
            Patch patch = slot.patch().get();
            Patch other = session.rack().slot(side.other()).patch().get();
            boolean selected = comparison.selected().get() == side;
            letter.setSelected(selected && !comparison.difference().get());
            mark(this, "selected", selected);
            impulse.setText(slot.prepared()
                    .get()
                    .map(prepared -> PatchSummary.rooms(prepared.patch()))
                    .orElse("Loading…"));
            settings.setText(String.join(", ", PatchSummary.settingsUnlike(patch, other)));
            details.setText(slot.playing().get().map(SlotCard::describe).orElse(""));
            engine.update(List.of(Engine.values()), patch.engine().engine(), Engine::title);
            copy.setVisible(!Comparison.isSameSound(patch, other));
        };
        Fx.watchSlot(render, session);
        Fx.watch(render, comparison.difference());
    }

    private static String describe(Playing playing) {
        String length = playing.isCut()
                ? "First " + Formats.time(playing.played()) + " of " + Formats.time(playing.whole())
                : Formats.time(playing.whole());
        return length + "  ·  heard "
                + (playing.latency() == 0 ? "at once" : Formats.time(playing.latency()) + " late");
    }
}
