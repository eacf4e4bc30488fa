package apse.impulse.tail;

import apse.dsp.Decibels;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How one band dies away: as recorded up to the <em>seam</em>, which lies safely above the noise floor and before the
 * file's end, and from there on at the rate that it last had. Times are in slices.
 */
final class BandDecay {
    static final int LEAST_SLICES = 4;

    /** A band that falls by less than this before its floor has no slope of its own. */
    private static final double LEAST_RANGE_DB = 10;

    /** A floor loses under {@code FLAT_DB} in the time in which the decay so far would lose {@code FLOOR_SPAN_DB}. */
    private static final double FLAT_DB = 4;

    private static final double FLOOR_SPAN_DB = 20;
    private static final double SEAM_OVER_FLOOR_DB = 10;

    /** Further down, a recording is more likely to hold its editor's fade than the room. */
    private static final double DEEPEST_SEAM_DB = 60;

    /** The last of a file is often faded. */
    private static final double UNFADED_SHARE = 0.9;

    /** The slope that is continued is that of the last so many decibels. */
    private static final double LATE_DB = 30;

    /** No band rings longer than this many times the whole; a slower one is hum or rumble. */
    private static final double SLOWEST = 5;

    private static final double NEPERS_PER_DB = Math.log(10) / 10;

    /** The first slice of the run that the continuation is modelled on. */
    final int late;

    final int seam;

    /** The energy of noise in each slice, or 0 if the file ends before any shows. */
    final double floor;

    /** The energy of all that noise. */
    final double noise;

    /** In decibels per slice, from the seam on. */
    final double fall;

    /** Whether the slope is the band's own. */
    final boolean decays;

    /** The logarithm of the energy still to come at each slice up to the seam: Schroeder's curve. */
    private final double[] remaining;

    /** How much more the recording holds from {@code late} to the seam than an even decay along the curve would. */
    private final double excess;

    static BandDecay ofWhole(double[] energies, int start) {
        return new BandDecay(energies, start, 0, 0);
    }

    static BandDecay ofBass(double[] energies, int start, BandDecay whole) {
        return new BandDecay(energies, start, whole.fall / SLOWEST, whole.fall);
    }

    static BandDecay ofTreble(double[] energies, int start, BandDecay whole, BandDecay below) {
        return new BandDecay(energies, start, whole.fall / SLOWEST, Math.max(whole.fall, below.fall));
    }

    /**
     * @param start the first slice after the loudest, at least {@link #LEAST_SLICES} before the end
     * @param leastFall a slower slope is that of noise
     * @param likelyFall the slope of a band that shows none of its own
     */
    private BandDecay(double[] energies, int start, double leastFall, double likelyFall) {
        Levels levels = new Levels(energies);
        int flat = floorStart(levels, start, energies.length);
        boolean floored = flat < energies.length;
        int end = floored ? flat : Math.max(start + LEAST_SLICES, (int) (UNFADED_SHARE * energies.length));
        floor = floored ? levels.mean(flat, flat + Math.max(1, (energies.length - flat) / 2)) : 0;

        double roughFall = levels.fall(start, end);
        decays = roughFall * (end - start) >= LEAST_RANGE_DB && roughFall > leastFall;
        double[] sound = Arrays.stream(energies)
                .map(energy -> Math.max(energy - floor, energy / 10))
                .toArray();
        if (decays) {
            int span = Math.min(end - start, Math.max(LEAST_SLICES, (int) (6 / roughFall)));
            double top = levels.meanDb(start, start + span);
            double bottom = floored ? Decibels.ofPower(floor) : levels.meanDb(end - span, end);
            double level = Math.max(top - DEEPEST_SEAM_DB, Math.min(bottom + SEAM_OVER_FLOOR_DB, (top + bottom) / 2));
            seam = Math.max(start + LEAST_SLICES, firstBelow(levels, level, start, end, span));
            late = Math.max(start, Math.min(seam - LEAST_SLICES, seam - (int) (LATE_DB / roughFall)));
            fall = Math.max(roughFall / 2, Math.min(2 * roughFall, new Levels(sound).fall(late, seam)));
        } else {
            late = start;
            seam = start + LEAST_SLICES;
            fall = Math.max(likelyFall, LEAST_RANGE_DB / energies.length);
        }
        noise = floor * (energies.length - seam);
        remaining = schroeder(sound);
        excess = IntStream.range(late, seam)
                        .mapToDouble(slice -> energies[slice] / remaining(slice))
                        .average()
                        .orElse(0)
                / sharePerSlice();
    }

