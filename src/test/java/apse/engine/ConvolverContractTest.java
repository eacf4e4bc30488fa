package apse.engine;

import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Allocations;
import apse.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@MethodSource("specs")
class ConvolverContractTest {
    private static final double MOST_ERROR_DB = -110;

    @Parameter
    EngineSpec spec;

    static Stream<EngineSpec> specs() {
        return Stream.concat(
                Arrays.stream(Engine.values()).map(EngineSpec::of),
                IntStream.of(EngineSpec.MIN_PARTITION, 128, EngineSpec.MAX_PARTITION)
                        .mapToObj(size -> new EngineSpec(Engine.UNIFORM, size)));
    }

    @BeforeAll
    static void warmUp() {
        Warmup.run();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void convolvesEveryRouting(int channels) {
        Taps taps = Streams.room(channels, 35_000);
        assertThat(Streams.errorDb(spec.create(taps), taps, Streams.noise(80_000), Streams.randomBlocks(channels)))
                .isLessThan(MOST_ERROR_DB);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 15, 63, 64, 65, 128, 129, 1023, 1024, 1025, 2049, 4096, 5121})
    void convolvesTapsOfAnyLength(int length) {
        Taps taps = Streams.room(2, length);
        assertThat(Streams.errorDb(spec.create(taps), taps, Streams.noise(20_000), Streams.randomBlocks(length)))
                .isLessThan(MOST_ERROR_DB);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 48, 192, 441, 30_000})
    void givesTheSameBitsAtAnyBlockLength(int block) {
        Taps taps = Streams.room(4, 6000);
        float[][] input = Streams.noise(20_000);
        assertThat(Streams.play(spec.create(taps), input, 30_000, () -> block))
                .isDeepEqualTo(Streams.play(spec.create(taps), input, 30_000, () -> 64));
    }

    @Test
    void isAsLateAsItSays() {
        Taps taps = Taps.mono(Signals.impulse(5000, 0));
        Convolver convolver = spec.create(taps);
        float[][] click = {Signals.impulse(100, 37), new float[100]};
        float[] heard = Streams.play(convolver, click, 20_000, Streams.randomBlocks(1))[0];

        assertThat(IntStream.range(0, heard.length).filter(i -> Math.abs(heard[i]) > 1e-4))
                .containsExactly(37 + convolver.latency());
        assertThat(spec.latency(taps)).isEqualTo(convolver.latency());
    }

    @Test
    void partitionsCoverTheTapsWithoutGaps() {
        Taps taps = Taps.mono(new float[500_000]);
        List<Partition> runs = spec.partitions(taps);
        int covered = 0;
        for (Partition run : runs) {
            assertThat(run.start()).isEqualTo(covered);
            covered = run.end();
        }
        assertThat(covered - taps.length())
                .isBetween(0, runs.get(runs.size() - 1).size() - 1);
    }

    @Test
    void takesBrokenInputAsSilence() {
        Taps taps = Streams.room(4, 3000);
        float[][] clean = Streams.noise(5000);
        float[][] broken = Streams.noise(5000);
        float[] faults = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, Float.MAX_VALUE, 1e-40f};
        for (int i = 0; i < faults.length; i++) {
            clean[i % 2][700 * i + 3] = 0;
            broken[i % 2][700 * i + 3] = faults[i];
        }
        assertThat(Streams.play(spec.create(taps), broken, 25_000, Streams.randomBlocks(1)))
                .isDeepEqualTo(Streams.play(spec.create(taps), clean, 25_000, Streams.randomBlocks(1)));
    }

    @Test
    void endsInExactSilenceWithNoDenormalsOnTheWay() {
        Taps taps = Taps.mono(Signals.decayingNoise(8000, 900, 1));
        float[][] fading = {Signals.decayingNoise(8000, 900, 2), Signals.decayingNoise(8000, 900, 3)};
        float[] heard = Streams.play(spec.create(taps), fading, 70_000, () -> 64)[0];

        assertThat(IntStream.range(0, heard.length).filter(i -> heard[i] != 0 && Math.abs(heard[i]) < Float.MIN_NORMAL))
                .isEmpty();
        assertThat(Signals.energy(heard, 0, 60_000)).isPositive();
        assertThat(Signals.energy(heard, 60_000, heard.length)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 4200, 16_390, 50_001})
    void isLikeNewAfterAReset(int framesBefore) {
        Taps taps = Streams.room(4, 12_000);
        Convolver used = spec.create(taps);
        Streams.play(used, Streams.noise(framesBefore), framesBefore, Streams.randomBlocks(1));
        used.reset();

        float[][] input = {Signals.noise(9000, 1, 7), Signals.noise(9000, 1, 8)};
        assertThat(Streams.play(used, input, 40_000, Streams.randomBlocks(2)))
                .isDeepEqualTo(Streams.play(spec.create(taps), input, 40_000, () -> 64));
    }

    @Test
    void allocatesNothing() {
        Convolver convolver = spec.create(Streams.room(4, 10_000));
        float[][] input = Streams.noise(441);
        float[][] block = new float[2][441];
        assertThat(Allocations.steadyBytes(() -> {
                    convolver.reset();
                    for (int i = 0; i < 100; i++) {
                        System.arraycopy(input[0], 0, block[0], 0, 441);
                        System.arraycopy(input[1], 0, block[1], 0, 441);
                        convolver.process(block[0], block[1], 441 - i);
                    }
                }))
                .isZero();
    }
}
