package apse.impulse.synth;

import java.util.Random;

/** A steel plate: dense from the first instant, with the treble ahead, as bending waves travel faster when shorter. */
record Plate(Curve decay, Curve tone) implements BundledImpulses.Model {
    /** The time for 1 kHz to fill the plate. A bending wave's speed grows with the square root of its frequency. */
    private static final double FILL_SECONDS = 0.006;

    @Override
    public float[][] render(int frames, Random random) {
        return DiffuseTail.render(frames, decay, tone, Plate::buildUp, random);
    }

    private static double buildUp(double seconds, double hertz) {
        double filled = seconds / (FILL_SECONDS * Math.sqrt(1000 / hertz));
        return 1 - StrictMath.exp(-filled * filled);
    }
}
