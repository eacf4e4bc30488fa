package apse.app.play;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.app.state.Control;
import apse.app.state.Patch;
import apse.app.state.Side;
import apse.audiofile.AudioLocation;
import apse.engine.Engine;
import apse.impulse.Recipe;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ComparisonTest {
    private static final float[] NOISE = Signals.noise(RATE, 0.2, 1);

    @TempDir
    Path home;

    private Rig rig;
    private Comparison comparison;

    @BeforeEach
    void start() {
        rig = new Rig(home).started();
        comparison = rig.session.comparison();
        rig.session.panel().set(Control.MIX, 100);
        rig.goLive();
        comparison.select(Side.B);
        rig.settle();
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    private double differenceDb() {
        rig.settle();
        rig.rest();
        rig.card.play(NOISE);
        return rig.session.rack().meters().difference().decibels().orElseThrow();
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void alignedEnginesNull(Engine engine) {
        rig.slot().edit(patch -> patch.withEngine(engine));
        assertThat(differenceDb()).isLessThan(-100);
    }

    @Test
    void withoutAlignmentTheyDoNot() {
        rig.session.rack().aligned().set(false);
        assertThat(differenceDb()).isCloseTo(3, within(1.0));
    }

    @Test
    void aResponseThatOneEngineCutsIsCutInBothSoThatTheyStillNull() {
        rig.workspace.open(
                List.of(Wavs.write(home.resolve("long.wav"), RATE, Signals.decayingNoise(60 * RATE, 60, 3))));
        rig.awaitImpulse("long.wav");
        rig.slot().edit(patch -> patch.withEngine(Engine.DIRECT));
        comparison.copyImpulseFrom(Side.B);
        comparison.select(Side.A);
        assertThat(differenceDb()).isLessThan(-90);
        assertThat(rig.slot().playing().get().orElseThrow().warning().orElseThrow())
                .startsWith("Direct");
    }

    @Test
    void slotsAreMatchedInLevelWhateverTheirPatchesSay() {
        float[] quiet = Rig.CATHEDRAL.clone();
        IntStream.range(0, quiet.length).forEach(i -> quiet[i] /= 16);
        rig.workspace.open(List.of(Wavs.write(home.resolve("quiet.wav"), RATE, quiet)));
        rig.awaitImpulse("quiet.wav");
        rig.slot().edit(patch -> patch.unshaped().withLevel(Recipe.Level.AS_RECORDED));
        assertThat(differenceDb()).isLessThan(-90);
    }

    @Test
    void aListenerWhoHearsTheDifferenceScoresFullAndXVaries() {
        rig.workspace.play(AudioLocation.of(rig.folders.bundled().resolve("Plate.wav")));
        rig.awaitImpulse("Plate.wav");
        Comparison seeded = new Comparison(rig.session.rack(), true, new Random(5), rig.session.notices());
        seeded.startBlind();
        List<Side> answers = new ArrayList<>();
        while (seeded.isBlind()) {
            float[] a = listen(seeded, BlindTest.Sample.A);
            answers.add(Signals.errorDb(a, listen(seeded, BlindTest.Sample.X)) < -60 ? Side.A : Side.B);
            seeded.answer(answers.get(answers.size() - 1));
        }
        assertThat(answers).hasSize(BlindTest.TRIALS).contains(Side.A, Side.B);
        assertThat(seeded.blind().get().orElseThrow().correct()).isEqualTo(BlindTest.TRIALS);

        seeded.startBlind();
        IntStream.range(0, BlindTest.TRIALS).forEach(trial -> seeded.answer(Side.A));
        assertThat(seeded.blind().get().orElseThrow().correct()).isBetween(3, 13);
    }

    private float[] listen(Comparison test, BlindTest.Sample sample) {
        test.hear(sample);
        rig.card.play(new float[8000]);
        return rig.card.play(Signals.impulse(8000, 0));
    }

    @Test
    void aSlotBThatWasOnlyAnotherEngineFollowsAButAChosenRoomStays() {
        AudioLocation plate = AudioLocation.of(rig.folders.bundled().resolve("Plate.wav"));
        comparison.close();
        Patch first = rig.slot().patch().get();
        Patch next = Control.SHIMMER.set(first.withImpulse(plate), 30);
        rig.slot().load(next);
        assertThat(comparison.slotB()).contains(next.withEngine(Engine.UNIFORM));
        comparison.open();
        assertThat(rig.session.rack().slot(Side.B).patch().get()).isEqualTo(next.withEngine(Engine.UNIFORM));

        rig.slot().load(first);
        comparison.close();
        comparison.open();
        assertThat(rig.session.rack().slot(Side.B).patch().get().impulse()).isEqualTo(plate);
    }

    @Test
    void changingASlotEndsTheBlindTest() {
        comparison.startBlind();
        rig.session.panel().set(Control.SIZE, 150);
        assertThat(comparison.blind().get()).isEmpty();
        rig.awaitNotice("blind test ended");
    }

    @ParameterizedTest
    @CsvSource({"16,1,true", "12,2517,true", "11,6885,false", "8,39203,false", "0,65536,false"})
    void thePValueIsTheExactBinomialTail(int correct, int ways, boolean heard) {
        BlindTest test = new BlindTest(16, correct, BlindTest.Sample.X);
        assertThat(test.pValue()).isEqualTo(ways / 65_536.0);
        assertThat(test.verdict().startsWith("You can hear")).isEqualTo(heard);
    }
}
