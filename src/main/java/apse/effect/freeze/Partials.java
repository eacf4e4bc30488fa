package apse.effect.freeze;

import apse.impulse.analysis.SampleBuffer;
import apse.impulse.analysis.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Describes the last half second of a sound as steady sine waves, one for each peak of its spectrum. A note becomes a
 * few strong ones, and noise a crowd of weak ones. No two lie close enough to beat slowly, so the level stands still.
 */
final class Partials {
    static final double HEARD_SECONDS = 0.5;

    /** The level is that of the end of what was heard. */
    private static final double LEVEL_SECONDS = 0.2;

    /** Under the step between two low notes of a chord, and over the blur of the window. */
    private static final double CLOSEST_HZ = 8;

    /** High up they lie ten cents apart, which is still some twenty to each of the ear's bands. */
    private static final double CLOSEST_SHARE = 0.006;

    /** A room spreads a note over this much; a far weaker peak within it is part of the note. */
    private static final double SKIRT_HZ = 20;

    private static final double SKIRT_POWER = 0.03;

    private static final double LOWEST_HZ = 20;
    private static final double HIGHEST_HZ = 20_000;

    /** Relative to the strongest peak. */
    private static final double FAINTEST = 1e-8;

    /** A room blurs a pitch by up to this much, so the note as it was played is looked for that near. */
    private static final double BLUR_HZ = 4;

    /** A peak of the dry sound is a note if it has this many times the power of what lies around it. */
    private static final double NOTE_POWER = 10;

    /** Notes are looked for in this much of the dry sound, up to where it fell under a share of its peak. */
    private static final double PLAYED_SECONDS = 2;

    private static final double PAUSE = 0.01;

    private Partials() {}

    /** {@code dry} is what was played into the room, up to the same moment. */
    static List<Partial> of(float[][] wet, float[][] dry, int rate, SampleBuffer work) {
        Spectrum ringing = new Spectrum(wet, 0, wet[0].length, rate, new SampleBuffer());
        Spectrum played = lastPlayed(dry, rate, work);
        int[] peaks = peaks(ringing, Math.min(HIGHEST_HZ, 0.45 * rate));
        int skirt = ringing.binsIn(SKIRT_HZ);
        List<Partial> partials = new ArrayList<>();
        for (int i = 0; i < peaks.length; i++) {
            int reach = Math.max(skirt, ringing.binsIn(2 * CLOSEST_SHARE * ringing.hertzOf(peaks[i])));
            int from = Math.max(peaks[i] - reach, i == 0 ? 1 : (peaks[i - 1] + peaks[i] + 1) / 2);
            int to = Math.min(
                    peaks[i] + reach, i + 1 == peaks.length ? ringing.bins() : (peaks[i] + peaks[i + 1] + 1) / 2);
            partials.add(ringing.partial(pitch(ringing, peaks[i], played), from, to));
        }
        int frames = wet[0].length;
        int late = Math.min(frames, (int) (LEVEL_SECONDS * rate));
        double wanted = Samples.energy(wet, frames - late, frames) / late;
        double gain =
                Math.sqrt(wanted / partials.stream().mapToDouble(Partial::power).sum());
        return partials.stream()
                .map(partial ->
                        new Partial(partial.hertz(), gain * partial.left(), gain * partial.right(), partial.lead()))
                .toList();
    }

    /** The room may have been ringing for seconds since the last note ended. */
    private static Spectrum lastPlayed(float[][] dry, int rate, SampleBuffer work) {
        int step = (int) (LEVEL_SECONDS * rate);
        int frames = Math.min(dry[0].length, (int) (PLAYED_SECONDS * rate));
        double pause = PAUSE * Samples.peak(dry);
        int end = dry[0].length;
        while (end - step >= frames && Samples.peak(dry, end - 2 * step, end) < pause) {
            end -= step;
        }
        return new Spectrum(dry, end - frames, frames, rate, work);
    }

    /** In rising order. The strongest are chosen first, and each keeps weaker ones away. */
    private static int[] peaks(Spectrum spectrum, double highestHz) {
        int end = Math.min(spectrum.bins() - 1, spectrum.binsIn(highestHz));
        double least = FAINTEST * spectrum.power(spectrum.strongest(1, end));
        long[] byPower = IntStream.range(spectrum.binsIn(LOWEST_HZ), end)
                .filter(bin -> spectrum.isPeak(bin) && spectrum.power(bin) > least)
                .mapToLong(bin -> (long) Float.floatToIntBits((float) spectrum.power(bin)) << Integer.SIZE | bin)
                .toArray();
        Arrays.sort(byPower);
        double[] needed = new double[spectrum.bins()];
        BitSet chosen = new BitSet();
        for (int i = byPower.length - 1; i >= 0; i--) {
            int bin = (int) byPower[i];
            if (spectrum.power(bin) > needed[bin]) {
                chosen.set(bin);
                double closest = Math.max(CLOSEST_HZ, CLOSEST_SHARE * spectrum.hertzOf(bin));
                raise(needed, bin, spectrum.binsIn(SKIRT_HZ), SKIRT_POWER * spectrum.power(bin));
                raise(needed, bin, spectrum.binsIn(closest), Double.MAX_VALUE);
            }
        }
        return chosen.stream().toArray();
    }

    private static void raise(double[] needed, int centre, int reach, double power) {
        for (int bin = Math.max(0, centre - reach); bin <= Math.min(needed.length - 1, centre + reach); bin++) {
            needed[bin] = Math.max(needed[bin], power);
        }
    }

    /** The pitch that was played, where that is clear, so that the frozen chord is in tune with the next notes. */
    private static double pitch(Spectrum ringing, int peak, Spectrum played) {
        double hertz = ringing.hertzOfPeak(peak);
        int centre = played.binsIn(hertz);
        int blur = played.binsIn(BLUR_HZ);
        int note = played.strongest(centre - blur, centre + blur + 1);
        double around = Math.min(played.mean(note - 3 * blur, note - blur), played.mean(note + blur, note + 3 * blur));
        return played.isPeak(note) && played.power(note) > NOTE_POWER * around ? played.hertzOfPeak(note) : hertz;
    }
}
