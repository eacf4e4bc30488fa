package apse.ui.play;

import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Session;
import apse.app.slot.Prepared;
import apse.impulse.Layout;
import apse.impulse.Recording;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;

/** How the channels are read and why, with the other readings a click away. */
final class LayoutRow extends HBox {
    private final Session session;
    private final HBox choices = unshrinkable(styled(new HBox(), "segments", "small"));
    private final Label reason = named(label("", "caption"), "layout-reason");

    LayoutRow(Session session) {
        this.session = session;
        getStyleClass().addAll("row", "facts");
        getChildren().addAll(choices, reason);
    }

    void show(Prepared prepared) {
        Recording recording = prepared.recording();
        Layout inUse = prepared.impulse().layout();
        choices.getChildren()
                .setAll(Stream.concat(recording.possibleLayouts().stream(), Stream.of(inUse))
                        .distinct()
                        .map(layout -> choice(layout, recording, inUse))
                        .toList());
        reason.setText(
                inUse == recording.layout()
                        ? recording.layoutReason()
                        : "Your choice. Apse would take it for "
                                + recording.layout().title() + ".");
        explained(reason, reason.getText());
    }

    private ToggleButton choice(Layout layout, Recording recording, Layout inUse) {
        ToggleButton button = toggle(
                layout.title(),
                "Read the channels as " + layout.title(),
                () -> session.panel()
                        .slot()
                        .edit(patch -> patch.withLayout(layout == recording.layout() ? null : layout)));
        button.setSelected(layout == inUse);
        return named(button, "layout-" + layout.id());
    }
}
