package apse.impulse.tail;

import apse.impulse.analysis.SampleBuffer;
import apse.impulse.analysis.Samples;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A room whose bands run through their own decay curves slower or faster. Only levels change, so pitch stays, and a
 * room that dies away in two stages still does.
 */
final class Stretch {
    private static final double LONGEST_EARLY_SECONDS = 0.08;

    /** The early sound is the first 7 dB or so of the decay. */
    private static final double EARLY_SHARE = 0.12;

    /** The result ends when this share of the whole is left, and {@code BAND_LEFT} of every band that is heard. */
    private static final double WHOLE_LEFT = 1e-8;

    private static final double BAND_LEFT = 1e-5;

    /** A band with less than this share of the whole left is not worked out. */
    private static final double GONE = 1e-14;

    /** Bounds the memory and the time that a turn of the knob takes. */
    private static final double LONGEST_SECONDS = 66;

    private static final double FADED_SHARE = 0.05;

    private final RoomDecay.Model room;
    private final Slices slices;
    private final double[] early;
    private final double[] factors;
    private final double whole;
    private final int length;

    /** Stretches what follows the first {@code earlySeconds} by a factor that depends on the frequency. */
    Stretch(RoomDecay.Model room, double earlySeconds, DoubleUnaryOperator factorAt) {
        this.room = room;
        slices = room.slices();
        factors = new double[slices.bands()];
        Arrays.setAll(factors, band -> factorAt.applyAsDouble(slices.centreHz(band)));
        whole = room.bands().stream().mapToDouble(band -> band.remaining(0)).sum();
        early = new double[factors.length];
        double end = 0;
        for (int band = 0; band < factors.length; band++) {
            BandDecay decay = room.bands().get(band);
            early[band] = room.onset() + earlyIn(band, earlySeconds * slices.perSecond());
            double left = Math.min(WHOLE_LEFT * whole, BAND_LEFT * Math.max(decay.remaining(0), BAND_LEFT * whole));
            end = Math.max(end, early[band] + Math.max(0, decay.timeOf(left) - early[band]) * factors[band]);
        }
        length = 2 + (int) Math.min(end, room.onset() + LONGEST_SECONDS * slices.perSecond());
    }

    /** A band that is to die away very fast cannot keep all of the early sound. */
    private double earlyIn(int band, double most) {
        BandDecay decay = room.bands().get(band);
        double decayTime = 2 * (decay.timeOf(decay.remaining(0) / 1000) - room.onset());
        return factors[band] >= 1 ? most : Math.max(most / 3, Math.min(most, EARLY_SHARE * factors[band] * decayTime));
    }

    /** How much of the start of a room with this decay time stays as it is. */
    static double earlySeconds(double decaySeconds) {
        return Math.min(LONGEST_EARLY_SECONDS, EARLY_SHARE * decaySeconds);
    }

    /** The result's levels, without its samples. */
    Octaves foretold() {
        return new Octaves(
                slices,
                length,
                (band, slice) -> continuedEnergy(band, slice)
                        + recordedGain(band, slice) * room.bands().get(band).energyIn(slice));
    }

    float[][] render(float[][] channels, SampleBuffer into) {
        float[][] result = into.clear(channels.length, length * slices.hop);
        int[] drawn = new int[channels.length];
        float[] spectrum = new float[slices.size];
        double[] gains = new double[factors.length];
        double[] energies = new double[factors.length];
        // Seeded, so that every setting has the same tail at another level, in the window and in a render alike.
        Random random = new Random(1);
        for (int slice = 0; slice < length; slice++) {
            Samples.stopIfInterrupted();
            double fade = Math.min(1, (length - slice) / (FADED_SHARE * length));
            boolean recorded = false;
            for (int band = 0; band < factors.length; band++) {
                gains[band] = fade * Math.sqrt(recordedGain(band, slice));
                energies[band] = fade * fade * continuedEnergy(band, slice);
                recorded |= gains[band] > 0;
            }
            room.continuation().draw(random, drawn);
            for (int channel = 0; channel < channels.length; channel++) {
                if (recorded) {
                    slices.read(channels[channel], slice, spectrum);
                    slices.scale(spectrum, gains);
                } else {
                    Arrays.fill(spectrum, 0);
                }
                for (int band = 0; band < factors.length; band++) {
                    if (energies[band] > GONE * whole) {
                        room.continuation().add(spectrum, channel, band, energies[band], drawn);
                    }
                }
                slices.add(spectrum, slice, result[channel]);
            }
        }
        return result;
    }

    /** As a ratio of energies. */
    private double recordedGain(int band, int slice) {
        BandDecay decay = room.bands().get(band);
        double share = decay.recordedShare(slice);
        return share == 0 ? 0 : share * remaining(band, slice) / decay.remaining(slice);
    }

    private double continuedEnergy(int band, int slice) {
        BandDecay decay = room.bands().get(band);
        double share = 1 - decay.recordedShare(slice);
        return share == 0 ? 0 : share * decay.sharePerSlice() * remaining(band, slice);
    }

    /** What the room has left at the point of its decay that the result has reached. */
    private double remaining(int band, int slice) {
        double late = Math.max(0, slice - early[band]);
        return room.bands().get(band).remaining(slice - late + late / factors[band]);
    }
}
