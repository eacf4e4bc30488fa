package apse.effect;

import apse.impulse.analysis.Samples;
import apse.impulse.tail.BandWeighting;
import java.util.Arrays;
import java.util.List;

/**
 * Gives a new {@link Convolution} the input that still sounds in earlier ones, so that the tail goes on in the new
 * response. Not for the audio thread.
 *
 * <p>As it is, that input would make the tail jump: in a longer response, notes that had died away would come back. So
 * when the decay has changed, each band of each past moment is weighted by its level in the old response over its level
 * in the new. For other changes a note is only kept from gaining much.
 */
final class HistoryTransfer {
    /** Unless the decay gets shorter, a note may gain this much power. */
    private static final double MOST_GAIN = 4;

    /** A response ends 80 dB down. A note that it holds at a lower power than this would be cut off within hearing. */
    private static final double NEAR_THE_END = 1e-4;

    /** Lifting input that lies lower still in the response would lift the engine's rounding noise with it. */
    private static final double LOWEST_LIFTED = 1e-6;

    private static final double MOST_LIFT = 1e4;

    /** A lift by less than this ratio of powers is the noise of the measurement. */
    private static final double LEAST_LIFT = 1.25;

    /** The share of a band's sound that may be cut off. */
    private static final double MAY_BE_CUT = 1e-3;

    /** A band that has sunk this far is no longer heard. */
    private static final double UNHEARD = 1e-7;

    private final Convolution next;
    private final RoomSetting setting;
    private final long now;
    private final BandWeighting weighting;
    private final int hop;
    private final float[] left;
    private final float[] right;
    private final double[] peaks;

    // By band, for the convolution and the moment at hand.
    private final double[] levels;
    private final boolean[] shortened;
    private final double[] oldPowers;
    private final double[] newPowers;
    private final double[] gains;

    /** For the input up to the time {@code now}. */
    HistoryTransfer(Convolution next, RoomSetting setting, long now, int rate) {
        this.next = next;
        this.setting = setting;
        this.now = now;
        weighting = new BandWeighting(rate);
        hop = weighting.size() / 2;
        left = new float[weighting.size()];
        right = new float[weighting.size()];
        peaks = new double[weighting.bands()];
        Arrays.setAll(peaks, next.envelope::peak);
        levels = new double[peaks.length];
        shortened = new boolean[peaks.length];
        oldPowers = new double[peaks.length];
        newPowers = new double[peaks.length];
        gains = new double[peaks.length];
    }

    /** Whether the new response is long enough for the sound in {@code old}. A much shorter decay is not. */
    boolean canCarry(Convolution old) {
        if (!keepsLevels(old)) {
            return true;
        }
        measureLevels(old);
        double[] sounding = new double[peaks.length];
        double[] atRisk = new double[peaks.length];
        double loudest = 0;
        for (long age = hop; age < old.span(); age += hop) {
            old.history.read(now - age, left, right, hop);
            double energy = Samples.energy(left, 0, hop) + Samples.energy(right, 0, hop);
            loudest = Math.max(loudest, energy);
            measurePowers(old, age);
            for (int band = 0; band < peaks.length; band++) {
                boolean lifted = shortened[band] && oldPowers[band] > LEAST_LIFT * newPowers[band];
                sounding[band] += energy * oldPowers[band];
                atRisk[band] += lifted && newPowers[band] < NEAR_THE_END * peaks[band] ? energy * oldPowers[band] : 0;
            }
        }
        double heard = UNHEARD * loudest * Arrays.stream(peaks).max().orElse(0);
        for (int band = 0; band < peaks.length; band++) {
            if (atRisk[band] > Math.max(heard, MAY_BE_CUT * sounding[band])) {
                return false;
            }
        }
        return true;
    }

    /** Fills the new convolution's history from those of the {@code sources}, and primes it. */
    void carry(List<Convolution> sources, InputRing input) {
        long oldest = sources.stream()
                .mapToLong(old -> Math.max(old.history.start(), now - old.span() - hop))
                .min()
                .orElse(now);
        long from = Math.max(oldest, now - next.span() - hop);
        next.history.span(from, now);
        for (Convolution old : sources) {
            boolean keepsLevels = keepsLevels(old);
            measureLevels(old);
            for (long age = hop; now - age + hop > from; age += hop) {
                Samples.stopIfInterrupted();
                old.history.read(now - age - hop, left, right, left.length);
                if (Samples.peak(left, 0, left.length) > 0 || Samples.peak(right, 0, right.length) > 0) {
                    weigh(old, age, keepsLevels);
                    add(now - age - hop);
                }
            }
        }
        // The last moment leads over to the input as it is, which is what follows.
        input.read(now - hop, left, right, left.length);
        Arrays.fill(gains, 1);
        add(now - hop);
        next.prime(from, new StereoBlock());
    }

    private boolean keepsLevels(Convolution old) {
        return setting.roomSeconds() > 0
                && !old.isReversed()
                && !next.isReversed()
                && (old.decay.hasRun() || !old.decay.isBuiltFor(next.decay.built()));
    }

    /** The gain in power after the old engine, relative to that after the new. */
    private void measureLevels(Convolution old) {
        double ratio = old.gainAt(setting.tone()) / next.gainAt(setting.tone());
        for (int band = 0; band < levels.length; band++) {
            double hertz = weighting.centreHz(band);
            levels[band] = ratio * ratio * old.decay.powerAt(hertz);
            shortened[band] = old.decay.outlasts(next.decay.built(), hertz, setting.roomSeconds());
        }
    }

    private void measurePowers(Convolution old, long age) {
        old.envelope.powersAt(age - old.latency(), oldPowers);
        next.envelope.powersAt(age - next.latency(), newPowers);
        for (int band = 0; band < peaks.length; band++) {
            // What a response that is no shorter has much less of is the old one's hiss.
            oldPowers[band] = levels[band]
                    * (shortened[band] ? oldPowers[band] : Math.min(oldPowers[band], MOST_GAIN * newPowers[band]));
        }
    }

    private void weigh(Convolution old, long age, boolean keepsLevels) {
        if (age < old.latency()) {
            // It has not been heard yet.
            Arrays.fill(gains, 1);
        } else if (keepsLevels) {
            measurePowers(old, age);
            for (int band = 0; band < peaks.length; band++) {
                double most = shortened[band] && newPowers[band] < LOWEST_LIFTED * peaks[band] ? 1 : MOST_LIFT;
                gains[band] = newPowers[band] == 0 ? 0 : Math.sqrt(Math.min(most, oldPowers[band] / newPowers[band]));
            }
        } else {
            double before = old.envelope.remaining(age - hop - old.latency()) * levels[levels.length / 2];
            double after = next.envelope.remaining(age - next.latency());
            Arrays.fill(gains, MOST_GAIN * before >= after ? 1 : Math.sqrt(MOST_GAIN * before / after));
        }
    }

    private void add(long time) {
        weighting.apply(left, gains);
        weighting.apply(right, gains);
        next.history.add(time, left, right, left.length);
    }
}
