package apse.impulse.step;

import apse.dsp.Decibels;
import apse.impulse.analysis.Fourier;
import apse.impulse.analysis.Loudness;
import apse.impulse.analysis.SampleBuffer;
import apse.impulse.analysis.Samples;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Takes the colour out of a response and leaves its course in time. Each output gets the inverse of its smoothed
 * spectrum, with single resonances pulled down too, as a minimum-phase filter, which adds no delay.
 */
public final class Flatten {
    private static final double LEAST_RING_SECONDS = 0.5;

    /** A longer filter would be slow to make, and its notches are narrow enough for any resonance. */
    private static final double LONGEST_FILTER_SECONDS = 2.7;

    private static final double INAUDIBLE = Decibels.toGain(-80);

    private final int rate;
    private final InverseFilter inverse;
    private final FloatFFT_1D blocks;
    private final float[] filter;
    private final float[] block;

    /** What the last block has left for the next. */
    private final float[] overlap;

    private Flatten(int taps, int rate) {
        this.rate = rate;
        inverse = new InverseFilter(taps, rate);
        blocks = Fourier.floatPlan(2 * taps);
        filter = new float[2 * taps];
        block = new float[2 * taps];
        overlap = new float[taps];
    }

    /** Flattens one, two or four (LL, LR, RL, RR) channels by an amount from 0 to 1. Energy and balance stay. */
    public static float[][] apply(float[][] channels, double amount, int rate) {
        SampleBuffer sound = SampleBuffer.of(channels);
        suiting(sound, rate, null).apply(sound, amount, new SampleBuffer());
        return sound.drain();
    }

    /** One for a response of this length, which is {@code earlier} if that suits it too: it holds megabytes. */
    public static Flatten suiting(SampleBuffer sound, int rate, @Nullable Flatten earlier) {
        int taps = Math.min(spectrumSize(sound.frames(), rate), longestFilter(rate));
        return earlier != null && earlier.overlap.length == taps && earlier.rate == rate
                ? earlier
                : new Flatten(taps, rate);
    }

    private static int longestFilter(int rate) {
        return Fourier.sizeFor(LONGEST_FILTER_SECONDS * rate);
    }

    /** The padding shows what lies between the bins of a response that is loud to its end. */
    private static int spectrumSize(int frames, int rate) {
        return Fourier.sizeFor(frames + Math.max(LEAST_RING_SECONDS * rate, Math.min(frames, longestFilter(rate))));
    }

    /** Flattens in place, and spoils {@code work}. */
    public void apply(SampleBuffer sound, double amount, SampleBuffer work) {
        int frames = sound.frames();
        int size = spectrumSize(frames, rate);
        sound.resize(frames + overlap.length);
        float[][] channels = sound.channels();
        for (int output = 0; output < Math.min(2, channels.length); output++) {
            float[][] paths = Loudness.pathsTo(output, channels);
            Arrays.fill(filter, 0);
            inverse.design(power(paths, frames, size, work), size / 2, amount, filter);
            blocks.realForward(filter);
            double before = Samples.energy(paths, 0, frames);
            Arrays.stream(paths).forEach(path -> filter(path, sound.frames()));
            double after = Samples.energy(paths, 0, sound.frames());
            Arrays.stream(paths)
                    .forEach(path -> Edits.scale(path, sound.frames(), after == 0 ? 0 : Math.sqrt(before / after)));
        }
        sound.resize(end(channels, frames, sound.frames()));
    }

    /** For the same sound on both inputs; but where the paths cancel, one input alone would still be heard. */
    private static float[] power(float[][] paths, int frames, int size, SampleBuffer work) {
        work.fill(paths, 0, size);
        Edits.scale(work, 1 / Math.max(Float.MIN_NORMAL, Samples.peak(paths, 0, frames)));
        float[][] spectra = work.channels();
        for (float[] spectrum : spectra) {
            Samples.stopIfInterrupted();
            Fourier.floatPlan(size).realForward(spectrum);
            spectrum[1] = 0;
        }
        // Each bin's power goes to a slot that has been read already.
        float[] power = spectra[0];
        for (int bin = 0; bin < size / 2; bin++) {
            float real = 0;
            float imaginary = 0;
            float apart = 0;
            for (float[] bins : spectra) {
                real += bins[2 * bin];
                imaginary += bins[2 * bin + 1];
                apart += bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1];
            }
            power[bin] = Math.max(real * real + imaginary * imaginary, apart / 4);
        }
        return power;
    }

    /** Overlap-add with the spectrum of the filter. An engine would do it too, but takes seconds to warm up. */
    private void filter(float[] samples, int frames) {
        int hop = overlap.length;
        Arrays.fill(overlap, 0);
        for (int from = 0; from < frames; from += hop) {
            Samples.stopIfInterrupted();
            int count = Math.min(hop, frames - from);
            Arrays.fill(block, 0);
            // The last stretch is only the room that was added for the ringing.
            if (from + hop < frames) {
                System.arraycopy(samples, from, block, 0, count);
                convolveBlock();
            }
            for (int i = 0; i < count; i++) {
                samples[from + i] = overlap[i] + block[i];
            }
            System.arraycopy(block, hop, overlap, 0, hop);
        }
    }

    private void convolveBlock() {
        blocks.realForward(block);
        block[0] *= filter[0];
        block[1] *= filter[1];
        for (int slot = 2; slot < block.length; slot += 2) {
            float real = block[slot] * filter[slot] - block[slot + 1] * filter[slot + 1];
            block[slot + 1] = block[slot] * filter[slot + 1] + block[slot + 1] * filter[slot];
            block[slot] = real;
        }
        blocks.realInverse(block, true);
    }

    /** Where the filter has rung out. */
    private static int end(float[][] flat, int leastFrames, int frames) {
        double inaudible = INAUDIBLE * INAUDIBLE * Samples.energy(flat, 0, frames);
        int end = frames;
        for (double left = 0; end > leastFrames && left < inaudible; end--) {
            left += Samples.energy(flat, end - 1, end);
        }
        return end;
    }
}
