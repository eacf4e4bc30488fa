package apse.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Limits are set from the machine's own figures, so nothing here depends on its speed. */
class CapacityTest {
    private static final int RATE = 48_000;
    private static final EngineSpec DIRECT = EngineSpec.of(Engine.DIRECT);

    @Test
    void loadFollowsLengthRoutingAndRate() {
        double load = Capacity.load(DIRECT, ones(2, RATE), RATE);

        assertThat(load).isPositive();
        assertThat(Capacity.load(DIRECT, ones(2, 3 * RATE), RATE)).isCloseTo(3 * load, withinPercentage(1));
        assertThat(Capacity.load(DIRECT, ones(4, RATE), 2 * RATE)).isCloseTo(4 * load, withinPercentage(1));
    }

    @Test
    void tapsThatFitComeBackThemselves() {
        Taps taps = ones(2, RATE);

        assertThat(Capacity.playable(DIRECT, taps, RATE, Capacity.load(DIRECT, taps, RATE)))
                .isSameAs(taps);
    }

    @Test
    void keepsAsMuchAsFitsAndFadesItOut() {
        Taps taps = ones(4, 4 * RATE);
        double maxLoad = Capacity.load(DIRECT, ones(4, RATE), RATE);

        Taps start = Capacity.playable(DIRECT, taps, RATE, maxLoad);

        assertThat(start.length()).isEqualTo(RATE);
        assertThat(start.paths()).hasSize(4).allSatisfy(path -> {
            float[] samples = path.samples();
            assertThat(samples[RATE / 2]).isOne();
            assertThat(samples[RATE - 1]).isZero();
            for (int i = 1; i < RATE; i++) {
                assertThat(samples[i - 1] - samples[i]).isBetween(0f, 1e-3f);
            }
        });
        assertThat(taps.paths().get(0).samples()).containsOnly(1);
    }

    @Test
    void cutsTheUniformEngineShortAtTinyPartitions() {
        EngineSpec tiny = new EngineSpec(Engine.UNIFORM, EngineSpec.MIN_PARTITION);
        Taps taps = ones(1, 10 * RATE);
        double maxLoad = Capacity.load(tiny, taps, RATE) / 4;

        Taps start = Capacity.playable(tiny, taps, RATE, maxLoad);

        assertThat(start.length()).isBetween(RATE, 9 * RATE);
        assertThat(Capacity.load(tiny, start, RATE)).isLessThanOrEqualTo(maxLoad);
    }

    @Test
    void alwaysLeavesSomethingToPlay() {
        assertThat(Capacity.playable(DIRECT, ones(2, RATE), RATE, 0).length()).isPositive();
    }

    private static Taps ones(int channels, int length) {
        float[][] samples = new float[channels][length];
        for (float[] channel : samples) {
            Arrays.fill(channel, 1);
        }
        return Taps.of(samples);
    }
}
