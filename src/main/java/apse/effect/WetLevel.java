package apse.effect;

/**
 * The wet and output gain of one voice. It follows the knobs, except when it is held across a change of preset, so that
 * the old tail neither leaps to the new levels nor is cut by them.
 */
final class WetLevel {
    private final Ramp ramp = new Ramp(1);
    private boolean started;
    private boolean retired;
    private boolean held;
    private double heldGain;

    /** The output gain that came with the new preset. Turning it down from there lowers a held tail too. */
    private double outputAtHandOver;

    void hold() {
        held = started;
        heldGain = ramp.target();
        outputAtHandOver = Double.NaN;
    }

    void letGo() {
        held = false;
    }

    void retire() {
        retired = true;
    }

    void follow(double wet, double output, int frames) {
        if (!retired || Double.isNaN(outputAtHandOver)) {
            outputAtHandOver = output;
        }
        ramp.follow(held ? heldGain * Math.min(1, output / outputAtHandOver) : wet * output, started ? frames : 0);
        started = true;
    }

    double gain() {
        return ramp.target();
    }

    void scale(StereoBlock block, int frames) {
        ramp.scale(block, frames);
    }
}
