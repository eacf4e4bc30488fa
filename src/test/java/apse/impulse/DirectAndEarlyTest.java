package apse.impulse;

import static apse.impulse.Fixtures.RATE;
import static apse.impulse.Fixtures.delayed;
import static apse.impulse.Fixtures.room;
import static apse.impulse.Fixtures.scaled;
import static apse.impulse.Fixtures.sum;
import static apse.testing.Signals.impulse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.impulse.tail.RoomFacts;
import apse.impulse.tail.Tail;
import apse.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectAndEarlyTest {
    private static final int MS = RATE / 1000;
    private static final int LEAD_IN = 20 * MS;

    /** The right microphone is two metres further away. */
    private static final int[] DIRECT = {0, 6 * MS};

    private static final int[] REFLECTIONS = {11 * MS, 19 * MS, 30 * MS, 38 * MS, 47 * MS};

    @TempDir
    static Path folder;

    private static Recording hall;

    @BeforeAll
    static void recordAHall() throws IOException {
        float[][] sides = new float[2][];
        Arrays.setAll(sides, side -> {
            float[] samples = delayed(scaled(room(0.8, 0.8, RATE, side), 0.7), 70 * MS);
            samples[DIRECT[side]] = 1;
            Arrays.stream(REFLECTIONS).forEach(at -> samples[at] = at % 2 == 0 ? 0.25f : -0.25f);
            return delayed(samples, LEAD_IN);
        });
        hall = Fixtures.load(folder.resolve("hall.wav"), RATE, sides);
    }

    private static Recipe recipe(Recipe.LeadIn leadIn, Recipe.Level level, double size, double direct, double early) {
        PartLevels parts = new PartLevels(direct, early);
        Shape shape =
                new Shape(0, 1, 0, 0, size, false, 0, 20, 20_000, 1, Tail.AS_RECORDED, 0, Tempo.FREE, parts, Cut.NONE);
        return new Recipe(null, 0, leadIn, level, shape);
    }

    private static float[][] raw(double size, double direct, double early) throws IOException {
        return ImpulseResponse.prepare(
                        hall, recipe(Recipe.LeadIn.KEEP, Recipe.Level.AS_RECORDED, size, direct, early), RATE)
                .channels();
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 1", "1, 1, 0", "1, 0.5, 0.25", "2, 0, 0.5", "0.5, 0.3, 0"})
    void eachPartGetsItsLevelOnEachSideAndTheTailStays(double size, double direct, double early) throws IOException {
        float[][] whole = raw(size, 1, 1);
        float[][] parted = raw(size, direct, early);

        for (int side = 0; side < 2; side++) {
            int first = (int) (size * (LEAD_IN + DIRECT[side]));
            assertThat(parted[side][first] / whole[side][first]).isCloseTo((float) direct, within(1e-4f));
            for (int reflection : REFLECTIONS) {
                int at = (int) (size * (LEAD_IN + reflection));
                assertThat(parted[side][at] / whole[side][at]).isCloseTo((float) early, within(1e-4f));
            }
            int tail = (int) (size * (LEAD_IN + 130 * MS));
            assertThat(Arrays.copyOfRange(parted[side], tail, whole[side].length))
                    .isEqualTo(Arrays.copyOfRange(whole[side], tail, whole[side].length));
        }
    }

    @Test
    void theLevelIsStillMatched() throws IOException {
        Recipe tailOnly = recipe(Recipe.LeadIn.TRIM, Recipe.Level.MATCHED, 1, 0, 0);

        assertThat(Fixtures.loudnessDb(ImpulseResponse.prepare(hall, tailOnly, RATE)))
                .isCloseTo(0, within(0.2));
    }

    @Test
    void aGapAfterALoudDirectSoundStillLeavesARoom() throws IOException {
        float[] samples = sum(impulse(1, 0), delayed(scaled(room(1, 1.2, RATE, 1), 0.15), 110 * MS));
        Recording close = Fixtures.load(folder.resolve("close.wav"), RATE, samples);

        assertThat(ImpulseResponse.roomOf(close, Recipe.DEFAULT, RATE).isSpace())
                .isTrue();
    }

    @Test
    void aCabinetIsAllDirectSoundAndSaysSo() throws IOException {
        float[] samples = sum(sum(impulse(1, 0), scaled(room(0.4, 0.15, RATE, 1), 0.4)), Signals.noise(RATE, 1e-4, 2));
        Recording cabinet = Fixtures.load(folder.resolve("cabinet.wav"), RATE, samples);
        Recipe recipe = recipe(Recipe.LeadIn.KEEP, Recipe.Level.AS_RECORDED, 1, 0, 0);
        RoomFacts facts = ImpulseResponse.roomOf(cabinet, recipe, RATE);

        assertThat(facts.isSpace()).isFalse();
        assertThat(ImpulseResponse.roomOf(hall, recipe, RATE).isSpace()).isTrue();
        assertThat(ImpulseResponse.prepare(cabinet, recipe, RATE).channels()[0]).isEqualTo(samples);
        assertThat(cabinet.inactiveControls(recipe))
                .singleElement()
                .asString()
                .contains("cabinet.wav", "First arrival and Early");
        assertThat(hall.inactiveControls(recipe)).isEmpty();
    }
}
