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
    static final double LEAST_RANGE_DB = 10;

    private static final double SEAM_OVER_FLOOR_DB = 10;

    /** Further down, a recording is more likely to hold its editor's fade than the room. */
    private static final double DEEPEST_SEAM_DB = 60;

    /** The last of a file is often faded. */
    private static final double UNFADED_SHARE = 0.9;

    /** The slope that is continued is that of the last so many decibels. */
    private static final double LATE_DB = 30;

    /** No band rings longer than this many times the middle; a slower one is hum or rumble. */
    private static final double SLOWEST = 5;

    /** Bass often rings twice as long as the middle. */
    private static final double USUAL_BASS = 2;

    /** A slope this many times slower than another is no longer the same decay. */
    private static final double SLOWER = 1.5;

    /** What falls faster than this is sound, even if it follows a far steeper start. */
    private static final double FASTEST_FADE_DB_PER_SECOND = 45;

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

    /**
     * What the rest of the room leads one to expect of a band, in decibels per slice. All but the first are 0 for the
     * middle of hearing, which the others are held against.
     *
     * @param noise no faster slope is that of noise
     * @param hiss a slower slope that follows a bend is that of hiss
     * @param least a slower slope is that of hum or rumble
     * @param usual the slower a band is than this, the further it must fall to be believed
     * @param likely the slope of a band that shows none of its own
     */
    private record Slopes(double noise, double hiss, double least, double usual, double likely) {}

    static BandDecay ofMiddle(double[] energies, int start, double perSecond) {
        return new BandDecay(energies, start, new Slopes(FASTEST_FADE_DB_PER_SECOND / perSecond, 0, 0, 0, 0));
    }

    static BandDecay ofBass(double[] energies, int start, BandDecay middle) {
        double fall = middle.fall;
        return new BandDecay(energies, start, new Slopes(fall / SLOWER, 0, fall / SLOWEST, fall / USUAL_BASS, fall));
    }

    static BandDecay ofTreble(double[] energies, int start, BandDecay middle, BandDecay below) {
        double fall = middle.fall;
        double likely = Math.max(fall, below.fall);
        return new BandDecay(energies, start, new Slopes(fall / SLOWER, fall / SLOWER, fall / SLOWEST, likely, likely));
    }

    /** @param start the first slice after the loudest, at least {@link #LEAST_SLICES} before the end */
    private BandDecay(double[] energies, int start, Slopes expected) {
        SliceEnergies levels = new SliceEnergies(energies);
        int flat = NoiseFloor.start(levels, start, expected.noise, expected.hiss);
        boolean floored = flat < energies.length;
        int end = floored ? flat : Math.max(start + LEAST_SLICES, (int) (UNFADED_SHARE * energies.length));
        floor = floored ? levels.mean(flat, flat + Math.max(1, (energies.length - flat) / 2)) : 0;

        double roughFall = levels.fall(start, end);
        double range = roughFall * (end - start);
        boolean believed = range * roughFall >= LEAST_RANGE_DB * expected.usual && roughFall > expected.least;
        decays = range >= LEAST_RANGE_DB && believed;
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
            double least = Math.max(roughFall / 2, Math.min(roughFall, expected.usual / SLOWER));
            fall = Math.max(least, Math.min(2 * roughFall, new SliceEnergies(sound).fall(late, seam)));
        } else {
            late = start;
            seam = start + LEAST_SLICES;
            fall = Math.max(expected.likely, LEAST_RANGE_DB / energies.length);
        }
        boolean allHiss = !floored && !believed && roughFall < expected.hiss;
        noise = (allHiss ? levels.mean(start, end) : floor) * (energies.length - seam);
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

    private static int firstBelow(SliceEnergies levels, double decibels, int start, int end, int span) {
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

    /**
     * The {@code energies} that this was found in, carried on until a millionth is left. With no floor they are as they
     * are heard, fade and all; a file that was cut short goes on as it last fell.
     */
    double[] withoutNoise(double[] energies) {
        int length = 1 + (int) timeOf(1e-6 * remaining(0));
        if (floor > 0) {
            return IntStream.range(0, length).mapToDouble(this::energyIn).toArray();
        }
        int count = energies.length;
        int from = Math.min(count - LEAST_SLICES, (int) (UNFADED_SHARE * count));
        SliceEnergies levels = new SliceEnergies(energies);
        if ((levels.fall(from, count) - 2 * fall) * (count - from) > LEAST_RANGE_DB / 2) {
            return energies;
        }
        double[] sound = Arrays.copyOf(energies, Math.max(count, length));
        for (int slice = count; slice < sound.length; slice++) {
            sound[slice] =
                    levels.mean(from, count) * Math.exp(-NEPERS_PER_DB * fall * (slice - (from + count - 1) / 2.0));
        }
        return sound;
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
