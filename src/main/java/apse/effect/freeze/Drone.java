package apse.effect.freeze;

import apse.dsp.OrderedFft;
import apse.impulse.WetTone;
import apse.impulse.analysis.SampleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A spectral freeze: one frozen sound, resynthesised from steady sine waves. It is made off the audio thread and then
 * handed to the chain for good.
 *
 * <p>It swells just as fast as the room's own tail dies away, so that the two together stay level.
 */
public final class Drone {
    /** How much of the wet sound {@link #of} wants to hear. */
    public static final double WET_SECONDS = Partials.HEARD_SECONDS;

    /** A freeze that has been replaced is 60 dB down after at most this long. */
    private static final double REPLACED_SECONDS = 1.5;

    /** A power of -120 dB. */
    private static final double SILENT = 1e-12;

    /** The natural logarithm of the power that is lost in a decay time. */
    private static final double DECAY = 6 * Math.log(10);

    /** A sound that was frozen in mono has only noise to widen. */
    private static final double MOST_WIDENING = 4;

    private static final double LEAST_WIDTH = 1e-4;

    private final int rate;
    private final double hopSeconds;
    private final OrderedFft synthesis;
    private final Oscillator[] waves;
    private final double[] octavePowers = new double[Ring.OCTAVES];

    /** The share of each octave's power that sounds, and the share that it is heading for while it is held. */
    private final double[] shares = new double[Ring.OCTAVES];

    private final double[] goals = new double[Ring.OCTAVES];
    private final float[] gains = new float[Ring.OCTAVES];

    /** Relative to the width at which it was frozen. */
    private double width = 1;

    private Drone(List<Partial> partials, int rate) {
        this.rate = rate;
        hopSeconds = (double) Oscillator.hopAt(rate) / rate;
        synthesis = new OrderedFft(Oscillator.HOPS * Oscillator.hopAt(rate));
        Random phases = new Random(1);
        waves = partials.stream()
                .map(partial -> new Oscillator(partial, phases.nextDouble(2 * Math.PI), rate))
                .toArray(Oscillator[]::new);
        partials.forEach(partial -> octavePowers[Ring.octaveOf(partial.hertz())] += partial.power());
        Arrays.fill(goals, 1);
    }

    /**
     * Goes on from the end of {@code wet}.
     *
     * @param dry the seconds that were played into the room, up to the same moment
     */
    public static Drone of(float[][] wet, float[][] dry, int rate) {
        return of(wet, dry, rate, new SampleBuffer());
    }

    /** The same, with the largest spectrum in {@code work}. */
    public static Drone of(float[][] wet, float[][] dry, int rate, SampleBuffer work) {
        return new Drone(Partials.of(wet, dry, rate, work), rate);
    }

    /** It comes with the frozen sound, so that a chain which never freezes need not make one. */
    OrderedFft synthesis() {
        return synthesis;
    }

    double fullPower() {
        return power(goals);
    }

    double power() {
        return power(shares);
    }

    private double power(double[] ofEach) {
        double sum = 0;
        for (int octave = 0; octave < ofEach.length; octave++) {
            sum += ofEach[octave] * octavePowers[octave];
        }
        return sum;
    }

    boolean isSilent() {
        return power() < SILENT;
    }

    /** Follows the filters and the width from one setting to another. It never gets louder than it was frozen. */
    void changeTone(WetTone from, WetTone to) {
        width *= Math.max(LEAST_WIDTH, to.width()) / Math.max(LEAST_WIDTH, from.width());
        double heardWidth = Math.min(MOST_WIDENING, width);
        double power = 0;
        for (Oscillator wave : waves) {
            wave.filter(from, to, rate);
            power += wave.shape(heardWidth, 1);
        }
        double frozenPower = 0;
        for (double ofOctave : octavePowers) {
            frozenPower += ofOctave;
        }
        for (int index = 0; index < waves.length && power > frozenPower; index++) {
            waves[index].shape(heardWidth, Math.sqrt(frozenPower / power));
        }
    }

    /** Moves on by one hop while it is held. */
    void swell(Ring room) {
        for (int octave = 0; octave < shares.length; octave++) {
            shares[octave] += (goals[octave] - shares[octave]) * (1 - keptOverHop(room.seconds(octave)));
        }
    }

    /** Moves on by one hop after its release. Held again, it would stay where it has got to. */
    void dieAway(Ring room, boolean replaced) {
        for (int octave = 0; octave < shares.length; octave++) {
            double seconds = replaced ? Math.min(REPLACED_SECONDS, room.seconds(octave)) : room.seconds(octave);
            shares[octave] = shares[octave] < SILENT ? 0 : shares[octave] * keptOverHop(seconds);
            goals[octave] = shares[octave];
        }
    }

    private double keptOverHop(double decaySeconds) {
        return Math.exp(-DECAY * hopSeconds / decaySeconds);
    }

    /** Adds the next hop to the two spectra. */
    void addTo(float[] left, float[] right, double gain) {
        for (int octave = 0; octave < gains.length; octave++) {
            gains[octave] = (float) (gain * Math.sqrt(shares[octave]));
        }
        for (Oscillator wave : waves) {
            wave.addTo(left, right, gains[wave.octave]);
        }
    }
}
