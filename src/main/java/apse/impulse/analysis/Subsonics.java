package apse.impulse.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What a response holds below hearing: an offset, drift and rumble. */
public final class Subsonics {
    /** The filter rings for this long, so a shorter response is padded. */
    private static final double RING_SECONDS = 0.25;

    /** A Butterworth high pass of the sixth order. */
    private static final double CUT_HZ = 19;

    private static final int SECTIONS = 3;

    /** The gain is measured at this rate, and judged below this frequency. */
    private static final double LOW_RATE = 250;

    private static final double UNHEARD_HZ = 16;

    /** The lowest octave that is clearly heard. */
    private static final double BASS_FROM_HZ = 25;

    /** By chance, the peaks of an even spectrum stand up to 10 dB over its mean. */
    private static final double CHANCE = 10;

    /** No response is this much quieter than its plain energy, so fainter subsonics need no measure of its loudness. */
    private static final double FAINT = 0.03;

    private Subsonics() {}

    /**
     * Whether the response, once it is as loud as the dry sound, would amplify what lies below hearing. An even
     * spectrum that merely runs on to 0 Hz does not count.
     */
    public static boolean areAmplified(float[][] channels, double rate) {
        int frames = Samples.soundingFrames(channels);
        int spacing = (int) Math.ceil(rate / LOW_RATE);
        int size = Fourier.sizeFor(2.0 * Math.max(LOW_RATE, 2 + frames / spacing));
        double binHz = rate / spacing / size;
        double peak = 0;
        double bass = 0;
        for (int output = 0; output < Math.min(2, channels.length); output++) {
            double[] spectrum = new double[size];
            for (float[] path : Loudness.pathsTo(output, channels)) {
                addDecimated(path, frames, spacing, spectrum);
            }
            Fourier.plan(size).realForward(spectrum);
            spectrum[1] = 0;
            double[] power = new double[(int) (2 * BASS_FROM_HZ / binHz)];
            Arrays.setAll(power, bin -> Math.pow(spectrum[2 * bin], 2) + Math.pow(spectrum[2 * bin + 1], 2));
            peak = Math.max(
                    peak,
                    Arrays.stream(power, 0, (int) (UNHEARD_HZ / binHz)).max().orElse(0));
            bass = Math.max(
                    bass,
                    Arrays.stream(power, power.length / 2, power.length)
                            .average()
                            .orElse(0));
        }
        if (peak <= FAINT * Samples.energy(channels, 0, Integer.MAX_VALUE) / channels.length) {
            return false;
        }
        double audible = Math.pow(Loudness.gainOfRoom(channels, rate), 2);
        return peak > Math.max(audible, CHANCE * Math.min(audible, bass));
    }

    /** Takes them out in place, and leaves the level of every frequency from 25 Hz up. */
    public static void remove(SampleBuffer sound, double rate) {
        int ring = (int) (RING_SECONDS * rate);
        sound.resize(Math.max(sound.frames(), ring));
        for (float[] samples : sound.channels()) {
            Samples.stopIfInterrupted();
            remove(samples, sound.frames(), ring, rate);
        }
    }

    private static void remove(float[] samples, int frames, int ring, double rate) {
        int sounding = Samples.soundingFrames(new float[][] {samples});
        if (sounding >= ring) {
            // The filter alone would answer the step at an offset's start with a thump.
            float offset = (float)
                    (IntStream.range(0, sounding).mapToDouble(i -> samples[i]).sum() / sounding);
            for (int i = 0; i < sounding; i++) {
                samples[i] -= offset;
            }
        }
        for (int section = 0; section < SECTIONS; section++) {
            double damping = 2 * Math.sin(Math.PI * (2 * section + 1) / (4 * SECTIONS));
            Biquad.highPass(CUT_HZ, damping, rate).filter(samples, Math.min(frames, sounding + ring));
        }
    }

    /** Adds the samples at a lower rate: each is shared between the two points on either side of it. */
    private static void addDecimated(float[] samples, int frames, int spacing, double[] points) {
        for (int from = 0; from < frames; from += spacing) {
            double sum = 0;
            double moment = 0;
            for (int i = from; i < Math.min(frames, from + spacing); i++) {
                sum += samples[i];
                moment += (double) (i - from) * samples[i];
            }
            points[from / spacing] += sum - moment / spacing;
            points[from / spacing + 1] += moment / spacing;
        }
    }
}
