package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.styled;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.play.Panel;
import apse.app.state.Control;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.MidiMenu;
import apse.ui.panel.KnobGroups.Group;
import java.util.List;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;

/** The second row of knobs: those that a player sets once for a sound, and seldom turns while playing. */
public final class MorePanel extends VBox {
    private static final double RADIUS = 19;

    private static final List<Group> GROUPS = List.of(
            Group.of("Start of the room", Control.DIRECT, Control.EARLY),
            Group.of("Tail", Control.BASS_DECAY, Control.TREBLE_DECAY, Control.FLATTEN),
            Group.of("Fade in, out", Control.ATTACK, Control.DECAY),
            Group.of("Motion", Control.MOTION_RATE),
            Group.of("Shimmer", Control.SHIMMER_INTERVAL),
            Group.of("Levels", Control.INPUT_GAIN, Control.OUTPUT_GAIN, Control.DUCK),
            Group.of("Pre-delay in time", Control.PRE_DELAY_NOTE, Control.TEMPO));

    /** These do nothing by themselves, or show above the picture. */
    private static final Set<Control> UNCOUNTED =
            Set.of(Control.TEMPO, Control.MOTION_RATE, Control.SHIMMER_INTERVAL, Control.DIRECT);

    public MorePanel(Workspace workspace, FileDialogs dialogs) {
        setId("more-panel");
        getStyleClass().add("more-panel");
        getChildren().add(row(new KnobGroups(GROUPS, RADIUS, workspace.session()), buttons(workspace, dialogs)));
    }

    /** The knobs here that change the sound, which could otherwise puzzle while the panel is closed. */
    static List<Control> inUse(Panel panel) {
        return GROUPS.stream()
                .flatMap(group -> group.controls().stream())
                .filter(control -> !UNCOUNTED.contains(control) && panel.get(control) != control.initial())
                .toList();
    }

    private static Node buttons(Workspace workspace, FileDialogs dialogs) {
        Session session = workspace.session();
        Panel panel = session.panel();
        Button tap = button(
                "Tap tempo", "Tap a few beats to set the pre-delay in time with the song (T)", panel.beat()::tap);
        MidiMenu.install(tap, Control.TAP, session.midi());
        Button reset = button(
                "Reset shape",
                "Play the response as it came, with no shaping",
                () -> panel.slot().resetShape(panel.room()));
        Button export = button(
                "Export IR…",
                "Save the shaped response as a WAV file",
                () -> panel.prepared()
                        .flatMap(prepared -> dialogs.save(
                                "Export the response", prepared.recording().name() + " shaped", ".wav"))
                        .ifPresent(workspace::export));
        return oneStop(styled(new VBox(named(tap, "tap"), named(reset, "reset"), named(export, "export")), "switches"));
    }
}
