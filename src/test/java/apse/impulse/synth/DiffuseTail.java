package apse.impulse.synth;

import static apse.impulse.synth.BundledImpulses.RATE;

import apse.impulse.analysis.Biquad;
import apse.impulse.analysis.Samples;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/** Noise in half-octave bands, each with its own decay time. At 0 dB and before any decay, its power is one. */
final class DiffuseTail {
    private static final double LOWEST_HZ = 31.25;
    private static final int BANDS = 19;

    /** 36 dB per octave, so that a slow band does not show under a fast one. */
    private static final int SECTIONS = 3;

    /** Two microphones a head apart hear much the same bass, and unrelated sound above this. */
    private static final double COHERENT_HZ = 350;

    private static final double BASS_COHERENCE = 0.7;

    /** The frames over which the envelope is held: a third of a millisecond. */
    private static final int STEP = 16;

    private DiffuseTail() {}

    /** @param buildUp the gain, from 0 to 1, by seconds and frequency */
    static float[][] render(int frames, Curve decay, Curve tone, DoubleBinaryOperator buildUp, Random random) {
        float[][] tail = new float[2][frames];
        for (int band = 0; band < BANDS; band++) {
            double hertz = LOWEST_HZ * StrictMath.pow(2, band / 2.0);
            double shareOfSpectrum = hertz * (StrictMath.pow(2, 0.25) - StrictMath.pow(2, -0.25)) / (RATE / 2.0);
            double level = Math.sqrt(shareOfSpectrum) * tone.gainAt(hertz);
            double coherence = BASS_COHERENCE / (1 + hertz * hertz / (COHERENT_HZ * COHERENT_HZ));
            double midShare = Math.sqrt((1 + coherence) / 2);
            double sideShare = Math.sqrt((1 - coherence) / 2);
            float[] mid = noise(frames, hertz, random);
            float[] side = noise(frames, hertz, random);
            double gain = 0;
            for (int i = 0; i < frames; i++) {
                if (i % STEP == 0) {
                    double seconds = (double) i / RATE;
                    gain = level * buildUp.applyAsDouble(seconds, hertz) * fallen(seconds, decay.at(hertz));
                }
                tail[0][i] += (float) (gain * (midShare * mid[i] + sideShare * side[i]));
                tail[1][i] += (float) (gain * (midShare * mid[i] - sideShare * side[i]));
            }
        }
        return tail;
    }

    /** The gain left after so many seconds of a decay that falls 60 dB in {@code decaySeconds}. */
    static double fallen(double seconds, double decaySeconds) {
        return StrictMath.pow(10, -3 * seconds / decaySeconds);
    }

    private static float[] noise(int frames, double hertz, Random random) {
        float[] noise = new float[frames];
        for (int i = 0; i < frames; i++) {
            noise[i] = random.nextFloat() - 0.5f;
        }
        for (int section = 0; section < SECTIONS; section++) {
            Biquad.highPass(hertz, RATE).filter(noise);
            Biquad.lowPass(hertz, RATE).filter(noise);
        }
        float gain = (float) Math.sqrt(frames / Samples.energy(noise, 0, frames));
        for (int i = 0; i < frames; i++) {
            noise[i] *= gain;
        }
        return noise;
    }
}
