package apse.ui.kit;

import apse.app.play.MidiControl;
import apse.app.state.Binding;
import apse.app.state.Control;
import java.util.List;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** The right-click menu that binds a control to a MIDI controller. */
public final class MidiMenu {
    private static final List<String> NOTES = List.of("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B");

    private MidiMenu() {}

    public static void install(Node node, Control control, MidiControl midi) {
        node.setOnContextMenuRequested(event -> {
            ContextMenu menu = new ContextMenu(Widgets.menuItem("Learn a MIDI controller", () -> midi.learn(control)));
            midi.bindingOf(control).ifPresent(binding -> {
                menu.getItems().add(Widgets.menuItem("Forget " + describe(binding), () -> midi.forget(control)));
                menu.getItems().add(new SeparatorMenuItem());
                for (Binding.Mode mode : binding.modes()) {
                    RadioMenuItem item = new RadioMenuItem(describe(mode, control));
                    item.setSelected(mode == binding.mode());
                    item.setOnAction(chosen -> midi.setMode(control, mode));
                    menu.getItems().add(item);
                }
            });
            menu.show(node.getScene().getWindow(), event.getScreenX(), event.getScreenY());
            event.consume();
        });
        Fx.watch(
                () -> Widgets.mark(node, "learning", midi.learning().get().equals(Optional.of(control))),
                midi.learning());
    }

    public static String describe(Binding binding) {
        String source =
                switch (binding.kind()) {
                    case CONTROLLER -> "CC " + binding.controller();
                    case NOTE -> noteName(binding.controller());
                    case NRPN -> "NRPN " + binding.controller();
                };
        return source + ", channel " + (binding.channel() + 1);
    }

    /** Middle C, note 60, is C4. */
    public static String noteName(int key) {
        return "Note " + NOTES.get(key % NOTES.size()) + (key / NOTES.size() - 1);
    }

    public static String describe(Binding.Mode mode, Control control) {
        return switch (mode) {
            case DIRECT -> control.isAction() ? "On each press" : control.isSwitch() ? "On while down" : "Jump";
            case PICK_UP -> "Pick up";
            case TOGGLE -> "Press on, press off";
            case LATCHING -> "Latching switch";
            case ENCODER_1_127 -> "Encoder 1 / 127";
            case ENCODER_65_63 -> "Encoder 65 / 63";
            case ENCODER_1_65 -> "Encoder 1 / 65";
        };
    }
}
