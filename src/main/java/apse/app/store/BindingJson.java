package apse.app.store;

import apse.app.state.Binding;
import apse.app.state.Control;
import apse.app.state.Target;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The keys of MIDI bindings, in the settings and in a set list's zip, and those of a preset's pedal. */
final class BindingJson {
    private static final String BINDINGS = "midi";
    private static final String PEDAL = "pedal";
    private static final int MIDI_CHANNELS = 16;

    private BindingJson() {}

    static void write(ObjectNode owner, List<Binding> bindings) {
        ArrayNode array = owner.putArray(BINDINGS);
        for (Binding binding : bindings) {
            addTarget(array, binding.target())
                    .put("channel", binding.channel() + 1)
                    .put(binding.kind().id(), binding.controller())
                    .put("mode", binding.mode().id());
        }
    }

    static List<Binding> read(Fields owner) throws StoreException {
        List<Binding> bindings = new ArrayList<>();
        for (Fields binding : owner.objects(BINDINGS)) {
            bindings.add(readBinding(binding));
        }
        return List.copyOf(bindings);
    }

    static void writePedal(ObjectNode preset, List<Target> targets) {
        ArrayNode array = preset.putArray(PEDAL);
        targets.forEach(target -> addTarget(array, target));
    }

    static List<Target> readPedal(Fields preset) throws StoreException {
        List<Target> targets = new ArrayList<>();
        for (Fields target : preset.objects(PEDAL)) {
            targets.add(readTarget(target, Target.OF_PEDAL));
        }
        return targets;
    }

    private static ObjectNode addTarget(ArrayNode array, Target target) {
        ObjectNode json = array.addObject().put("control", target.control().id());
        return target.isWhole() ? json : json.put("from", target.from()).put("to", target.to());
    }

    private static Target readTarget(Fields json, List<Control> allowed) throws StoreException {
        Control control = json.choice("control", allowed, Control::id).orElseThrow(() -> json.missing("control"));
        return new Target(
                control,
                json.number("from", control.min(), control.max()).orElse(control.min()),
                json.number("to", control.min(), control.max()).orElse(control.max()));
    }

    private static Binding readBinding(Fields json) throws StoreException {
        int channel = json.whole("channel", 1, MIDI_CHANNELS).orElse(1) - 1;
        Target target = readTarget(json, List.of(Control.values()));
        for (Binding.Kind kind : Binding.Kind.values()) {
            Optional<Integer> number = json.whole(kind.id(), 0, kind.highest());
            if (number.isPresent()) {
                Binding direct = new Binding(channel, number.get(), target.control(), kind, Binding.Mode.DIRECT)
                        .withTarget(target);
                return json.choice("mode", direct.modes(), Binding.Mode::id)
                        .map(direct::withMode)
                        .orElse(direct);
            }
        }
        throw json.missing(Binding.Kind.CONTROLLER.id());
    }
}
