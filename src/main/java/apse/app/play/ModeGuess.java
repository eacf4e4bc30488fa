package apse.app.play;

import apse.app.state.Binding;
import apse.app.state.Binding.Mode;
import apse.app.state.Control;
import java.util.ArrayList;
import java.util.List;

/** Tells from the first messages of a controller that has just been learned what kind of knob or switch it is. */
final class ModeGuess {
    /** A foot lets go of a momentary switch sooner than this. */
    private static final long TAP_NANOS = 2_000_000_000L;

    /** The most steps that an encoder reports at once when it is turned at an ordinary pace. */
    private static final int MOST_STEPS = 8;

    /** An encoder has repeated a value within this many messages; an ordinary knob never does. */
    private static final int PATIENCE = 5;

    private final Control control;
    private final ControllerEvent first;
    private final List<Integer> values = new ArrayList<>();
    private Mode mode;
    private boolean settled;

    /** {@code forKnob} is what an ordinary knob gets. */
    ModeGuess(Control control, ControllerEvent first, Mode forKnob) {
        this.control = control;
        this.first = first;
        boolean note = first.kind() == Binding.Kind.NOTE;
        if (control.isSwitch()) {
            mode = note ? forMomentary() : Mode.DIRECT;
            settled = note;
        } else {
            mode = forKnob;
            settled = first.kind() != Binding.Kind.CONTROLLER;
            hear(first);
        }
    }

    Mode mode() {
        return mode;
    }

    /** Whether the gesture that it was learned from may still be going on. */
    boolean isFresh(long nanos) {
        return nanos - first.nanos() < TAP_NANOS;
    }

    /** A knob must wait meanwhile, as an encoder's 127 means "a little less" and not "full". */
    boolean mayBeEncoder() {
        return !settled && !control.isSwitch() && !mode.isEncoder();
    }

    void hear(ControllerEvent move) {
        if (settled || (control.isSwitch() && move.part() == ControllerEvent.Part.FINE)) {
            return;
        }
        if (control.isSwitch()) {
            hearSwitch(move);
        } else if (move.part() != ControllerEvent.Part.WHOLE) {
            // A knob of 14 bits repeats its coarse value, as an encoder does.
            settled = true;
        } else if (mode.isEncoder()) {
            hearOtherDirection(move.value());
        } else {
            hearKnob(move.value());
        }
    }

    private void hearSwitch(ControllerEvent second) {
        settled = true;
        boolean fromEndToEnd = Math.abs(second.value() - first.value()) == ControllerEvent.HIGHEST;
        boolean soon = second.nanos() - first.nanos() < TAP_NANOS;
        if (fromEndToEnd && !soon) {
            mode = control.isAction() ? Mode.LATCHING : Mode.DIRECT;
        } else if (first.value() == ControllerEvent.HIGHEST && fromEndToEnd) {
            mode = forMomentary();
        } else if (first.value() == ControllerEvent.HIGHEST
                && second.value() == ControllerEvent.HIGHEST
                && !control.isAction()) {
            mode = Mode.TOGGLE;
        }
    }

    /** Freeze is the one switch that a player holds, like a sustain pedal. */
    private Mode forMomentary() {
        return control.isAction() || control == Control.FREEZE ? Mode.DIRECT : Mode.TOGGLE;
    }

    private void hearKnob(int value) {
        boolean nearCentre = Math.abs(value - ControllerEvent.CENTRE) <= MOST_STEPS;
        boolean nearEnd = value > 0 && (value <= MOST_STEPS || value > ControllerEvent.HIGHEST - MOST_STEPS);
        // Some encoders send 64, which is no step, between their steps.
        boolean repeats = value != ControllerEvent.CENTRE && !values.isEmpty() && lastStep() == value;
        values.add(value);
        if (repeats && (nearCentre || nearEnd)) {
            mode = nearCentre ? Mode.ENCODER_65_63 : Mode.ENCODER_1_127;
        } else {
            settled = !(nearCentre || nearEnd) || values.size() >= PATIENCE;
        }
    }

    private int lastStep() {
        return values.stream()
                .filter(value -> value != ControllerEvent.CENTRE)
                .reduce(ControllerEvent.CENTRE, (earlier, later) -> later);
    }

    /** The third kind of encoder looks like one of the other two until it has been turned both ways. */
    private void hearOtherDirection(int value) {
        int aboveOthers = value - (mode == Mode.ENCODER_65_63 ? 0 : ControllerEvent.CENTRE);
        boolean seenAsDown =
                mode == Mode.ENCODER_65_63 ? value < ControllerEvent.CENTRE : value > ControllerEvent.CENTRE;
        if (aboveOthers > 0 && aboveOthers <= MOST_STEPS) {
            mode = Mode.ENCODER_1_65;
        }
        settled = seenAsDown;
    }
}
