package apse.ui.kit;

import apse.app.play.MidiControl;
import apse.app.state.Binding;
import apse.app.state.Control;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;

/** The right-click menu that binds a control to a MIDI controller. */
public final class MidiMenu {
    private MidiMenu() {}

    public static void install(Node node, Control control, MidiControl midi) {
        node.setOnContextMenuRequested(event -> {
            ContextMenu menu = new ContextMenu(Widgets.menuItem(
                    "Learn a MIDI controller", () -> midi.learning().set(Optional.of(control))));
            midi.bindingOf(control)
                    .ifPresent(binding -> menu.getItems()
                            .add(Widgets.menuItem("Forget " + describe(binding), () -> midi.forget(control))));
            menu.show(node.getScene().getWindow(), event.getScreenX(), event.getScreenY());
            event.consume();
        });
        Fx.watch(
                () -> Widgets.mark(node, "learning", midi.learning().get().equals(Optional.of(control))),
                midi.learning());
    }

    public static String describe(Binding binding) {
        return "CC " + binding.controller() + ", channel " + (binding.channel() + 1);
    }
}
