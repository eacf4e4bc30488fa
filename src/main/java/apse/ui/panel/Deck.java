package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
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
import apse.ui.kit.LazyPane;
import apse.ui.kit.MidiMenu;
import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;

/** The main control panel: the knobs and switches that a player uses while playing, under every view. In Compare the engines' cards take the knobs' place. */
public final class Deck extends HBox {
    private static final double LARGE_RADIUS = 34;
    private static final double RADIUS = 26;

    private static final List<KnobGroups.Group> GROUPS = List.of(
            KnobGroups.Group.of("Room", Control.DECAY_TIME, Control.SIZE, Control.PRE_DELAY),
            KnobGroups.Group.of("Tone", Control.LOW_CUT, Control.HIGH_CUT, Control.WIDTH),
            KnobGroups.Group.of("Effects", Control.MOTION, Control.SHIMMER));

    private final Session session;

    public Deck(Workspace workspace) {
        session = workspace.session();
        Node knobs = new KnobGroups(GROUPS, RADIUS, session);
        LazyPane engines = new LazyPane(() -> new EngineStrip(session));
        StackPane middle = growing(new StackPane(knobs, engines));
        middle.setMinWidth(0);
        middle.setPrefWidth(0);
        Node performing = performing(workspace);
        getStyleClass().addAll("row", "deck");
        getChildren()
                .addAll(
                        styled(new Knob(Control.MIX, LARGE_RADIUS, session), "large"),
                        middle,
                        performing,
                        switches(workspace));
        Fx.watch(
                () -> {
                    boolean comparing = session.rack().comparing().get();
                    boolean blind = session.comparison().isBlind();
                    knobs.setVisible(!comparing);
                    engines.show(comparing && !blind);
                    performing.setDisable(blind);
                },
                session.rack().comparing(),
                session.comparison().blind());
    }

    private Node performing(Workspace workspace) {
        Button grab =
                button("Grab", "Turn the last seconds of what you played into the response (G)", session.grab()::take);
        MidiMenu.install(grab, Control.GRAB, session.midi());
        GridPane grid = unshrinkable(oneStop(styled(new GridPane(), "switches")));
        grid.add(new FreezeSwitch(session).button(), 0, 0, 1, 2);
        grid.add(Adjustable.toggle(Control.REVERSE, session), 1, 0);
        grid.add(named(grab, "grab"), 1, 1);
        grid.add(more(workspace.window()), 0, 2, 2, 1);
        return grid;
    }

    /** It is lit only while its panel shows. Knobs that are in use there are counted, and named in its help. */
    private Node more(Watched<WindowState> window) {
        ToggleButton more = named(toggle("", "", () -> window.update(old -> old.withMore(!old.more()))), "more");
        more.setGraphic(Icon.CHEVRON.node());
        Fx.watch(() -> more.setSelected(window.get().more()), window);
        Fx.watchSlot(
                () -> {
                    List<String> used = MorePanel.inUse(session.panel()).stream()
                            .map(Control::title)
                            .toList();
                    more.setText(used.isEmpty() ? "More" : "More · " + used.size() + " in use");
                    explained(
                            more,
                            "The knobs that you set once for a sound (M)"
                                    + (used.isEmpty() ? "" : ". In use: " + String.join(", ", used)));
                },
                session);
        return more;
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
