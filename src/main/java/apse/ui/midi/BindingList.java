package apse.ui.midi;

import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.play.MidiControl;
import apse.app.state.Binding;
import apse.app.state.Control;
import apse.app.state.Target;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import apse.ui.kit.MidiMenu;
import apse.ui.kit.Picker;
import apse.ui.kit.Widgets;
import java.util.List;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The controls that are bound, each with its controller, its mode and its range. */
final class BindingList extends VBox {
    private final MidiControl midi;
    private List<Entry> entries = List.of();

    BindingList(MidiControl midi) {
        this.midi = midi;
        setId("midi-bindings");
        Widgets.oneStop(styled(this, "tight"));
        Fx.watch(this::render, midi.bindings());
    }

    /** The rows stay while only modes and ranges change, so that the field being typed in keeps the keys. */
    private void render() {
        List<Binding> bindings = midi.bindings().get();
        if (!bindings.stream()
                .map(BindingList::plain)
                .toList()
                .equals(entries.stream().map(entry -> entry.key).toList())) {
            entries = bindings.stream().map(Entry::new).toList();
            getChildren().setAll(entries);
        }
        for (int index = 0; index < entries.size(); index++) {
            entries.get(index).show(bindings.get(index));
        }
    }

    private static Binding plain(Binding binding) {
        return binding.withMode(Binding.Mode.DIRECT).withTarget(Target.whole(binding.control()));
    }

    private final class Entry extends VBox {
        private final Binding key;
        private final Picker<Binding.Mode> mode;
        private final RangeFields range;

        Entry(Binding binding) {
            key = plain(binding);
            Control control = binding.control();
            mode = styled(
                    new Picker<>("How " + control.title() + " follows", chosen -> midi.setMode(control, chosen)),
                    "small",
                    "mode");
            range = new RangeFields("range-" + control.id(), binding.target(), midi::setRange);
            HBox head = row(
                    unshrinkable(label(control.title())),
                    label(binding.describeController(), "caption"),
                    spacer(),
                    iconButton(Icon.CLOSE, "Forget the controller of " + control.title(), () -> midi.forget(control)));
            getStyleClass().add("binding");
            getChildren().addAll(head, row(mode, spacer(), range));
        }

        void show(Binding binding) {
            mode.update(binding.modes(), binding.mode(), option -> MidiMenu.describe(option, key.control()));
            range.show(binding.target());
            range.setVisible(!key.control().isAction() && binding.mode() != Binding.Mode.TOGGLE);
        }
    }
}
