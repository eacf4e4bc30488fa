package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.captioned;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;

import apse.app.Workspace;
import apse.app.play.Transport;
import apse.app.record.Capture;
import apse.app.state.Notice;
import apse.app.state.RoundTrip;
import apse.app.state.Setup;
import apse.app.state.Watched;
import apse.ui.kit.Fx;
import apse.ui.kit.Widgets;
import apse.ui.midi.MidiPanel;
import apse.ui.midi.PedalPanel;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** Device details, the rig, the round-trip measurement and the MIDI bindings. */
public final class SettingsPanel extends VBox {
    public SettingsPanel(Workspace workspace) {
        DevicePickers pickers = new DevicePickers(workspace);
        Watched<Setup> setup = workspace.session().transport().setup();

        CheckBox direct = named(new CheckBox("Direct monitoring"), "direct-monitoring");
        direct.setOnAction(event -> setup.update(old -> old.withDirectMonitoring(direct.isSelected())));
        Fx.watch(() -> direct.setSelected(setup.get().directMonitoring()), setup);

        getStyleClass().add("column");
        getChildren()
                .addAll(
                        Widgets.halves(
                                captioned("Sound system", pickers.backend()), captioned("Sample rate", pickers.rate())),
                        Widgets.halves(
                                captioned("Input channels", pickers.channels()),
                                captioned("Output channels", pickers.outputChannels())),
                        pickers.driverPanel(),
                        label("Your rig", "heading"),
                        new RigPanel(workspace.session()),
                        label("Round trip", "heading"),
                        prose(
                                "Connect an output to the input with a cable, and turn your speakers down. A chirp then shows the true delay.",
                                "muted"),
                        measurement(workspace.capture(), workspace.session().transport()),
                        direct,
                        prose(
                                "For when you hear your instrument straight from the interface. Apse mutes the dry sound and plays the room early by the round trip.",
                                "muted"),
                        label("MIDI", "heading"),
                        new MidiPanel(workspace),
                        label("Expression pedal", "heading"),
                        new PedalPanel(workspace.session()),
                        label("Trouble", "heading"),
                        prose("The report names what is wrong and how to mend it. Nothing is sent anywhere.", "muted"),
                        ReportButton.of(workspace));
    }

    private static Node measurement(Capture capture, Transport transport) {
        Button measure =
                named(button("Measure", "Send a chirp through the cable", capture::measureRoundTrip), "measure");
        Label result = named(prose("", "result"), "measure-result");
        Fx.watch(
                () -> {
                    Capture.State state = capture.state().get();
                    boolean mine = state.task() == Capture.Task.ROUND_TRIP;
                    measure.setDisable(state.step() != Capture.Step.IDLE);
                    Notice outcome = mine ? state.result() : null;
                    if (outcome != null && outcome.severity() == Notice.Severity.NEWS && !isStillMeasured(transport)) {
                        outcome = null;
                    }
                    result.setText(outcome != null ? outcome.text() : mine && measure.isDisabled() ? "Measuring…" : "");
                    mark(result, outcome == null ? Notice.Severity.NEWS : outcome.severity());
                },
                capture.state(),
                transport.setup(),
                transport.status());
        return row(measure, result);
    }

    /** A measurement says nothing of other devices, or of another rate or buffer. */
    private static boolean isStillMeasured(Transport transport) {
        Setup setup = transport.setup().get();
        RoundTrip measured = setup.measured();
        return transport.isRunning()
                ? transport.measuredRoundTrip().isPresent()
                : measured != null && measured.mayHoldFor(setup.devices());
    }
}
