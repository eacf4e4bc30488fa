package apse.ui.play;

import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Session;
import apse.app.slot.Prepared;
import apse.impulse.Layout;
import apse.impulse.Recording;
import apse.ui.kit.Picker;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** How the channels are read and why, with the other readings a click away. */
final class LayoutRow extends HBox {
    private final Picker<Layout> choices;
    private final ReadingOffers offers;
    private final Label reason = named(label("", "caption"), "layout-reason");
    private @Nullable Layout decided;

    LayoutRow(Session session) {
        choices = new Picker<>(
                "Layout", layout -> session.panel().edit(patch -> patch.withLayout(layout == decided ? null : layout)));
        offers = new ReadingOffers(session);
        getStyleClass().addAll("row", "facts");
        getChildren()
                .addAll(
                        named(
                                unshrinkable(styled(explained(choices, "How the file's channels are played"), "small")),
                                "layout"),
                        CabinetOffer.of(session),
                        offers,
                        reason);
    }

    void show(Prepared prepared) {
        Recording recording = prepared.recording();
        Layout inUse = prepared.impulse().layout();
        decided = recording.layout();
        choices.update(recording.possibleLayouts(), inUse, Layout::title);
        offers.show(prepared);
        String doubt = recording.runnerUp().isPresent() ? "A close call. " : "";
        reason.setText(
                inUse == decided
                        ? doubt + recording.layoutReason()
                        : "Your choice. Apse would take it for "
                                + recording.layout().title() + ".");
        explained(reason, reason.getText());
    }
}
