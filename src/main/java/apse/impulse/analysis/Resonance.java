package apse.impulse.analysis;

import apse.dsp.Decibels;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Keeps a response from swelling on one note. Its level is matched for noise, but a grabbed chord has all its strength
 * in a few pitches, and those are the very ones that the musician is holding.
 */
public final class Resonance {
    /** The most that a steady tone may gain. With the dry sound added, that stays under 12 dB at any mix. */
    private static final double ROOM_CEILING_DB = 11;

    /** Less, since this peak is certain to be played. */
    private static final double NOTE_CEILING_DB = 6;

    /** A room's highest peak lies up to this far over its matched level. Beyond, the ceiling sinks to that for notes. */
    private static final double ROOM_PEAK_DB = 15;

    /** Bins half as far apart as the response can resolve miss a peak by less than a decibel. */
    private static final int PADDING = 2;

    private Resonance() {}

    /** The gain that {@code matched} must be lowered to, if at all, for one, two or four channels. Overwrites {@code work}. */
    public static double capped(SampleBuffer response, double matched, SampleBuffer work) {
        double peakDb = 20 * Math.log10(matched * highestGain(response, work));
        double ceilingDb = Math.max(NOTE_CEILING_DB, ROOM_CEILING_DB - Math.max(0, peakDb - ROOM_PEAK_DB));
        return matched * Decibels.toGain(Math.min(0, ceilingDb - peakDb));
    }

    /** For a tone of any pitch that is the same on both inputs. */
    private static double highestGain(SampleBuffer response, SampleBuffer work) {
        float[][] channels = response.channels();
        int size = Fourier.sizeFor((double) PADDING * response.frames());
        FloatFFT_1D fft = Fourier.floatPlan(size);
        double highest = 0;
        for (int output = 0; output < Math.min(2, channels.length); output++) {
            Samples.stopIfInterrupted();
            float[] spectrum = work.clear(1, size)[0];
            for (float[] path : Loudness.pathsTo(output, channels)) {
                for (int i = 0; i < response.frames(); i++) {
                    spectrum[i] += path[i];
                }
            }
            fft.realForward(spectrum);
            for (int i = 0; i < size; i += 2) {
                highest = Math.max(
                        highest, (double) spectrum[i] * spectrum[i] + (double) spectrum[i + 1] * spectrum[i + 1]);
            }
        }
        return Math.sqrt(highest);
    }
}
