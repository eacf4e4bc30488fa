package apse.impulse.step;

import apse.dsp.Decibels;
import apse.impulse.analysis.Biquad;
import apse.impulse.analysis.SampleBuffer;
import apse.impulse.analysis.Samples;

/** A low or high cut of 12 dB per octave. The response grows by as much as the filter audibly rings past its end. */
public final class Tone {
    /** The filter rings down by over 100 dB in this many periods of its frequency. */
    private static final double RING_PERIODS = 3;

    /** Near the Nyquist frequency it rings for longer than its period tells. */
    private static final int LEAST_RING_FRAMES = 256;

    /** Relative to the peak. */
    private static final double INAUDIBLE = Decibels.toGain(-100);

    private final Biquad filter;
    private final int ringFrames;

    private Tone(Biquad filter, double hertz, int rate) {
        this.filter = filter;
        ringFrames = Math.max(LEAST_RING_FRAMES, (int) (RING_PERIODS * rate / hertz));
    }

    public static Tone lowCut(double hertz, int rate) {
        return new Tone(Biquad.highPass(hertz, rate), hertz, rate);
    }

    public static Tone highCut(double hertz, int rate) {
        return new Tone(Biquad.lowPass(hertz, rate), hertz, rate);
    }

    public float[] apply(float[] samples) {
        return Edits.onCopy(samples, this::apply);
    }

    /** In place. It ends where the channel that rings longest does. */
    public void apply(SampleBuffer sound) {
        int longest = sound.frames();
        sound.resize(longest + ringFrames);
        for (float[] samples : sound.channels()) {
            Samples.stopIfInterrupted();
            filter.filter(samples, sound.frames());
            double inaudible = INAUDIBLE * Samples.peak(samples, 0, sound.frames());
            int end = sound.frames();
            while (end > longest && Math.abs(samples[end - 1]) <= inaudible) {
                end--;
            }
            longest = end;
        }
        sound.resize(longest);
    }
}
