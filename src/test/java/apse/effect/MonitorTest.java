package apse.effect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.engine.Engine;
import apse.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class MonitorTest {
    private static final float[] ROOM = Signals.decayingNoise(5000, 60, 1);
    private static final float[] OTHER = Signals.decayingNoise(5000, 60, 2);
    private static final float[] NOISE = Signals.noise(40_000, 0.2, 3);

    private static Bench comparing(float[] b, Monitor.Signal signal) {
        Bench bench = new Bench(ROOM);
        bench.chain.play(Bench.voice(Engine.NON_UNIFORM, ROOM), Bench.voice(Engine.DIRECT, b));
        bench.controls.setMonitor(new Monitor(signal, Monitor.Transition.CROSSFADE));
        return bench;
    }

    @Test
    void aFlipIsHeardAtOnceWithTheOtherSlotsTailAlreadyThere() {
        Bench bench = comparing(OTHER, Monitor.Signal.A);
        float[] output = bench.play(
                NOISE,
                Map.of(
                        20_000,
                        () -> bench.controls.setMonitor(new Monitor(Monitor.Signal.B, Monitor.Transition.CROSSFADE))));
        assertThat(Signals.errorDb(Signals.convolve(NOISE, ROOM), Arrays.copyOf(output, 20_000)))
                .isLessThan(-100);
        assertThat(Signals.errorDb(
                        Arrays.copyOfRange(Signals.convolve(NOISE, OTHER), 20_480, 40_000),
                        Arrays.copyOfRange(output, 20_480, 40_000)))
                .isLessThan(-100);
    }

    @Test
    void theDifferenceHasNoDrySoundAndItsLevelIsMetered() {
        float[] quieter = ROOM.clone();
        float[] tenth = ROOM.clone();
        for (int i = 0; i < ROOM.length; i++) {
            quieter[i] *= 0.9f;
            tenth[i] *= 0.1f;
        }
        Bench bench = comparing(quieter, Monitor.Signal.DIFFERENCE);
        bench.controls.setMix(30);
        assertThat(Signals.errorDb(Signals.convolve(NOISE, tenth), bench.play(NOISE)))
                .isLessThan(-90);
        assertThat(bench.meters.difference().decibels().orElseThrow()).isCloseTo(-20, within(0.01));
    }

    @Test
    void silenceProvesNoNull() {
        Bench bench = comparing(OTHER, Monitor.Signal.A);
        bench.play(new float[40_000]);
        assertThat(bench.meters.difference().decibels()).isEmpty();
    }

    @Test
    void aBlindSwitchSoundsTheSameWhetherOrNotTheSlotChanges() {
        Function<Monitor.Signal, float[]> switchTo = signal -> {
            Bench bench = comparing(ROOM, Monitor.Signal.A);
            Monitor blind = new Monitor(signal, Monitor.Transition.THROUGH_SILENCE);
            return bench.play(NOISE, Map.of(20_000, () -> bench.controls.setMonitor(blind)));
        };
        float[] same = switchTo.apply(Monitor.Signal.A);
        assertThat(Signals.errorDb(same, switchTo.apply(Monitor.Signal.B))).isLessThan(-100);
        assertThat(Signals.levelDb(same, 20_450, 20_490)).isLessThan(Signals.levelDb(same, 10_000, 20_000) - 20);
    }

    @Test
    void aBlindSwitchFromEitherSlotDipsToSilenceAndComesBackOnTheOther() {
        for (Monitor.Signal from : List.of(Monitor.Signal.A, Monitor.Signal.B)) {
            Monitor.Signal to = from == Monitor.Signal.A ? Monitor.Signal.B : Monitor.Signal.A;
            Bench bench = comparing(OTHER, from);
            Monitor blind = new Monitor(to, Monitor.Transition.THROUGH_SILENCE);
            float[] output = bench.play(NOISE, Map.of(20_000, () -> bench.controls.setMonitor(blind)));
            assertThat(Signals.levelDb(output, 20_450, 20_490))
                    .isLessThan(Signals.levelDb(output, 10_000, 20_000) - 20);
            double[] expected = Signals.convolve(NOISE, to == Monitor.Signal.A ? ROOM : OTHER);
            assertThat(Signals.errorDb(
                            Arrays.copyOfRange(expected, 22_000, 40_000), Arrays.copyOfRange(output, 22_000, 40_000)))
                    .isLessThan(-100);
        }
    }

    @Test
    void aNewVoiceStartsAtTheWetLevelAndDoesNotGlideThere() {
        Bench steady = new Bench(ROOM);
        Bench changed = new Bench(ROOM);
        List.of(steady, changed).forEach(bench -> bench.controls.setOutputGain(-30));
        Runnable handOver = () -> changed.chain.play(Bench.voice(Engine.DIRECT, ROOM), null);
        assertThat(Signals.errorDb(steady.play(NOISE), changed.play(NOISE, Map.of(20_000, handOver))))
                .isLessThan(-100);
    }
}
