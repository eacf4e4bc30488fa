package apse.cli;

import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.RigSettings;
import apse.app.state.Sound;
import apse.app.state.TypedValue;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The values that {@code --set KEY=VALUE} gives to controls. */
final class Assignments {
    private static final Map<String, Double> SWITCH_WORDS =
            Map.of("on", 1.0, "true", 1.0, "yes", 1.0, "1", 1.0, "off", 0.0, "false", 0.0, "no", 0.0, "0", 0.0);

    private final Map<Control, Double> values = new LinkedHashMap<>();

    Assignments(List<String> given) {
        for (String assignment : given) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException(
                        "--set takes KEY=VALUE, as in decay_seconds=4, not '" + assignment + "'");
            }
            Control control = controlOf(parts[0]);
            values.put(control, valueOf("--set " + control.id(), control, parts[1]));
        }
    }

    private static Control controlOf(String key) {
        return Control.byId(key.strip().toLowerCase(Locale.ROOT).replace('-', '_'))
                .filter(control -> !control.isAction())
                .orElseThrow(() -> new IllegalArgumentException("--set: '" + key + "' is not one of "
                        + Stream.of(Control.values())
                                .filter(control -> !control.isAction())
                                .map(Control::id)
                                .collect(Collectors.joining(", "))));
    }

    /** Reads a value as it is typed on a knob, or as a stored file has it. {@code option} is named if it is wrong. */
    static double valueOf(String option, Control control, String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        if (control == Control.IN_SERIES && Control.ROUTINGS.contains(word)) {
            return Control.ROUTINGS.indexOf(word);
        }
        if (control.isSwitch() ? SWITCH_WORDS.containsKey(word) : word.equals(control.format(control.initial()))) {
            return control.isSwitch() ? SWITCH_WORDS.getOrDefault(word, 0.0) : control.initial();
        }
        OptionalDouble value = TypedValue.read(control, word);
        if (value.isEmpty() || value.getAsDouble() < control.min() || value.getAsDouble() > control.max()) {
            throw new IllegalArgumentException(option + " must be " + allowed(control) + ", not '" + text + "'");
        }
        return value.getAsDouble();
    }

    private static String allowed(Control control) {
        if (control == Control.PRE_DELAY_NOTE) {
            return Stream.iterate(control.min(), place -> place <= control.max(), place -> place + 1)
                    .map(control::format)
                    .collect(Collectors.joining(", ", "one of ", ""));
        }
        if (control == Control.IN_SERIES) {
            return String.join(" or ", Control.ROUTINGS);
        }
        return control.isSwitch() ? "on or off" : "from " + plain(control.min()) + " to " + plain(control.max());
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    boolean sets(Control control) {
        return values.containsKey(control);
    }

    /** Those of these controls that are set. */
    Map<Control, Double> among(List<Control> controls) {
        Map<Control, Double> chosen = new LinkedHashMap<>(values);
        chosen.keySet().retainAll(controls);
        return chosen;
    }

    /** Those that belong neither to the sound nor to the rig, such as Bypass. They need a program that is playing. */
    Map<Control, Double> ofPerformance() {
        Map<Control, Double> rest = new LinkedHashMap<>(values);
        Stream.of(Control.OF_PATCH, Control.OF_MIX, RigSettings.CONTROLS).forEach(rest.keySet()::removeAll);
        return rest;
    }

    Sound applyTo(Sound base) {
        Patch patch = sets(Control.PRE_DELAY) ? Control.PRE_DELAY_NOTE.set(base.patch(), 0) : base.patch();
        Map<Control, Double> ofPatch = among(Control.OF_PATCH);
        for (Control control : Control.OF_PAIR) {
            if (sets(control) && patch.second() == null) {
                throw new IllegalArgumentException("--set " + control.id() + " needs a preset that has a second room");
            }
        }
        // Twice, since a handle stops at the other one, which may be about to move too.
        for (int round = 0; round < 2; round++) {
            for (Map.Entry<Control, Double> value : ofPatch.entrySet()) {
                patch = value.getKey().set(patch, value.getValue());
            }
        }
        for (Map.Entry<Control, Double> value : ofPatch.entrySet()) {
            if (Math.abs(value.getKey().get(patch) - value.getValue()) > Control.LEAST_KEPT) {
                throw new IllegalArgumentException(
                        "--set " + value.getKey().id() + " would put the end of the response before its start");
            }
        }
        Mix mix = base.mix();
        for (Map.Entry<Control, Double> value : among(Control.OF_MIX).entrySet()) {
            mix = value.getKey().set(mix, value.getValue());
        }
        return new Sound(patch, mix);
    }

    RigSettings applyTo(RigSettings base) {
        RigSettings rig = base;
        for (Map.Entry<Control, Double> value : among(RigSettings.CONTROLS).entrySet()) {
            rig = rig.with(value.getKey(), value.getValue());
        }
        return rig;
    }
}
