package apse.app.bench;

import apse.dsp.Decibels;
import apse.engine.Taps;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A job's seeded response and looped input, and the exact output for them. */
final class Material {
    private static final int NOISE_FRAMES = 20_011;
    private static final double ROOM_DECAY_DB = 60;

    /** Down through the denormals, which begin at -759 dB, to zero. */
    private static final double VANISHING_DECAY_DB = 1000;

    final Taps taps;

    /** The frames after which the input repeats. */
    final int period;

    /** Each side's period, and then a block of its repeat, so that any block lies in one stretch. */
    private final float[][] input = new float[2][];

    Material(Job job) {
        SplittableRandom random = new SplittableRandom(1);
        double decay = job.signal() == Job.Signal.DENORMAL ? VANISHING_DECAY_DB : ROOM_DECAY_DB;
        float[][] channels = new float[job.routing().channels][];
        Arrays.setAll(channels, channel -> noise(random, job.irFrames(), decay));
        taps = Taps.of(channels);

        boolean burst = job.signal() == Job.Signal.SILENCE;
        period = NOISE_FRAMES + (burst ? 2 * job.irFrames() : 0);
        for (int side = 0; side < 2; side++) {
            input[side] =
                    Arrays.copyOf(noise(random, NOISE_FRAMES, burst ? VANISHING_DECAY_DB : 0), period + job.block());
            for (int i = period; i < input[side].length; i++) {
                input[side][i] = input[side][i - period];
            }
        }
    }

    private static float[] noise(SplittableRandom random, int frames, double decayDb) {
        float[] samples = new float[frames];
        double gain = 1;
        double fall = Decibels.toGain(-decayDb / frames);
        for (int i = 0; i < frames; i++) {
            samples[i] = (float) (gain * (2 * random.nextDouble() - 1));
            gain *= fall;
        }
        return samples;
    }

    void read(long time, float[] left, float[] right) {
        int at = (int) (time % period);
        System.arraycopy(input[Taps.LEFT], at, left, 0, left.length);
        System.arraycopy(input[Taps.RIGHT], at, right, 0, right.length);
    }

    /** One output sample, summed tap by tap in double precision. */
    double exactOutput(int side, long time) {
        double sum = 0;
        for (Taps.Path path : taps.paths()) {
            if (path.to() == side) {
                float[] samples = path.samples();
                float[] source = input[path.from()];
                int at = Math.floorMod(time, period);
                for (int k = 0; k < samples.length && k <= time; k++) {
                    sum += (double) samples[k] * source[at];
                    at = (at == 0 ? period : at) - 1;
                }
            }
        }
        return sum;
    }
}
