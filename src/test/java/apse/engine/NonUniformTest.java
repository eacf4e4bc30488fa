package apse.engine;

import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Signals;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NonUniformTest {
    private static final EngineSpec SPEC = EngineSpec.of(Engine.NON_UNIFORM);
    private static final int TEN_SECONDS = 480_000;

    @BeforeAll
    static void warmUp() {
        Warmup.run();
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1})
    void placesTapsBeforeOnAndAfterEveryPartitionEdge(int offset) {
        // Each edge gets a tap of its own height, so that one in the wrong place cannot stand in for another.
        float[] samples = new float[TEN_SECONDS];
        Random random = new Random(offset);
        for (Partition run : SPEC.partitions(Taps.mono(samples))) {
            IntStream.range(0, run.count())
                    .map(i -> run.start() + i * run.size() + offset)
                    .filter(at -> at >= 0)
                    .forEach(at -> samples[at] = 0.5f + random.nextFloat());
        }
        Taps taps = Taps.mono(samples);

        assertThat(Streams.errorDb(SPEC.create(taps), taps, Streams.noise(3000), Streams.randomBlocks(offset)))
                .isLessThan(-120);
    }

    @Test
    void staysExactOnceEveryDelayLineHasWrappedRound() {
        Taps taps = Streams.room(4, TEN_SECONDS);

        assertThat(Streams.errorDb(SPEC.create(taps), taps, Streams.noise(560_000), Streams.randomBlocks(1)))
                .isLessThan(-110);
    }

    @Test
    void routesEachPathFromItsInputToItsOutput() {
        int length = 30_000;
        Taps taps = Taps.trueStereo(
                Signals.impulse(length, 3),
                Signals.impulse(length, 700),
                Signals.impulse(length, 5000),
                Signals.impulse(length, 29_000));
        float[][] clicks = {Signals.impulse(20, 0), Signals.impulse(20, 10)};

        float[][] heard = Streams.play(SPEC.create(taps), clicks, length, () -> 48);

        assertThat(IntStream.range(0, length).filter(i -> heard[0][i] > 0.5)).containsExactly(3, 5010);
        assertThat(IntStream.range(0, length).filter(i -> heard[1][i] > 0.5)).containsExactly(700, 29_010);
    }

    @Test
    void plansEveryLengthWithNoLatencyAndTimeForTheLargeSegments() {
        for (int length = 1; length < 120 * 768_000; length += 1 + length / 7) {
            Plan plan = Planner.cheapest(length, 2);
            assertThat(plan.latency()).isZero();
            int covered = plan.head();
            for (Partition segment : plan.segments()) {
                assertThat(segment.start()).isEqualTo(covered).isLessThan(length);
                assertThat(plan.slack(segment))
                        .isBetween(segment.size() > 1024 ? segment.size() / 8 : 0, segment.size());
                assertThat(plan.slack(segment) % plan.tick()).isZero();
                covered = segment.end();
            }
            assertThat(covered).isGreaterThanOrEqualTo(length);
        }
    }

    @Test
    void aJobIsSpreadByWeightAndRunsEachStepOnceInOrder() {
        StringBuilder steps = new StringBuilder();
        SlicedJob job = new SlicedJob(List.of(
                new SlicedJob.Stage(4, 1, step -> steps.append("a").append(step)),
                new SlicedJob.Stage(2, 4, step -> steps.append("b").append(step))));
        for (int part = 1; part <= 3; part++) {
            job.runShare(part, 3);
            steps.append('|');
        }
        job.finish();

        assertThat(steps).hasToString("a0a1a2a3|b0|b1|");
    }
}
