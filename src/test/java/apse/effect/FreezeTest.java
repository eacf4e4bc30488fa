package apse.effect;

import static apse.effect.Bench.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import apse.effect.freeze.Drone;
import apse.effect.freeze.DronePlayer;
import apse.effect.freeze.Ring;
import apse.engine.Engine;
import apse.testing.Acoustics;
import apse.testing.Acoustics.Tone;
import apse.testing.Allocations;
import apse.testing.Signals;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FreezeTest {
    private static final double DECAY_SECONDS = 1.5;
    private static final float[] ROOM = Signals.decayingNoise((int) (DECAY_SECONDS * RATE), 60, 1);
    private static final double[] CHORD = {65.41, 82.41, 196, 261.63, 1318.5};
    private static final double OTHER_NOTE = 311.13;

    private final Bench bench = new Bench(ROOM);

    /** The last half second before the freeze. */
    private float[] ringing;

    @BeforeEach
    void freezeAChord() {
        bench.controls.setRing(Ring.even(DECAY_SECONDS));
        float[] heard = bench.play(Acoustics.chord(2 * RATE, 2 * RATE, RATE, 0.05, CHORD));
        ringing = Arrays.copyOfRange(heard, 3 * RATE / 2, 2 * RATE);
        freeze();
    }

    private void freeze() {
        bench.controls.setFrozen(bench.chain.freeze());
    }

    private float[] rest(double seconds) {
        return bench.play(new float[(int) (seconds * RATE)]);
    }

    private static double level(float[] samples) {
        return Signals.levelDb(samples, 0, samples.length);
    }

    private static double levelOf(double hertz, float[] samples) {
        return Tone.in(samples, 0, samples.length, hertz, RATE).decibels();
    }

    private double levelAfter(double seconds) {
        rest(seconds);
        return level(rest(0.5));
    }

    @Test
    void everyNoteKeepsItsPitchAndLevelAndNothingClicks() {
        float[] start = rest(2);
        float[] held = rest(1);

        for (double note : CHORD) {
            assertThat(levelOf(note, held)).isCloseTo(levelOf(note, ringing), within(1.0));
            assertThat(Acoustics.centsOff(held, 0, RATE / 2, note, RATE)).isCloseTo(0, within(1.0));
        }
        assertThat(Bench.clickDb(start, 0)).isLessThan(Bench.clickDb(ringing, 0) + 10);
        assertThat(Signals.levelDb(Acoustics.octave(held, 12_000, RATE), RATE / 2, RATE))
                .isLessThan(level(held) - 70);
    }

    @Test
    void theLevelStandsForTenMinutes() {
        DronePlayer player = new DronePlayer(RATE);
        player.follow(bench.chain.freeze());
        Ring room = Ring.even(0.2);
        DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
        for (int half = 0; half <= 1200; half++) {
            float[] left = new float[RATE / 2];
            player.addTo(left, new float[RATE / 2], left.length, room);
            if (half > 0) {
                levels.accept(level(left) - level(ringing));
            }
        }

        assertThat(levels.getMin()).isGreaterThan(-1);
        assertThat(levels.getMax()).isLessThan(1);
    }

    @Test
    void frozenNoiseDoesNotRepeat() {
        bench.play(Signals.noise(RATE, 0.3, 1));
        freeze();
        rest(2);
        float[] held = rest(12);
        float[] piece = new float[RATE / 2];
        for (int i = 0; i < piece.length; i++) {
            piece[i] = held[piece.length - 1 - i];
        }

        double[] likeness = Signals.convolve(Arrays.copyOfRange(held, RATE / 2, held.length), piece);

        assertThat(Arrays.stream(likeness).map(Math::abs).max().orElseThrow())
                .isLessThan(0.3 * Signals.energy(piece, 0, piece.length));
    }

    @Test
    void whatIsPlayedOverItPassesThroughTheRoomAndDoesNotStay() {
        double before = levelAfter(2);
        float[] note = Acoustics.chord(RATE, RATE, RATE, 0.1, OTHER_NOTE);

        assertThat(levelOf(OTHER_NOTE, bench.play(note)))
                .isCloseTo(levelOf(OTHER_NOTE, new Bench(ROOM).play(note)), within(0.4));
        assertThat(levelAfter(2)).isCloseTo(before, within(0.4));
    }

    @Test
    void aSecondFreezeReplacesTheFirstSmoothly() {
        float[] before = bench.play(Acoustics.chord(3 * RATE, 3 * RATE, RATE, 0.1, OTHER_NOTE));
        freeze();
        float[] change = rest(2);
        float[] after = rest(1);

        assertThat(Bench.clickDb(change, 0)).isLessThan(Bench.clickDb(before, 0) + 3);
        assertThat(levelOf(OTHER_NOTE, after)).isCloseTo(levelOf(OTHER_NOTE, before), within(1.0));
        assertThat(levelOf(CHORD[2], after)).isLessThan(levelOf(CHORD[2], ringing) - 40);
    }

    @Test
    void aSecondFreezeThatCatchesNothingKeepsWhatIsLeftOfTheFirst() {
        double held = levelAfter(2);
        bench.controls.setFrozen(null);
        rest(0.15);
        freeze();

        assertThat(levelAfter(2)).isCloseTo(held - 60 * 0.15 / DECAY_SECONDS, within(1.5));
    }

    @Test
    void releasedItDiesAwayAsTheRoomDoesAndEndsInSilence() {
        rest(2);
        bench.controls.setFrozen(null);

        assertThat(Acoustics.t30(RATE, rest(3))).isCloseTo(DECAY_SECONDS, withinPercentage(5));
        assertThat(Bench.peak(rest(0.1), 0, RATE / 10)).isZero();
    }

    @Test
    void panicEndsItInFiveMillisecondsAndTheNextFreezeWorks() {
        rest(2);
        bench.controls.panic();
        assertThat(Bench.peak(rest(1), RATE / 200 + 1, RATE)).isZero();

        bench.play(Acoustics.chord(RATE, RATE, RATE, 0.1, OTHER_NOTE));
        freeze();
        assertThat(levelAfter(2)).isGreaterThan(-50);
    }

    @Test
    void itGoesOnWhenTheTailsAreClearedAndFollowsTheMasterLevel() {
        double held = levelAfter(2);
        bench.controls.clearTails();
        assertThat(levelAfter(0.2)).isCloseTo(held, within(0.4));

        bench.controls.setMasterLevel(-12);
        assertThat(levelAfter(0.1)).isCloseTo(held - 12, within(0.4));
    }

    @Test
    void itKeepsItsLevelThroughAnotherPresetAndThenFollowsTheKnobs() {
        double held = levelAfter(2);

        bench.controls.holdTailLevels();
        rest(0.01);
        bench.controls.setMix(10);
        rest(0.01);
        bench.chain.play(Bench.voice(Engine.NON_UNIFORM, new float[] {1}), null);
        assertThat(levelAfter(0.2)).isCloseTo(held, within(0.4));

        bench.controls.setOutputGain(-12);
        assertThat(levelAfter(0.1)).isCloseTo(held - 12, within(0.4));

        bench.controls.setOutputGain(0);
        bench.controls.setMix(100);
        assertThat(levelAfter(0.1)).isCloseTo(held, within(0.4));
    }

    @Test
    void anOldTailThatIsFrozenUnderADryPresetDoesNotLeapWhenTheMixIsTurnedUp() {
        bench.controls.panic();
        bench.play(Acoustics.chord(RATE, RATE, RATE, 0.05, CHORD));
        bench.controls.holdTailLevels();
        bench.controls.setMix(0);
        bench.chain.play(Bench.voice(Engine.NON_UNIFORM, new float[] {1}), null);
        rest(0.3);
        freeze();
        double held = levelAfter(2);

        bench.controls.setMix(100);

        assertThat(held).isGreaterThan(-50);
        assertThat(levelAfter(0.1)).isCloseTo(held, within(0.5));
    }

    @Test
    void withEverythingOnTheAudioThreadAllocatesNothing() {
        // The engines have a test of their own.
        ChainWarmup.run();
        EffectChain chain = new EffectChain(RATE, bench.controls, bench.meters);
        WetEffects effects = new WetEffects(1, 1, 1);
        bench.controls.setEffects(effects, effects);
        Drone[] freezes = {bench.chain.freeze(), null, bench.chain.freeze()};
        float[] noise = Signals.noise(2048, 0.1, 1);
        float[] left = new float[noise.length];
        float[] right = new float[noise.length];
        int[] round = {0};

        assertThat(Allocations.steadyBytes(() -> {
                    bench.controls.setFrozen(freezes[round[0]++ % freezes.length]);
                    System.arraycopy(noise, 0, left, 0, noise.length);
                    chain.process(left, right, left.length);
                }))
                .isZero();
    }
}
