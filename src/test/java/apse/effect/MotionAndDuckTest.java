package apse.effect;

import static apse.effect.Bench.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.engine.Engine;
import apse.testing.Acoustics;
import apse.testing.Signals;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MotionAndDuckTest {
    private static final float[] WIRE = {1};

    private static Runnable setting(Bench bench, double motion, double hertz, double duck) {
        WetEffects effects = new WetEffects(motion, hertz, duck);
        return () -> bench.controls.setEffects(effects, effects);
    }

    private static Bench bench(double motion, double hertz, double duck) {
        Bench bench = new Bench(Engine.DIRECT, WIRE);
        setting(bench, motion, hertz, duck).run();
        return bench;
    }

    private static double mostCents(float[] tone, double hertz) {
        int frames = RATE / 50;
        return IntStream.iterate(RATE / 10, at -> at + 2 * frames < tone.length, at -> at + frames)
                .mapToDouble(at -> Math.abs(Acoustics.centsOff(tone, at, frames, hertz, RATE)))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"100, 0.5", "1000, 0.5", "3000, 0.5", "250, 2"})
    void motionDetunesByUpToTenCents(double hertz, double swing) {
        float[] tone = Signals.sine(5 * RATE / 2, hertz, RATE, 0.3);

        assertThat(mostCents(bench(1, swing, 0).play(tone), hertz)).isBetween(6.0, 10.5);
        assertThat(mostCents(bench(0.2, swing, 0).play(tone), hertz)).isBetween(0.2, 2.1);
    }

    @Test
    void motionKeepsTheLevelDelaysNoOnsetAndDiffersOnEachSide() {
        float[] noise = Acoustics.octave(Signals.noise(RATE, 0.5, 1), 2000, RATE);
        float[] left = Arrays.copyOf(new float[RATE], 2 * RATE);
        System.arraycopy(noise, 0, left, RATE, RATE);
        float[] right = left.clone();

        bench(1, 0.5, 0).chain.process(left, right, left.length);

        assertThat(Signals.levelDb(left, RATE, 2 * RATE)).isCloseTo(Signals.levelDb(noise, 0, RATE), within(0.3));
        assertThat(Math.abs(left[RATE] / noise[0])).isGreaterThan(0.45f);
        assertThat(Acoustics.correlation(left, right, RATE, 2 * RATE)).isLessThan(0.8);
    }

    @Test
    void turningTheKnobsNeitherClicksNorYelpsAndAtZeroTheSamplesPassUntouched() {
        Bench bench = bench(0, 0.5, 0);
        float[] tone = Signals.sine(7 * RATE, 100, RATE, 0.3);

        float[] heard = bench.play(
                tone,
                Map.of(
                        RATE / 2,
                        setting(bench, 1, 0.5, 1),
                        2 * RATE,
                        setting(bench, 1, 5, 0.3),
                        3 * RATE,
                        setting(bench, 0.3, 0.1, 1),
                        4 * RATE,
                        setting(bench, 0, 0.1, 0)));

        assertThat(Bench.clickDb(heard, 0)).isLessThan(-65);
        assertThat(mostCents(heard, 100)).isLessThan(20);
        assertThat(Arrays.copyOf(heard, RATE / 2)).isEqualTo(Arrays.copyOf(untouched(tone), RATE / 2));
        assertThat(Arrays.copyOfRange(heard, 6 * RATE, 7 * RATE))
                .isEqualTo(Arrays.copyOfRange(untouched(tone), 6 * RATE, 7 * RATE));
    }

    private static float[] untouched(float[] input) {
        return new Bench(Engine.DIRECT, WIRE).play(input);
    }

    @Test
    void theSoundDoesNotDependOnTheBlocks() {
        float[] noise = Acoustics.chord(RATE / 2, RATE, RATE, 0.1, 200, 3100);
        float[] whole = noise.clone();

        bench(1, 2, 1).chain.process(whole, noise.clone(), RATE);

        assertThat(Signals.errorDb(whole, bench(1, 2, 1).play(noise))).isLessThan(-120);
    }

    @ParameterizedTest
    @CsvSource({"1, 0.3, -18", "1, 0.03, -18", "0.5, 0.3, -9", "1, 0.001, 0"})
    void duckMakesRoomForNotesWithoutPumpingAndBloomsAfterThem(double amount, double peak, double expectedDb) {
        float[] room = Signals.decayingNoise(3 * RATE, 30, 1);
        float[] notes = Signals.noise(2 * RATE, peak, 2);
        for (int i = 0; i < notes.length; i++) {
            notes[i] *= (float) Math.exp(-40.0 * (i % (RATE / 4)) / RATE);
        }
        float[] played = Arrays.copyOf(notes, 4 * RATE);
        Bench ducking = new Bench(room);
        setting(ducking, 0, 1, amount).run();

        float[] ducked = ducking.play(played);
        float[] plain = new Bench(room).play(played);

        int step = RATE / 20;
        double[] gains = IntStream.range(0, 80)
                .mapToDouble(at -> Signals.levelDb(ducked, at * step, (at + 1) * step)
                        - Signals.levelDb(plain, at * step, (at + 1) * step))
                .toArray();
        assertThat(Arrays.stream(gains, 1, 40).boxed())
                .allSatisfy(gain -> assertThat(gain).isCloseTo(expectedDb, within(0.5)));
        for (int at = 41; at < gains.length; at++) {
            assertThat(gains[at] - gains[at - 1]).isBetween(-0.01, 2.5);
        }
        assertThat(gains[60]).isGreaterThan(-1);
    }

    @Test
    void duckLeavesTheDrySoundAlone() {
        Bench bench = bench(1, 1, 1);
        bench.controls.setMix(0);
        float[] noise = Signals.noise(RATE / 4, 0.3, 1);

        assertThat(bench.play(noise)).isEqualTo(noise);
    }
}
