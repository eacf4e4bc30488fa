package apse.impulse;

import apse.impulse.analysis.LoudnessSpectrum;

/**
 * The gain that makes a response as loud as the dry sound. Its methods are quick, and safe on the audio thread.
 *
 * @param matched false to leave the level as it was recorded
 */
public record LevelMatch(LoudnessSpectrum loudness, boolean matched, double mostGain) {
    /** Behind this tone's filters, at a width that may be another than the tone's. */
    public double gain(WetTone tone, double width) {
        return matched ? Math.min(mostGain, 1 / loudness.gain(tone.lowCutHz(), tone.highCutHz(), width)) : 1;
    }

    /** The response's own gain in power around a frequency, for mono sound. */
    public double powerAt(double hertz) {
        return loudness.powerAt(hertz);
    }
}
