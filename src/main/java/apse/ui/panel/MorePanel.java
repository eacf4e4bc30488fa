package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.play.Panel;
import apse.app.state.Control;
import apse.ui.kit.Adjustable;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Knob;
import apse.ui.kit.MidiMenu;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The controls that a player sets once for a sound, and seldom turns while playing. */
public final class MorePanel extends VBox {
    private static final double RADIUS = 19;

    /** In groups: the envelope, the tail, the movement, the tempo, and the levels. */
    private static final List<List<Control>> GROUPS = List.of(
            List.of(Control.ATTACK, Control.DECAY),
            List.of(Control.BASS_DECAY, Control.TREBLE_DECAY, Control.FLATTEN),
            List.of(Control.MOTION, Control.MOTION_RATE, Control.DUCK),
            List.of(Control.PRE_DELAY_NOTE, Control.TEMPO),
            List.of(Control.INPUT_GAIN, Control.OUTPUT_GAIN));

    public MorePanel(Workspace workspace, FileDialogs dialogs) {
        Session session = workspace.session();
        HBox knobs = styled(new HBox(), "knobs");
        for (List<Control> controls : GROUPS) {
            HBox group = growing(styled(new HBox(), "knob-group"));
            controls.forEach(control -> group.getChildren().add(growing(new Knob(control, RADIUS, session))));
            knobs.getChildren().add(group);
        }
        setId("more-panel");
        getStyleClass().add("more-panel");
        getChildren().addAll(knobs, buttons(workspace, dialogs));
    }

    /** Whether something here changes the sound, which could otherwise puzzle while the panel is closed. */
    static boolean isInUse(Panel panel) {
        return Stream.concat(GROUPS.stream().flatMap(List::stream), Stream.of(Control.REVERSE, Control.SHIMMER))
                .filter(control -> control != Control.TEMPO && control != Control.MOTION_RATE)
                .anyMatch(control -> panel.get(control) != control.initial());
    }

    private static Node buttons(Workspace workspace, FileDialogs dialogs) {
        Session session = workspace.session();
        Panel panel = session.panel();
        Button grab =
                button("Grab", "Turn the last seconds of what you played into the response (G)", session.grab()::take);
        Button tap = button(
                "Tap tempo", "Tap a few beats to set the pre-delay in time with the song (T)", panel.beat()::tap);
        MidiMenu.install(grab, Control.GRAB, session.midi());
        MidiMenu.install(tap, Control.TAP, session.midi());
        Button reset = button(
                "Reset shape",
                "Play the response as it came, with no shaping",
                () -> panel.slot().resetShape(panel.room()));
        Button export = button(
                "Export response…",
                "Save the shaped response as a WAV file",
                () -> panel.prepared()
                        .flatMap(prepared -> dialogs.save(
                                "Export the response", prepared.recording().name() + " shaped", ".wav"))
                        .ifPresent(workspace::export));
        return oneStop(styled(
                row(
                        Adjustable.toggle(Control.REVERSE, session),
                        named(grab, "grab"),
                        named(tap, "tap"),
                        spacer(),
                        named(reset, "reset"),
                        named(export, "export")),
                "small",
                "tight"));
    }
}
