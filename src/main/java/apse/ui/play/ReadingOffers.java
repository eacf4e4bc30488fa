package apse.ui.play;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Session;
import apse.app.slot.Prepared;
import apse.audiofile.AudioLocation;
import apse.impulse.Layout;
import apse.impulse.Recording;
import java.util.stream.Collectors;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** The one-click ways out when Apse may have misread a file: the runner-up layout, and parting a set. Often empty. */
final class ReadingOffers extends HBox {
    private final Session session;

    ReadingOffers(Session session) {
        this.session = session;
        getStyleClass().add("segments");
        unshrinkable(this);
    }

    void show(Prepared prepared) {
        Recording recording = prepared.recording();
        Layout inUse = prepared.impulse().layout();
        getChildren().clear();
        recording.runnerUp().ifPresent(other -> {
            String help = "The channels fit " + recording.layout().title() + " and " + other.title()
                    + " almost equally well. Keep the one that sounds more natural.";
            boolean tried = inUse == other;
            offer(
                    "runner-up",
                    (tried ? "Back to " + recording.layout().title() : "Try " + other.title()),
                    help,
                    tried ? null : other);
        });
        recording.partedLayout().ifPresent(alone -> {
            String files = recording.members().stream().map(AudioLocation::name).collect(Collectors.joining(", "));
            if (inUse == alone) {
                offer("part", "Join " + recording.members().size() + " files", "Play " + files + " together", null);
            } else {
                String help = files + " play together. Click to hear "
                        + recording.location().name() + " alone.";
                offer("part", "Part " + recording.members().size() + " files", help, alone);
            }
        });
    }

    private void offer(String id, String text, String help, @Nullable Layout layout) {
        Button offer = button(text, help, () -> session.panel().edit(patch -> patch.withLayout(layout)));
        getChildren().add(named(styled(offer, "small", "flat"), id));
    }
}
