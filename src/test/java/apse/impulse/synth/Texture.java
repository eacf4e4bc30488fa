package apse.impulse.synth;

import static apse.impulse.synth.BundledImpulses.RATE;

import apse.impulse.analysis.Biquad;
import apse.impulse.analysis.Samples;
import apse.impulse.step.Edits;
import java.util.Random;

/** Sounds that are no room: clouds of tiny noises, over a soft bed that gives low notes something to ring in. */
final class Texture {
    /** The ranges from which a grain draws its pitch and the time in which it falls by 1/e. */
    private record Grain(double lowHz, double highHz, double shortestSeconds, double longestSeconds) {}

    private static final Grain LEAF = new Grain(900, 11_000, 0.0003, 0.004);
    private static final Grain CREASE = new Grain(1200, 11_000, 0.0001, 0.0012);
    private static final Grain SHEET = new Grain(150, 1100, 0.002, 0.008);

    private static final double LEAVES_PER_SECOND = 520;
    private static final double LEAVES_DECAY_SECONDS = 6.5;

    /** When each gust is strongest and how long it lasts, in seconds, and where it is from left to right. */
    private static final double[][] GUSTS = {{0.06, 0.11, 0.5}, {0.55, 0.11, 0.2}, {1.08, 0.14, 0.8}, {1.72, 0.18, 0.4}
    };

    private static final double BUCKLES_PER_SECOND = 42;
    private static final double PAPER_DECAY_SECONDS = 3;

    /** After each crack of a buckle, the chance of another, and the mean wait for it. */
    private static final double AVALANCHE = 0.85;

    private static final double CRACK_SECONDS = 0.0025;

    /** The most by which a grain reaches the far side later. */
    private static final double SPREAD_SECONDS = 0.0007;

    private Texture() {}

    /** Gusts that pass from side to side, each setting off hundreds of leaves. */
    static float[][] leaves(int frames, Random random) {
        float[][] sound = DiffuseTail.render(
                frames,
                new Curve(3, 4, 5, 5, 4),
                new Curve(0, 2, -4, -10, -20),
                (seconds, hertz) -> 0.075 * (0.1 + wind(seconds)) * Math.min(1, seconds / 0.01),
                random);
        for (double[] gust : GUSTS) {
            for (int leaf = 0; leaf < LEAVES_PER_SECOND * 2 * gust[1]; leaf++) {
                double seconds = Math.abs(gust[0] + gust[1] * random.nextGaussian());
                double gain = 0.25 * between(0.06, 1, random) * DiffuseTail.fallen(seconds, LEAVES_DECAY_SECONDS);
                add(sound, LEAF, seconds, gain, gust[2] + 0.9 * (random.nextDouble() - 0.5), random);
            }
        }
        return balanced(sound);
    }

    /** A sheet buckles at random moments: a dull knock, and an avalanche of sharp cracks of every size. */
    static float[][] paper(int frames, Random random) {
        float[][] sound = DiffuseTail.render(
                frames,
                new Curve(1, 1.4, 1.5, 1.5, 1),
                new Curve(5, 4, -5, -12, -22),
                (seconds, hertz) -> 0.05 * Math.min(1, seconds / 0.005),
                random);
        for (double buckle = 0; buckle * RATE < frames; buckle += pause(1 / BUCKLES_PER_SECOND, random)) {
            double gain = between(0.25, 1, random) * DiffuseTail.fallen(buckle, PAPER_DECAY_SECONDS);
            double pan = random.nextDouble();
            add(sound, SHEET, buckle, 0.1 * gain, pan, random);
            double crack = buckle;
            do {
                add(sound, CREASE, crack, gain * between(0.08, 1, random), pan + random.nextDouble() - 0.5, random);
                crack += pause(CRACK_SECONDS, random);
            } while (random.nextDouble() < AVALANCHE);
        }
        return balanced(sound);
    }

    private static double wind(double seconds) {
        double wind = 0;
        for (double[] gust : GUSTS) {
            double distance = (seconds - gust[0]) / gust[1];
            wind += StrictMath.exp(-distance * distance / 2);
        }
        return wind;
    }

    /** One burst of noise around a pitch, panned from 0 at the left to 1 at the right. */
    private static void add(float[][] sound, Grain kind, double seconds, double gain, double pan, Random random) {
        double hertz = between(kind.lowHz(), kind.highHz(), random);
        double fallFrames = RATE * between(kind.shortestSeconds(), kind.longestSeconds(), random);
        float[] grain = new float[(int) (8 * fallFrames + 3 * RATE / hertz)];
        for (int i = 0; i < grain.length; i++) {
            grain[i] = (float) (random.nextGaussian() * StrictMath.exp(-i / fallFrames));
        }
        Biquad.highPass(hertz / 1.5, RATE).filter(grain);
        Biquad.lowPass(hertz * 1.5, RATE).filter(grain);
        double level = gain / Samples.peak(grain, 0, grain.length);
        double right = Math.max(0, Math.min(1, pan));
        for (int side = 0; side < 2; side++) {
            double near = side == 0 ? 1 - right : right;
            int start = (int) ((seconds + SPREAD_SECONDS * (1 - near)) * RATE);
            for (int i = 0; i < Math.min(grain.length, sound[side].length - start); i++) {
                sound[side][start + i] += (float) (level * Math.sqrt(near) * grain[i]);
            }
        }
    }

    /** A few loud grains would otherwise pull the whole to one side. */
    private static float[][] balanced(float[][] sound) {
        int frames = sound[0].length;
        double gain = Math.sqrt(Samples.energy(sound[0], 0, frames) / Samples.energy(sound[1], 0, frames));
        return new float[][] {sound[0], Edits.scaled(sound[1], gain)};
    }

    /** Evenly spread in ratio. */
    private static double between(double least, double most, Random random) {
        return least * StrictMath.pow(most / least, random.nextDouble());
    }

    private static double pause(double meanSeconds, Random random) {
        return -meanSeconds * StrictMath.log(1 - random.nextDouble());
    }
}
