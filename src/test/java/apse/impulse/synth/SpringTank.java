package apse.impulse.synth;

import static apse.impulse.synth.BundledImpulses.RATE;

import apse.impulse.analysis.Biquad;
import apse.impulse.analysis.Samples;
import java.util.List;
import java.util.Random;

/**
 * Three springs. Each is an echo loop through a chain of all-pass filters, which holds the treble back more on every
 * trip and so turns each echo into a longer chirp (after Välimäki, Parker and Abel 2010).
 */
record SpringTank(double decaySeconds) implements BundledImpulses.Model {
    /**
     * @param stretch the delay of each all-pass in frames; the chirps rise to half the rate divided by it
     * @param pan from 0 at the left to 1 at the right
     */
    private record Spring(double echoSeconds, int stretch, double pan) {}

    private static final List<Spring> SPRINGS =
            List.of(new Spring(0.0413, 5, 0.05), new Spring(0.0331, 6, 0.5), new Spring(0.0487, 5, 0.95));

    private static final int ALL_PASSES = 90;
    private static final double DISPERSION = 0.62;

    /** One pole in the loop, so that the treble dies first. */
    private static final double DAMPING = 0.35;

    /** The transducers pass nothing below this, and the spring little above the top of its chirps. */
    private static final double LOWEST_HZ = 90;

    private static final int LOW_PASS_SECTIONS = 4;

    /** What the mounts scatter into a wash between the echoes. */
    private static final Curve WASH_TONE = new Curve(-14, -2, 0, -5, -32);

    private static final double WASH_SECONDS = 0.25;
    private static final double WASH_GAIN = 0.03;

    @Override
    public float[][] render(int frames, Random random) {
        Curve decay =
                new Curve(decaySeconds, decaySeconds, 0.9 * decaySeconds, 0.6 * decaySeconds, 0.25 * decaySeconds);
        float[][] tank = DiffuseTail.render(
                frames,
                decay,
                WASH_TONE,
                (seconds, hertz) -> WASH_GAIN * (1 - StrictMath.exp(-seconds / WASH_SECONDS)),
                random);
        for (Spring spring : SPRINGS) {
            float[] echoes = ring(spring, frames);
            Samples.addScaled(tank[0], echoes, (float) Math.sqrt(1 - spring.pan()));
            Samples.addScaled(tank[1], echoes, (float) Math.sqrt(spring.pan()));
        }
        return tank;
    }

    private float[] ring(Spring spring, int frames) {
        int trip = (int) (spring.echoSeconds() * RATE);
        double feedback = -DiffuseTail.fallen(spring.echoSeconds(), decaySeconds);
        double[][] chain = new double[spring.stretch()][ALL_PASSES];
        float[] echoes = new float[frames];
        double damped = 0;
        for (int i = 0; i < frames; i++) {
            damped += (1 - DAMPING) * ((i < trip ? 0 : echoes[i - trip]) - damped);
            double wave = (i == 0 ? 1 : 0) + feedback * damped;
            double[] states = chain[i % spring.stretch()];
            for (int stage = 0; stage < ALL_PASSES; stage++) {
                double out = DISPERSION * wave + states[stage];
                states[stage] = wave - DISPERSION * out;
                wave = out;
            }
            echoes[i] = (float) wave;
        }
        Biquad.highPass(LOWEST_HZ, RATE).filter(echoes);
        for (int section = 0; section < LOW_PASS_SECTIONS; section++) {
            Biquad.lowPass(RATE / 2.0 / spring.stretch(), RATE).filter(echoes);
        }
        return echoes;
    }
}
