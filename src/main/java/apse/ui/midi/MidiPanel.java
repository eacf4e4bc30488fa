package apse.ui.midi;

import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.menuItem;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.play.MidiControl;
import apse.app.play.MidiPorts;
import apse.app.state.Control;
import apse.app.state.ProgramChannel;
import apse.app.state.RigSettings;
import apse.app.state.Watched;
import apse.device.MidiEvent;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import apse.ui.kit.MidiMenu;
import apse.ui.kit.Picker;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.VBox;
import javax.sound.midi.ShortMessage;

/** The MIDI ports, the last message that came, and the controls that are bound. */
public final class MidiPanel extends VBox {
    private final Workspace workspace;
    private final MidiControl midi;
    private final MidiPorts ports;
    private final VBox portList = named(oneStop(styled(new VBox(), "midi-ports")), "midi-ports");
    private List<String> listed = List.of();

    public MidiPanel(Workspace workspace) {
        this.workspace = workspace;
        Session session = workspace.session();
        midi = session.midi();
        ports = session.midiPorts();
        Label latest = named(label("", "muted"), "midi-latest");
        getStyleClass().add("midi-panel");
        getChildren()
                .addAll(
                        row(
                                prose("Tick the ports to listen to. The others stay free for other programs.", "muted"),
                                spacer(),
                                iconButton(Icon.REFRESH, "Look for ports again", workspace.devices()::refresh)),
                        portList,
                        row(new MidiLamp(midi), latest),
                        programChannel(session.panel().rig()),
                        prose(
                                "A program change recalls the preset with that number. To work a knob or button by MIDI, right-click it or pick it here.",
                                "muted"),
                        learnMenu(),
                        new BindingList(midi));
        Fx.watch(
                this::renderPorts,
                ports.present(),
                session.transport().setup(),
                workspace.devices().listing());
        Fx.watch(
                () -> latest.setText(
                        midi.latest().get().map(MidiPanel::describe).orElse("Nothing has come in yet")),
                midi.latest());
    }

    private static Node programChannel(Watched<RigSettings> rig) {
        Picker<ProgramChannel> picker = named(
                new Picker<>("Program changes", chosen -> rig.update(old -> old.withProgramChannel(chosen))),
                "program-channel");
        Fx.watch(
                () -> picker.update(
                        ProgramChannel.ALL,
                        rig.get().programChannel(),
                        option -> option.isOneChannel()
                                ? "Channel " + option.id()
                                : option.equals(ProgramChannel.ANY) ? "Any channel" : "Off"),
                rig);
        return row(label("Program changes"), spacer(), styled(picker, "small", "mode"));
    }

    private Node learnMenu() {
        MenuButton learn = named(new MenuButton("Learn"), "learn");
        Menu knobs = new Menu("Knobs");
        for (Control control : Control.values()) {
            (control.isSwitch() ? learn.getItems() : knobs.getItems())
                    .add(menuItem(control.title(), () -> midi.learn(control)));
        }
        learn.getItems().add(0, knobs);
        return learn;
    }

    private void renderPorts() {
        List<String> connected = Stream.concat(ports.present().get().stream(), serverPorts().stream())
                .toList();
        List<String> all = Stream.concat(connected.stream(), ports.chosenBut(connected).stream())
                .distinct()
                .toList();
        if (!all.equals(listed) || portList.getChildren().isEmpty()) {
            listed = all;
            portList.getChildren().setAll(all.stream().map(this::tickBox).toList());
        }
        if (all.isEmpty()) {
            portList.getChildren().setAll(List.of(prose("No MIDI port was found. Connect a controller.")));
        }
        for (int index = 0; index < all.size(); index++) {
            String port = all.get(index);
            CheckBox box = (CheckBox) portList.getChildren().get(index);
            box.setText(connected.contains(port) ? port : port + " (not connected)");
            box.setSelected(ports.isChosen(port));
        }
    }

    private List<String> serverPorts() {
        return workspace
                .devices()
                .listing()
                .get()
                .map(listing -> listing.devices().midiInputs())
                .orElse(List.of());
    }

    private CheckBox tickBox(String port) {
        CheckBox box = new CheckBox();
        box.setMnemonicParsing(false);
        box.setOnAction(event -> ports.choose(port, box.isSelected()));
        return box;
    }

    private static String describe(MidiEvent event) {
        String what =
                switch (event.status() & 0xf0) {
                    case ShortMessage.CONTROL_CHANGE -> "CC " + event.first() + " = " + event.second();
                    case ShortMessage.PROGRAM_CHANGE -> "Program " + (event.first() + 1);
                    case ShortMessage.NOTE_ON, ShortMessage.NOTE_OFF -> MidiMenu.noteName(event.first());
                    default -> "";
                };
        return (what.isEmpty() ? "Another kind of message" : what + ", channel " + ((event.status() & 0x0f) + 1))
                + ", from " + event.port();
    }
}
