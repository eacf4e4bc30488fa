package apse.ui.compare;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.styled;

import apse.app.Session;
import apse.app.play.Comparison;
import apse.app.slot.Slot;
import apse.app.state.Patch;
import apse.app.state.Side;
import apse.ui.kit.Fx;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** Says what A and B are before a blind test starts, so that nobody tests a room that was left in B. */
final class BlindIntro extends VBox {
    BlindIntro(Session session, Runnable leave) {
        Comparison comparison = session.comparison();
        Slot a = session.rack().slot(Side.A);
        Slot b = session.rack().slot(Side.B);
        Label text = named(prose("", "muted"), "blind-intro");
        Button same = named(
                button(
                        "Give B the sound of A",
                        "Then only the engines differ",
                        () -> comparison.copyImpulseFrom(Side.A)),
                "same-sound");
        Button start = named(
                styled(
                        button("", "", () -> {
                            comparison.startBlind();
                            leave.run();
                        }),
                        "accent"),
                "begin-blind");
        getStyleClass().addAll("column", "card", "blind");
        getChildren()
                .addAll(
                        label("Blind test", "title"),
                        PatchSummary.ofBothSlots(session),
                        text,
                        row(styled(button("Back", "", leave), "flat"), same, start));
        Fx.watchSlot(
                () -> {
                    Patch inA = a.patch().get();
                    Patch inB = b.patch().get();
                    boolean twoRooms = !inA.impulses().equals(inB.impulses());
                    show(same, !Comparison.isSameSound(inA, inB));
                    if (twoRooms) {
                        text.setText("B holds another room than A. Is that what you want to compare?");
                    } else if (same.isVisible()) {
                        text.setText("A and B are the same room with other settings.");
                    } else {
                        text.setText(
                                inA.equals(inB) ? "A and B are the same in everything." : "Only the engines differ.");
                    }
                    mark(text, "warning", twoRooms);
                    start.setText(twoRooms ? "Compare these rooms" : "Start");
                    // Until then, the slot still plays what it held before.
                    start.setDisable(a.loading().get() || b.loading().get());
                },
                session);
    }
}
