package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.play.Panel;
import apse.app.record.Recorder;
import apse.app.state.Control;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import apse.ui.kit.Knob;
import apse.ui.kit.MidiMenu;
import java.util.Locale;
import javafx.scene.control.Button;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The controls for playing: wet/dry, then the rest in the order that the signal meets them. */
public final class Deck extends HBox {
    private static final double LARGE_RADIUS = 38;
    private static final double SMALL_RADIUS = 22;

    public Deck(Workspace workspace) {
        Session session = workspace.session();
        Panel panel = session.panel();
        Recorder recorder = workspace.recorder();

        ToggleButton bypass =
                toggle("Bypass", "Hear the dry sound; the tail rings out (0)", () -> panel.toggle(Control.BYPASS));
        MidiMenu.install(bypass, Control.BYPASS, session.midi());
        Button panic = button("Panic", "Silence every tail at once (P)", workspace::panic);
        ToggleButton record = toggle("", "Record the output to a WAV file (R)", recorder::toggle);
        record.setGraphic(Icon.DOT.node());
        EngineStrip engines = growing(new EngineStrip(session));
        engines.setPrefWidth(0);

        getStyleClass().addAll("row", "deck");
        getChildren()
                .addAll(
                        styled(new Knob(Control.MIX, LARGE_RADIUS, session), "large"),
                        new Knob(Control.INPUT_GAIN, SMALL_RADIUS, session),
                        engines,
                        new Knob(Control.OUTPUT_GAIN, SMALL_RADIUS, session),
                        styled(
                                new VBox(named(bypass, "bypass"), named(panic, "panic"), named(record, "record")),
                                "switches"));

        Fx.watchSlot(() -> bypass.setSelected(panel.get(Control.BYPASS) != 0), session);
        Fx.watch(
                () -> engines.setVisible(!session.comparison().isBlind()),
                session.comparison().blind());
        Fx.watch(
                () -> {
                    boolean on = recorder.recording().get();
                    int seconds = recorder.seconds().get();
                    record.setSelected(on);
                    record.setText(on ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60) : "Record");
                },
                recorder.recording(),
                recorder.seconds());
    }
}
