package apse.effect;

import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A chain to play signals through. */
final class Bench {
    static final int RATE = 48_000;

    final Controls controls = new Controls();
    final Meters meters = new Meters();
    final EffectChain chain = new EffectChain(RATE, controls, meters);
    private final Random blocks = new Random(7);

    Bench(float[] filter) {
        this(Engine.NON_UNIFORM, filter);
    }

    Bench(Engine engine, float[] filter) {
        chain.play(voice(engine, filter), null);
    }

    static Voice voice(Engine engine, float[] filter) {
        return new Voice(EngineSpec.of(engine), Taps.mono(filter), 0, 1, 0.01);
    }

    /** The left output for this signal on both inputs, in blocks of random length. */
    float[] play(float[] input) {
        return play(input, Map.of());
    }

    /** The same, with events at given frames. */
    float[] play(float[] input, Map<Integer, Runnable> events) {
        TreeMap<Integer, Runnable> due = new TreeMap<>(events);
        float[] output = new float[input.length];
        for (int at = 0; at < input.length; ) {
            due.getOrDefault(at, () -> {}).run();
            int end =
                    Math.min(at + 1 + blocks.nextInt(200), Objects.requireNonNullElse(due.higherKey(at), input.length));
            float[] left = Arrays.copyOfRange(input, at, end);
            chain.process(left, left.clone(), left.length);
            System.arraycopy(left, 0, output, at, left.length);
            at = end;
        }
        return output;
    }

    static double peak(float[] samples, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(i -> Math.abs(samples[i]))
                .max()
                .orElseThrow();
    }

    /** The largest kink, in dB of full scale. A low sine has next to none; a click has one of its own size. */
    static double clickDb(float[] samples, int from) {
        return 20
                * Math.log10(IntStream.range(from + 2, samples.length)
                        .mapToDouble(i -> Math.abs(samples[i] - 2.0 * samples[i - 1] + samples[i - 2]))
                        .max()
                        .orElseThrow());
    }
}
