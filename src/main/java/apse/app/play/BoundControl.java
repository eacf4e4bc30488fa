package apse.app.play;

import apse.app.state.Binding;
import apse.app.state.Binding.Mode;
import apse.app.state.Control;
import apse.app.state.Notices;
import apse.app.state.Target;
import org.jspecify.annotations.Nullable;

/** Moves one control as its MIDI controller says: directly, with soft takeover (pick-up), by an encoder's steps, or as a switch. */
final class BoundControl {
    /** A controller this near to a knob's position has reached it. */
    private static final double NEAR = 1.5 / ControllerEvent.HIGHEST;

    private final Control control;
    private final Target range;
    private final Object gesture;
    private final Panel panel;
    private final Notices notices;
    private @Nullable ControllerEvent last;

    /** The value that was last set from here. While the control still has it, nothing else has moved it. */
    private double given = Double.NaN;

    /** Finer than the value, whose rounding would swallow an encoder's small steps. */
    private double position;

    private double announced = Double.NaN;

    BoundControl(Binding binding, Panel panel, Notices notices) {
        control = binding.control();
        range = binding.target();
        gesture = binding.describeController();
        this.panel = panel;
        this.notices = notices;
    }

    /** Takes note of a message without acting on it. */
    void remember(ControllerEvent move) {
        last = move;
    }

    /** From now on the controller counts as having picked the knob up. */
    void pickUp() {
        given = panel.get(control);
        position = range.positionOf(given);
    }

    void follow(ControllerEvent move, Mode mode) {
        if (control.isSwitch() && move.part() == ControllerEvent.Part.FINE) {
            return;
        }
        if (control.isAction()) {
            if (isPress(move) || (mode == Mode.LATCHING && (last == null || last.isDown() != move.isDown()))) {
                panel.set(control, 1);
            }
        } else if (control.isSwitch()) {
            flip(move, mode);
        } else if (mode.isEncoder() || move.steps() != 0) {
            nudge(mode.isEncoder() ? steps(move.value(), mode) : move.steps());
        } else if (mode != Mode.PICK_UP || isPickedUp() || reaches(move)) {
            moveTo(move.position());
        } else {
            askFor(move);
        }
        last = move;
    }

    /** A pedal that sends its whole travel is pressed once, and a button that only ever sends 127 each time. */
    private boolean isPress(ControllerEvent move) {
        return move.isDown() && (last == null || !last.isDown() || repeats(last, move));
    }

    /** A pedal of 14 bits repeats its coarse value on its way, too. */
    private static boolean repeats(ControllerEvent last, ControllerEvent move) {
        return move.part() == ControllerEvent.Part.WHOLE
                ? last.value() == move.value()
                : last.position() == 1 && move.position() == 1;
    }

    private void flip(ControllerEvent move, Mode mode) {
        if (mode == Mode.TOGGLE) {
            if (isPress(move)) {
                panel.toggle(control);
            }
        } else if (isPress(move) || !move.isDown()) {
            panel.set(control, move.isDown() ? range.to() : range.from());
        }
    }

    private static int steps(int value, Mode mode) {
        return switch (mode) {
            case ENCODER_65_63 -> value - ControllerEvent.CENTRE;
            case ENCODER_1_65 -> value < ControllerEvent.CENTRE ? value : ControllerEvent.CENTRE - value;
            default -> value < ControllerEvent.CENTRE ? value : value - 2 * ControllerEvent.CENTRE;
        };
    }

    private void nudge(int steps) {
        if (steps == 0) {
            return;
        }
        if (!isPickedUp()) {
            pickUp();
        }
        moveTo(Math.max(0, Math.min(1, position + (double) steps / ControllerEvent.HIGHEST)));
    }

    private void moveTo(double next) {
        position = next;
        panel.set(control, range.valueAt(next), gesture);
        given = panel.get(control);
        announced = Double.NaN;
    }

    private boolean isPickedUp() {
        return panel.get(control) == given;
    }

    private double target() {
        return range.positionOf(panel.get(control));
    }

    /** A quick turn skips values, so passing the knob's position counts too. */
    private boolean reaches(ControllerEvent move) {
        double away = move.position() - target();
        return Math.abs(away) <= NEAR || (last != null && away * (last.position() - target()) <= 0);
    }

    private void askFor(ControllerEvent move) {
        double value = panel.get(control);
        if (value != announced) {
            announced = value;
            notices.news("Turn the controller " + (move.position() < target() ? "up" : "down") + " to pick up "
                    + control.title() + " at " + control.format(value) + ".");
        }
    }
}