    private BandDecay(BandDecay source, double step, double leadIn) {
        // A slice reaches one hop to either side, and must not reach further back than the source's did.
        late = (int) Math.ceil(leadIn + (source.late - 1) / step + 1 - 1e-6);
        seam = Math.max(late + 2, (int) Math.round(leadIn + source.seam / step));
        floor = source.floor * step;
        noise = source.noise;
        fall = source.fall * step;
        decays = source.decays;
        excess = source.excess;
        remaining = new double[seam + 1];
        Arrays.setAll(remaining, slice -> Math.log(source.remaining(Math.max(0, (slice - leadIn - 0.5) * step + 0.5))));
    }

    /** The same decay in slices that are {@code step} times as long, after {@code leadIn} of them. */
    BandDecay retimed(double step, double leadIn) {
        return new BandDecay(this, step, leadIn);
    }

    /** The first slice of a long level run that follows a decay; {@code count} if there is none. */
    private static int floorStart(Levels levels, int start, int count) {
        for (int at = start + LEAST_SLICES; at + LEAST_SLICES <= count; at++) {
            double fall = levels.fall(start, at);
            if (fall * (at - start) >= LEAST_RANGE_DB && fall * (count - at) >= FLOOR_SPAN_DB / 2) {
                double wanted = Math.max(LEAST_SLICES, Math.max(FLOOR_SPAN_DB / fall, (count - at) / 3.0));
                int span = (int) Math.min(count - at, wanted);
                if (levels.fall(at, at + span) * span < FLAT_DB * span / wanted) {
                    return at;
                }
            }
        }
        return count;
    }

    private static int firstBelow(Levels levels, double decibels, int start, int end, int span) {
        int at = start;
        while (at + span < end && levels.meanDb(at, at + span) > decibels) {
            at++;
        }
        return at + span / 2;
    }

    private double[] schroeder(double[] sound) {
        // The level at the seam is the mean of what the slices before it foretell.
        int from = (late + seam) / 2;
        double atSeam = 0;
        for (int slice = from; slice < seam; slice++) {
            atSeam += sound[slice] * Math.exp(-NEPERS_PER_DB * fall * (seam - slice)) / (seam - from);
        }
        double[] curve = new double[seam + 1];
        double sum = atSeam / sharePerSlice() + Double.MIN_NORMAL;
        curve[seam] = Math.log(sum);
        for (int slice = seam - 1; slice >= 0; slice--) {
            sum += sound[slice];
            curve[slice] = Math.log(sum);
        }
        return curve;
    }

    /** The share of the remaining energy that each slice of the continuation holds. */
    double sharePerSlice() {
        return -Math.expm1(-NEPERS_PER_DB * fall);
    }

    /** The sum, from {@code late} to the seam, of the share that each recorded slice has of what is still to come. */
    double lateShares() {
        return excess * sharePerSlice() * (seam - late) + Double.MIN_NORMAL;
    }

    /** The energy in each slice, until a millionth of it is left. */
    double[] withoutNoise() {
        return IntStream.rangeClosed(0, (int) timeOf(1e-6 * remaining(0)))
                .mapToDouble(this::energyIn)
                .toArray();
    }

    double energyIn(int slice) {
        return remaining(slice) - remaining(slice + 1);
    }

    /** The energy still to come at any time. */
    double remaining(double slice) {
        if (slice >= seam) {
            return Math.exp(remaining[seam] - NEPERS_PER_DB * fall * (slice - seam));
        }
        int before = (int) slice;
        return Math.exp(remaining[before] + (slice - before) * (remaining[before + 1] - remaining[before]));
    }

    /** When no more than this energy is still to come. */
    double timeOf(double energy) {
        double level = Math.log(energy);
        for (int slice = 0; slice < seam; slice++) {
            if (remaining[slice] <= level) {
                return slice;
            }
        }
        return seam + Math.max(0, remaining[seam] - level) / (NEPERS_PER_DB * fall);
    }

    /** The share of a slice's energy that is the recording's; it crosses to the continuation just before the seam. */
    double recordedShare(int slice) {
        return Math.max(0, Math.min(1, (seam - slice) / (1 + (seam - late) / 5.0)));
    }
}
