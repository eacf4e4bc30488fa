package apse.effect.freeze;

import org.jspecify.annotations.Nullable;

/**
 * A frozen sound and its level. That follows the mix and output knobs from where they stood at the freeze, but not their leap to
 * another preset's.
 */
final class Layer {
    @Nullable
    Drone frozen;

    private double gain;
    private double perKnobGain;

    /** Turned up from near silence, a ratio alone would lift it far above the room that it came from. */
    private double heardGain;

    private double heldGain;

    /** {@code heard} is the highest gain that the sound may have passed. */
    void start(Drone next, double knobGain, double heard) {
        frozen = next;
        heardGain = Math.max(knobGain, heard);
        gain = 1;
        hold(knobGain);
    }

    /** Keeps its level, and takes {@code knobGain} to stand for it. */
    void hold(double knobGain) {
        perKnobGain = gain / knobGain;
        heldGain = gain;
    }

    void follow(double knobGain) {
        gain = Math.min(perKnobGain * knobGain, Math.max(heldGain, knobGain / heardGain));
    }

    double gain() {
        return gain;
    }

    double power() {
        return frozen == null ? 0 : gain * gain * frozen.power();
    }
}
