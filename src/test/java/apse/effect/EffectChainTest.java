package apse.effect;

import static apse.effect.Bench.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.effect.port.Loop;
import apse.effect.port.SignalProbe;
import apse.effect.port.Source;
import apse.engine.Engine;
import apse.engine.Taps;
import apse.testing.Signals;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EffectChainTest {
    private static final float[] ROOM = Signals.decayingNoise(9000, 40, 1);
    private static final float[] NOISE = Signals.noise(30_000, 0.2, 2);
    private static final float[] WIRE = {1};

    @Test
    void mixZeroIsTheUntouchedInputUpToFullScale() {
        Bench bench = new Bench(ROOM);
        bench.controls.setMix(0);
        float[] input = Signals.noise(20_000, 1, 3);
        input[100] = 1;
        input[101] = -1;
        assertThat(bench.play(input)).isEqualTo(input);
    }

    @Test
    void mixHundredIsTheConvolutionFromTheFirstSample() {
        Bench bench = new Bench(ROOM);
        bench.controls.setMix(100);
        assertThat(Signals.errorDb(Signals.convolve(NOISE, ROOM), bench.play(NOISE)))
                .isLessThan(-110);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 50, 80})
    void loudnessStaysAcrossTheMix(int mix) {
        Bench bench = new Bench(ROOM);
        bench.controls.setMix(mix);
        assertThat(Signals.levelDb(bench.play(NOISE), 9000, 30_000))
                .isCloseTo(Signals.levelDb(NOISE, 9000, 30_000), within(0.5));
    }

    @Test
    void gainsAreInDecibels() {
        Bench bench = new Bench(WIRE);
        bench.controls.setInputGain(6);
        bench.controls.setOutputGain(-16);
        assertThat(Signals.levelDb(bench.play(NOISE), 0, 30_000) - Signals.levelDb(NOISE, 0, 30_000))
                .isCloseTo(-10, within(0.001));
    }

    @Test
    void trimAndMasterComeOnTopOfTheGains() {
        Bench bench = new Bench(WIRE);
        bench.controls.setInputGain(2);
        bench.controls.setOutputGain(-16);
        bench.controls.setInputTrim(4);
        bench.controls.setMasterLevel(-7);
        assertThat(Signals.levelDb(bench.play(NOISE), 0, 30_000) - Signals.levelDb(NOISE, 0, 30_000))
                .isCloseTo(-17, within(0.001));
    }

    @Test
    void withoutDrySoundTheWholeResponseIsHeardAndBypassIsSilent() {
        Bench bench = new Bench(ROOM);
        bench.controls.setWithoutDry(true);
        bench.controls.setMix(50);
        bench.controls.setOutputGain(10 * Math.log10(2));
        assertThat(Signals.errorDb(Signals.convolve(NOISE, ROOM), bench.play(NOISE)))
                .isLessThan(-110);

        bench.controls.setBypassed(true);
        assertThat(Bench.peak(bench.play(NOISE), 20_000, 30_000)).isLessThan(1e-6);
    }

    static Stream<Named<Consumer<Bench>>> moves() {
        return Stream.of(
                Named.of("mix", bench -> bench.controls.setMix(0)),
                Named.of("input gain", bench -> bench.controls.setInputGain(-24)),
                Named.of("output gain", bench -> bench.controls.setOutputGain(6)),
                Named.of("input trim", bench -> bench.controls.setInputTrim(-24)),
                Named.of("master level", bench -> bench.controls.setMasterLevel(-24)),
                Named.of("bypass", bench -> bench.controls.setBypassed(true)),
                Named.of("panic", bench -> bench.controls.panic()),
                Named.of("source", bench -> bench.chain.setSource(Source.SILENCE)),
                Named.of("probe", bench -> bench.controls.setProbe(new SignalProbe(new float[10]))),
                Named.of("response", bench -> bench.chain.play(Bench.voice(Engine.DIRECT, WIRE), null)),
                Named.of("slower engine", bench -> bench.chain.play(Bench.voice(Engine.UNIFORM, WIRE), null)));
    }

    @ParameterizedTest
    @MethodSource("moves")
    void noMoveClicks(Consumer<Bench> move) {
        float[] sine = Signals.sine(12_000, 100, RATE, 0.4);
        float[] inverter = {-0.5f};
        Bench bench = new Bench(inverter);
        float[] output = bench.play(sine, Map.of(4920, () -> move.accept(bench)));
        assertThat(Signals.errorDb(new Bench(inverter).play(sine), output))
                .as("the move is heard")
                .isGreaterThan(-20);
        assertThat(Bench.clickDb(output, 0)).isLessThan(-58);
    }

    @Test
    void bypassPassesTheDrySoundAndLetsTheTailRing() {
        Bench bench = new Bench(Signals.impulse(8001, 8000));
        float[] input = Signals.impulse(20_000, 100);
        input[5000] = 0.5f;
        float[] output = bench.play(input, Map.of(1000, () -> bench.controls.setBypassed(true)));
        float[] expected = Signals.impulse(20_000, 8100);
        expected[5000] = 0.5f;
        assertThat(Signals.errorDb(expected, output)).isLessThan(-100);
    }

    @Test
    void theLimiterHoldsOversInTheSameSampleAndLetsGoWholly() {
        Bench bench = new Bench(WIRE);
        bench.controls.setMix(0);
        float[] loud = Signals.sine(4800, 100, RATE, 8);
        float[] output = bench.play(loud);
        assertThat(Bench.peak(output, 0, 4800)).isEqualTo(1);
        assertThat(IntStream.range(0, 4800)).allMatch(i -> output[i] * loud[i] >= 0);
        // Past the first crest it is a quieter sine, not a clipped one.
        assertThat(Bench.clickDb(output, 480)).isLessThan(-60);

        bench.play(new float[2 * RATE]);
        assertThat(bench.play(NOISE)).isEqualTo(NOISE);
    }

    @Test
    void withoutTheLimiterOversPass() {
        Bench bench = new Bench(new float[] {4});
        bench.controls.setLimited(false);
        assertThat(bench.play(new float[] {0.5f})).containsExactly(2);
    }

    @Test
    void samplesThatAreNoNumbersCountAsSilence() {
        float[] clean = NOISE.clone();
        float[] damaged = NOISE.clone();
        float[] poison = {Float.NaN, Float.POSITIVE_INFINITY, -Float.MAX_VALUE, Float.MIN_VALUE};
        for (int i = 0; i < poison.length; i++) {
            clean[500 + i] = 0;
            damaged[500 + i] = poison[i];
        }
        assertThat(Signals.errorDb(Signals.convolve(clean, ROOM), new Bench(ROOM).play(damaged)))
                .isLessThan(-110);
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void panicEndsEveryTailAndTheEffectGoesOn(Engine engine) {
        Bench bench = new Bench(engine, ROOM);
        Voice next = Bench.voice(engine, ROOM);
        bench.play(NOISE, Map.of(28_000, () -> bench.chain.play(next, null)));
        bench.controls.panic();
        assertThat(Bench.peak(bench.play(new float[40_000]), 500, 40_000)).isZero();

        float[] output = bench.play(Arrays.copyOf(NOISE, NOISE.length + next.latency()));
        assertThat(Signals.errorDb(
                        Signals.convolve(NOISE, ROOM), Arrays.copyOfRange(output, next.latency(), output.length)))
                .isLessThan(-100);
    }

    @Test
    void metersShowPeaksBeforeTheLimiterOnce() {
        Bench bench = new Bench(new float[] {3});
        bench.play(new float[] {0.1f, -0.5f, 0.2f});
        assertThat(bench.meters.input().take(Taps.LEFT)).isEqualTo(0.5f);
        assertThat(bench.meters.output().take(Taps.RIGHT)).isEqualTo(1.5f);
        assertThat(bench.meters.input().take(Taps.LEFT)).isZero();
    }

    @Test
    void aLoopReplacesTheInputAndWrapsRound() {
        Bench bench = new Bench(WIRE);
        float[] sound = {0.1f, 0.2f, 0.3f};
        bench.chain.setSource(new Loop(sound, sound));
        assertThat(bench.play(Signals.noise(7, 1, 4))).containsExactly(0.1f, 0.2f, 0.3f, 0.1f, 0.2f, 0.3f, 0.1f);
    }
}
