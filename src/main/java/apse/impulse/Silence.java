package apse.impulse;

import apse.impulse.analysis.SampleBuffer;
import apse.impulse.analysis.Samples;

/** Finds the silence at the end of a response, which Reverse would put in front. */
final class Silence {
    private static final double BLOCK_SECONDS = 0.005;

    /** Against the loudest block: 70 dB down, which is above the dither of a 16-bit file. */
    private static final double SILENT = 1e-7;

    /** Less silence than this is not heard as a wait. */
    private static final double LEAST_SECONDS = 0.02;

    /** Unless it is perfect, a silence that is a smaller share of the response is its own last fading. */
    private static final double LEAST_SHARE = 0.15;

    private Silence() {}

    /** The share of the length that comes before that silence. */
    static double soundingShare(SampleBuffer sound, double rate) {
        float[][] channels = sound.channels();
        int block = (int) Math.ceil(BLOCK_SECONDS * rate);
        int frames = Samples.soundingFrames(channels);
        double loudest = 0;
        int end = 0;
        for (int at = 0; at < frames; at += block) {
            double energy = Samples.energy(channels, at, at + block);
            loudest = Math.max(loudest, energy);
            end = energy > SILENT * loudest ? at + block : end;
        }
        int kept = end < (1 - LEAST_SHARE) * frames ? end : frames;
        return sound.frames() - kept > LEAST_SECONDS * rate ? (double) kept / sound.frames() : 1;
    }
}
