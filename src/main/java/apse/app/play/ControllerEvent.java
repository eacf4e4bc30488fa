package apse.app.play;

import apse.app.state.Binding;

/**
 * What a knob, pedal or key of a MIDI controller has just sent.
 *
 * @param value from 0 to 127
 * @param position the same from 0 to 1, but finer if the controller is
 * @param steps for the "increment" and "decrement" of an NRPN, which carry no value; otherwise 0
 */
record ControllerEvent(
        Binding.Kind kind, int channel, int number, int value, double position, int steps, Part part, long nanos) {
    /** A controller of 14 bits sends its value in two messages. */
    enum Part {
        WHOLE,
        COARSE,
        FINE
    }

    static final int HIGHEST = 127;
    static final int CENTRE = 64;

    static ControllerEvent of(Binding.Kind kind, int channel, int number, int value, long nanos) {
        return new ControllerEvent(kind, channel, number, value, position(value, CENTRE), 0, Part.WHOLE, nanos);
    }

    /** The centre is exactly half way, so that a knob's detent gives 0 dB and a switch turns on there. */
    static double position(int value, int centre) {
        return value <= centre ? 0.5 * value / centre : 0.5 + 0.5 * (value - centre) / (centre - 1);
    }

    boolean isDown() {
        return value >= CENTRE;
    }

    boolean isFor(Binding binding) {
        return binding.kind() == kind && binding.channel() == channel && binding.controller() == number;
    }
}
