package apse.engine;

import apse.testing.Signals;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntSupplier;

/** Plays stereo signals through convolvers, and works out what should have come out. */
final class Streams {
    private Streams() {}

    static Taps room(int channels, int length) {
        float[][] samples = new float[channels][];
        Arrays.setAll(samples, channel -> Signals.decayingNoise(length, 20, 100 + channel));
        return Taps.of(samples);
    }

    static float[][] noise(int frames) {
        return new float[][] {Signals.noise(frames, 0.5, 1), Signals.noise(frames, 0.5, 2)};
    }

    static IntSupplier randomBlocks(long seed) {
        Random random = new Random(seed);
        return () -> random.nextInt(1 << random.nextInt(11));
    }

    /** The first {@code frames} of the output, for the input followed by silence. */
    static float[][] play(Convolver convolver, float[][] input, int frames, IntSupplier blocks) {
        float[][] stream = {Arrays.copyOf(input[0], frames), Arrays.copyOf(input[1], frames)};
        for (int at = 0; at < frames; ) {
            int count = Math.min(frames - at, blocks.getAsInt());
            float[] left = Arrays.copyOfRange(stream[0], at, at + count);
            float[] right = Arrays.copyOfRange(stream[1], at, at + count);
            convolver.process(left, right, count);
            System.arraycopy(left, 0, stream[0], at, count);
            System.arraycopy(right, 0, stream[1], at, count);
            at += count;
        }
        return stream;
    }

    /** The worse side's error over the whole output, tail included, taking the stated latency on trust. */
    static double errorDb(Convolver convolver, Taps taps, float[][] input, IntSupplier blocks) {
        int latency = convolver.latency();
        int frames = latency + input[0].length + taps.length() + 200;
        float[][] output = play(convolver, input, frames, blocks);
        double[][] expected = new double[2][frames];
        for (Taps.Path path : taps.paths()) {
            double[] part = Signals.convolve(input[path.from()], path.samples());
            for (int i = 0; i < part.length; i++) {
                expected[path.to()][latency + i] += part[i];
            }
        }
        return Math.max(Signals.errorDb(expected[0], output[0]), Signals.errorDb(expected[1], output[1]));
    }
}
