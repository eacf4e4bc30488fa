package apse.app.state;

import java.util.List;
import java.util.stream.Stream;

/**
 * A control that a controller moves, and how far.
 *
 * @param from the value, in the control's own unit, at the controller's lowest; it may be more than {@code to}
 */
public record Target(Control control, double from, double to) {
    /** What a preset may give to the expression pedal: its own controls, and nothing of the rig. */
    public static final List<Control> OF_PEDAL =
            Stream.concat(Control.OF_MIX.stream(), Control.OF_PATCH.stream()).toList();

    public static Target whole(Control control) {
        return new Target(control, control.min(), control.max());
    }

    public Target reversed() {
        return new Target(control, to, from);
    }

    public boolean isWhole() {
        return equals(whole(control));
    }

    /** The value for a controller at this position from 0 to 1. It follows the knob's own curve. */
    public double valueAt(double position) {
        if (position <= 0 || position >= 1) {
            return position <= 0 ? from : to;
        }
        if (control == Control.EXPRESSION) {
            // Not rounded, as it is only handed on to other targets.
            return from + position * (to - from);
        }
        double first = control.positionOf(from);
        double value = control.valueAt(first + position * (control.positionOf(to) - first));
        return Math.max(Math.min(from, to), Math.min(Math.max(from, to), value));
    }

    /** Where the controller must be for this value, or to come nearest to it. */
    public double positionOf(double value) {
        double first = control.positionOf(from);
        double travel = control.positionOf(to) - first;
        return travel == 0 ? 0 : Math.max(0, Math.min(1, (control.positionOf(value) - first) / travel));
    }

    /** As in "20 % to 60 %". */
    public String describeRange() {
        return control.format(from) + " to " + control.format(to);
    }
}
