package apse.effect;

import static apse.effect.Bench.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import apse.testing.Signals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandOverTest {
    private static final float[] ROOM = Signals.decayingNoise(20_000, 60, 1);
    private static final float[] NOISE = Signals.noise(90_000, 0.2, 2);

    @Test
    void betweenEnginesOfEqualLatencyTheOutputDoesNotChange() {
        Bench bench = new Bench(ROOM);
        float[] output = bench.play(
                NOISE,
                Map.of(
                        10_000, () -> bench.chain.play(Bench.voice(Engine.DIRECT, ROOM), null),
                        10_300, () -> bench.chain.play(Bench.voice(Engine.NON_UNIFORM, ROOM), null),
                        50_000, () -> bench.chain.play(Bench.voice(Engine.DIRECT, ROOM), null)));
        assertThat(Signals.errorDb(Signals.convolve(NOISE, ROOM), output)).isLessThan(-110);
    }

    @Test
    void theOldTailRingsOutWhileNewNotesGetTheNewResponse() {
        float[] other = Signals.decayingNoise(5000, 60, 3);
        Bench bench = new Bench(ROOM);
        float[] input = Signals.impulse(30_000, 0);
        input[4000] = 1;
        float[] output =
                bench.play(input, Map.of(1000, () -> bench.chain.play(Bench.voice(Engine.NON_UNIFORM, other), null)));

        float[] expected = Arrays.copyOf(ROOM, 30_000);
        for (int i = 0; i < other.length; i++) {
            expected[4000 + i] += other[i];
        }
        assertThat(Signals.errorDb(expected, output)).isLessThan(-110);
    }

    @ParameterizedTest
    @CsvSource({"NON_UNIFORM,UNIFORM", "UNIFORM,NON_UNIFORM"})
    void aSmallChangeOfLatencyLeavesNoHoleAndNoSwell(Engine from, Engine to) {
        float[] wire = {1};
        float[] steady = new float[20_000];
        Arrays.fill(steady, 0.5f);
        Bench bench = new Bench(from, wire);
        float[] output = bench.play(steady, Map.of(8000, () -> bench.chain.play(Bench.voice(to, wire), null)));
        assertThat(Signals.errorDb(Arrays.copyOf(steady, 15_000), Arrays.copyOfRange(output, 5000, 20_000)))
                .isLessThan(-100);
    }

    @Test
    void leavingASlowEngineNeitherSwellsNorDips() {
        Bench bench = new Bench(Engine.OVERLAP_SAVE, ROOM);
        float[] noise = Signals.noise(150_000, 0.2, 5);
        float[] output =
                bench.play(noise, Map.of(90_000, () -> bench.chain.play(Bench.voice(Engine.NON_UNIFORM, ROOM), null)));
        double before = Signals.levelDb(output, 70_000, 90_000);
        for (int at = 90_000; at < 148_000; at += 2000) {
            assertThat(Signals.levelDb(output, at, at + 2000)).isCloseTo(before, within(1.5));
        }
    }

    @Test
    void sixSongsInQuickSuccessionAllRingOn() {
        int gap = RATE / 4;
        int echo = 3 * RATE;
        Bench bench = new Bench(Signals.impulse(echo + 1, echo));
        float[] input = new float[5 * RATE];
        Map<Integer, Runnable> changes = new HashMap<>();
        for (int voice = 0; voice < 6; voice++) {
            input[voice * gap + gap / 2] = 0.5f;
            changes.put(
                    (voice + 1) * gap,
                    () -> bench.chain.play(Bench.voice(Engine.NON_UNIFORM, Signals.impulse(echo + 1, echo)), null));
        }
        float[] output = bench.play(input, changes);
        assertThat(IntStream.range(0, 6).map(voice -> Math.round(2 * output[echo + voice * gap + gap / 2])))
                .containsExactly(1, 1, 1, 1, 1, 1);
    }

    @Test
    void aFloodOfChangesEndsOnTheNewestWithoutAClick() {
        Bench bench = new Bench(Arrays.copyOf(new float[] {0.5f}, RATE));
        Map<Integer, Runnable> changes = new HashMap<>();
        for (int i = 1; i <= 100; i++) {
            float[] filter = Arrays.copyOf(new float[] {i % 2 == 0 ? i / 100f : -0.5f}, RATE);
            changes.put(300 * i, () -> bench.chain.play(Bench.voice(Engine.NON_UNIFORM, filter), null));
        }
        float[] sine = Signals.sine(RATE, 100, RATE, 0.4);
        float[] output = bench.play(sine, changes);
        assertThat(Bench.clickDb(output, 0)).isLessThan(-55);
        assertThat(Signals.errorDb(Arrays.copyOfRange(sine, 44_000, RATE), Arrays.copyOfRange(output, 44_000, RATE)))
                .isLessThan(-100);
    }

    @Test
    void leafingThroughSongsDoesNotCutTheChordThatRings() {
        float[] hall = Signals.decayingNoise(2 * RATE, 60, 6);
        Bench bench = new Bench(hall);
        Map<Integer, Runnable> steps = new HashMap<>();
        for (int step = 1; step <= 20; step++) {
            steps.put(2400 * step, () -> bench.chain.play(Bench.voice(Engine.NON_UNIFORM, hall), null));
        }
        assertThat(Signals.errorDb(hall, bench.play(Signals.impulse(hall.length, 0), steps)))
                .isLessThan(-110);
    }

    @ParameterizedTest
    @CsvSource({"100,12", "0,0", "40,-30"})
    void aHeldTailKeepsItsLevelButCanStillBeTurnedDown(double mix, double outputDb) {
        Bench bench = new Bench(ROOM);
        bench.controls.setOutputGain(-20);
        Runnable recall = () -> {
            bench.controls.holdTailLevels();
            bench.controls.setMix(mix);
            bench.controls.setOutputGain(outputDb);
        };
        float[] output = bench.play(
                Signals.impulse(ROOM.length, 0),
                Map.of(
                        1000,
                        recall,
                        2000,
                        () -> bench.chain.play(Bench.voice(Engine.NON_UNIFORM, ROOM), null),
                        10_000,
                        () -> bench.controls.setOutputGain(outputDb - 6)));
        assertThat(Signals.levelDb(output, 1000, 10_000) - Signals.levelDb(ROOM, 1000, 10_000))
                .isCloseTo(-20, within(0.001));
        assertThat(Signals.levelDb(output, 11_000, 20_000) - Signals.levelDb(ROOM, 11_000, 20_000))
                .isCloseTo(-26, within(0.001));
    }

    /** Or the hold that came before it, and that this block has not seen, would land on the new voice. */
    @Test
    void aVoiceThatIsOfferedWhileABlockReadsItsSettingsWaitsForTheNext() {
        WetPath path = new WetPath(RATE, new Meters());
        Voice voice = Bench.voice(Engine.NON_UNIFORM, ROOM);

        path.lookForOffer();
        path.offer(voice, null);
        path.follow(Monitor.SLOT_A, 1, 1, 0);
        assertThat(path.heard()).isNull();

        path.lookForOffer();
        path.follow(Monitor.SLOT_A, 1, 1, 0);
        assertThat(path.heard()).isSameAs(voice);
    }

    @Test
    void aHeavyTailMakesWayForAHeavyVoice() {
        float[] echo = Signals.impulse(RATE + 1, RATE);
        Supplier<Voice> heavy =
                () -> new Voice(EngineSpec.of(Engine.NON_UNIFORM), Taps.mono(echo), 0, 1, EffectChain.MOST_LOAD);
        Bench bench = new Bench(echo);
        bench.chain.play(heavy.get(), null);
        float[] input = Signals.impulse(2 * RATE, 0);
        input[4000] = 1;
        float[] output = bench.play(
                input,
                Map.of(
                        2000,
                        () -> bench.chain.play(heavy.get(), null),
                        6000,
                        () -> bench.chain.play(heavy.get(), null)));
        assertThat(Signals.errorDb(Signals.impulse(2 * RATE, RATE + 4000), output))
                .isLessThan(-100);
    }
}
