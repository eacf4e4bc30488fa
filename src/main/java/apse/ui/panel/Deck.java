package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.record.Recorder;
import apse.app.state.Control;
import apse.app.state.Watched;
import apse.app.state.WindowState;
import apse.ui.kit.Adjustable;
import apse.ui.kit.FreezeSwitch;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import apse.ui.kit.Knob;
import apse.ui.kit.MidiMenu;
import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The controls that a player turns, under every view. In Compare the engines' cards take the middle. */
public final class Deck extends HBox {
    private static final double LARGE_RADIUS = 34;
    private static final double RADIUS = 26;
    private static final List<Control> KNOBS = List.of(
            Control.DECAY_TIME, Control.PRE_DELAY, Control.SIZE, Control.LOW_CUT, Control.HIGH_CUT, Control.WIDTH);

    private final Session session;
    private final StackPane middle = growing(new StackPane());
    private final Node playing;
    private @Nullable Node engines;

    public Deck(Workspace workspace) {
        session = workspace.session();
        HBox knobs = growing(styled(new HBox(), "knobs"));
        KNOBS.forEach(control -> knobs.getChildren().add(growing(new Knob(control, RADIUS, session))));
        playing = row(knobs, freezeAndMore(workspace), unshrinkable(new EngineControl(workspace)));
        middle.getChildren().add(playing);
        middle.setMinWidth(0);
        middle.setPrefWidth(0);
        getStyleClass().addAll("row", "deck");
        getChildren()
                .addAll(styled(new Knob(Control.MIX, LARGE_RADIUS, session), "large"), middle, switches(workspace));
        Fx.watch(
                this::renderMiddle,
                session.rack().comparing(),
                session.comparison().blind());
    }

    private void renderMiddle() {
        boolean comparing = session.rack().comparing().get();
        if (comparing && engines == null) {
            engines = new EngineStrip(session);
            middle.getChildren().add(engines);
        }
        playing.setVisible(!comparing);
        if (engines != null) {
            engines.setVisible(comparing && !session.comparison().isBlind());
        }
    }

    private Node freezeAndMore(Workspace workspace) {
        Watched<WindowState> window = workspace.window();
        ToggleButton more = toggle(
                "More",
                "Bass and treble decay, flatten, motion, duck, shimmer, tempo, reverse, Grab and the levels (M)",
                () -> window.update(old -> old.withMore(!old.more())));
        more.setGraphic(Icon.CHEVRON.node());
        Fx.watch(() -> more.setSelected(window.get().more()), window);
        Fx.watchSlot(() -> mark(more, "in-use", MorePanel.isInUse(session.panel())), session);
        return oneStop(styled(new VBox(new FreezeSwitch(session).button(), named(more, "more")), "switches"));
    }

    private Node switches(Workspace workspace) {
        Recorder recorder = workspace.recorder();
        Button panic = named(button("Panic", "Silence every tail at once (P)", workspace::panic), "panic");
        MidiMenu.install(panic, Control.PANIC, session.midi());
        ToggleButton record = named(toggle("", "Record the output to a WAV file (R)", recorder::toggle), "record");
        record.setGraphic(Icon.DOT.node());
        MidiMenu.install(record, Control.RECORD, session.midi());
        Fx.watch(
                () -> {
                    boolean on = recorder.recording().get();
                    int seconds = recorder.seconds().get();
                    String clock = String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
                    record.setSelected(on);
                    record.setText(!on ? "Record" : session.transport().isRunning() ? clock : "Waiting");
                },
                recorder.recording(),
                recorder.seconds(),
                session.transport().status());
        return oneStop(styled(new VBox(Adjustable.toggle(Control.BYPASS, session), panic, record), "switches"));
    }
}
