package apse.ui.compare;

import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.styled;

import apse.app.Session;
import apse.app.library.Caption;
import apse.app.state.Control;
import apse.app.state.Patch;
import apse.app.state.Side;
import apse.app.state.Watched;
import apse.ui.kit.Fx;
import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** Says in words what a slot holds. */
final class PatchSummary {
    private static final int MOST_NAMED = 5;

    private PatchSummary() {}

    /** A line for A and a line for B. */
    static Node ofBothSlots(Session session) {
        VBox lines = styled(new VBox(), "summaries");
        for (Side side : Side.values()) {
            Label line = named(prose(""), "summary-" + side);
            Watched<Patch> patch = session.rack().slot(side).patch();
            Watched<Patch> other = session.rack().slot(side.other()).patch();
            Fx.watch(() -> line.setText(side + " is " + of(patch.get(), other.get())), patch, other);
            lines.getChildren().add(line);
        }
        return lines;
    }

    /** Its rooms and engine, and the settings in which it differs from {@code other}. */
    static String of(Patch patch, Patch other) {
        List<String> settings = settingsUnlike(patch, other);
        return rooms(patch) + ", on the " + patch.engine().engine().title() + " engine"
                + (settings.isEmpty()
                        ? ""
                        : ", with " + String.join(", ", settings.subList(0, Math.min(MOST_NAMED, settings.size()))))
                + (settings.size() > MOST_NAMED ? " and " + (settings.size() - MOST_NAMED) + " more" : "");
    }

    static String rooms(Patch patch) {
        return patch.impulses().stream()
                .map(impulse -> Caption.of(impulse).line())
                .collect(Collectors.joining(Control.IN_SERIES.get(patch) == 0 ? " + " : " into "));
    }

    static List<String> settingsUnlike(Patch patch, Patch other) {
        return Control.OF_PATCH.stream()
                .filter(control -> control.get(patch) != control.get(other))
                .filter(control -> patch.second() != null || !Control.OF_PAIR.contains(control))
                .filter(control -> control != Control.END_TIME || control.get(patch) != control.initial())
                .map(control -> control.title() + " " + control.format(control.get(patch)))
                .toList();
    }
}
