package apse.impulse;

import static apse.impulse.Fixtures.RATE;
import static apse.impulse.Fixtures.delayed;
import static apse.impulse.Fixtures.load;
import static apse.impulse.Fixtures.loudnessDb;
import static apse.impulse.Fixtures.peakFrame;
import static apse.impulse.Fixtures.responseDb;
import static apse.impulse.Fixtures.room;
import static apse.impulse.Fixtures.scaled;
import static apse.impulse.Fixtures.sum;
import static apse.testing.Signals.impulse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import apse.audiofile.AudioFileException;
import apse.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapeTest {
    @TempDir
    Path folder;

    /** A shape that differs from the neutral one only where a test says so. */
    private static final class Knobs {
        double start = 0;
        double end = 1;
        double attack = 0;
        double decay = 0;
        double size = 1;
        boolean reversed = false;
        double preDelayMs = 0;
        double lowCutHz = 20;
        double highCutHz = 20_000;
        double width = 1;

        Recipe recipe(Recipe.Level level) {
            Shape shape = new Shape(start, end, attack, decay, size, reversed, preDelayMs, lowCutHz, highCutHz, width);
            return new Recipe(null, 0, Recipe.LeadIn.TRIM, level, shape);
        }
    }

    private final Knobs knobs = new Knobs();

    @Test
    void startAndEndKeepTheirShareOfTheTrimmedResponseAndFadeTheCuts() throws IOException {
        knobs.start = 0.25;
        knobs.end = 0.5;
        float[] taps = magnitudes(shaped(delayed(sum(level(RATE), impulse(RATE, RATE * 3 / 10)), 999))[0]);

        assertThat(taps).hasSize(RATE / 4);
        assertThat(peakFrame(taps, 0)).isEqualTo(RATE / 20);
        assertThat(taps[0]).isLessThan(0.01f);
        assertThat(taps[RATE / 8]).isEqualTo(1);
        assertThat(taps[taps.length - 1]).isLessThan(0.01f);
    }

    @Test
    void attackFadesInItsShare() throws IOException {
        knobs.attack = 0.5;
        float[] taps = magnitudes(shaped(level(1000))[0]);

        assertThat(Arrays.copyOf(taps, 500)).isSorted();
        assertThat(taps[0]).isLessThan(0.001f);
        assertThat(taps[250]).isCloseTo(0.5f, within(0.01f));
        assertThat(Arrays.copyOfRange(taps, 500, 1000)).containsOnly(1);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 1", "1, 1, 0.5", "0.5, 1, 0.667", "0, 2, 2", "0, 0.5, 0.5"})
    void decayAndSizeChangeTheDecayTime(double decay, double size, double seconds) throws IOException {
        knobs.decay = decay;
        knobs.size = size;
        ImpulseResponse response = prepare(Recipe.Level.MATCHED, room(1, 1, RATE, 1));

        assertThat(response.decaySeconds().orElseThrow()).isCloseTo(seconds, within(0.03 * seconds));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0, 2400", "1.37, 0, 6576", "2, 500, 33600", "1, 12.5, 5400"})
    void sizeAndPreDelayMoveAnEcho(double size, double preDelayMs, int frame) throws IOException {
        knobs.size = size;
        knobs.preDelayMs = preDelayMs;

        assertThat(peakFrame(shaped(sum(scaled(impulse(9600, 0), 0.2), impulse(9600, 4800)))[0], 0))
                .isCloseTo(frame, within(4));
    }

    @Test
    void reversalTurnsTheKeptPartRoundAndTheUncutViewShowsWhere() throws IOException {
        knobs.reversed = true;
        knobs.start = 0.1;
        knobs.end = 0.4;
        Recording recording = load(folder.resolve("x.wav"), RATE, sum(level(RATE), impulse(RATE, RATE / 5)));
        Recipe recipe = knobs.recipe(Recipe.Level.AS_RECORDED);
        int kept = peakFrame(ImpulseResponse.prepare(recording, recipe, RATE).channels()[0], 0);
        float[] uncut = ImpulseResponse.prepare(recording, recipe.uncut(), RATE).channels()[0];

        assertThat(kept).isEqualTo(RATE / 5 - 1);
        assertThat(uncut).hasSize(RATE);
        assertThat(peakFrame(uncut, 0)).isEqualTo(RATE * 6 / 10 + kept);
    }

    @Test
    void theCutsFallTwelveDecibelsAnOctaveEvenOnALoneClick() throws IOException {
        knobs.lowCutHz = 100;
        knobs.highCutHz = 2000;
        float[] taps = shaped(new float[] {1})[0];

        assertThat(responseDb(taps, 25, RATE)).isCloseTo(-24.1, within(0.5));
        assertThat(responseDb(taps, 100, RATE)).isCloseTo(-3, within(0.1));
        assertThat(responseDb(taps, 450, RATE)).isCloseTo(0, within(0.1));
        assertThat(responseDb(taps, 2000, RATE)).isCloseTo(-3, within(0.1));
        assertThat(responseDb(taps, 4000, RATE)).isCloseTo(-12.3, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"0, 0.5, 0.5", "0.5, 0.75, 0.25", "2, 1.5, -0.5"})
    void widthScalesTheDifferenceBetweenTheSides(double width, float left, float right) throws IOException {
        knobs.width = width;

        assertThat(shaped(new float[] {1}, new float[] {0})).isDeepEqualTo(new float[][] {{left}, {right}});
    }

    @Test
    void anyShapeStaysMatchedAndLeavesTheRecordingAsItWas() throws IOException {
        float[][] channels = {room(0.1, 0.1, 44_100, 1), room(0.1, 0.1, 44_100, 2)};
        Recording recording = load(folder.resolve("x.wav"), 44_100, channels);
        Random random = new Random(7);
        for (int run = 0; run < 12; run++) {
            knobs.start = 0.4 * random.nextDouble();
            knobs.end = 1 - 0.4 * random.nextDouble();
            knobs.attack = random.nextDouble();
            knobs.decay = random.nextDouble();
            knobs.size = run % 3 == 0 ? 0.5 + 1.5 * random.nextDouble() : knobs.size;
            knobs.reversed = random.nextBoolean();
            knobs.preDelayMs = 500 * random.nextDouble();
            knobs.lowCutHz = 20 * Math.pow(100, random.nextDouble());
            knobs.highCutHz = 1000 * Math.pow(20, random.nextDouble());
            knobs.width = 2 * random.nextDouble();
            Recipe recipe = knobs.recipe(Recipe.Level.MATCHED);
            ImpulseResponse response = ImpulseResponse.prepare(recording, recipe, RATE);

            assertThat(loudnessDb(response)).isCloseTo(0, within(0.1));
            assertThat(response.channels())
                    .isDeepEqualTo(ImpulseResponse.prepare(Recording.load(recording.location()), recipe, RATE)
                            .channels());
        }
        assertThat(ImpulseResponse.prepare(recording, Recipe.RAW, 44_100).channels())
                .isDeepEqualTo(channels);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.5", "0.8, 0.2", "0.5, 1"})
    void aShapeThatLeavesSilenceIsRefused(double start, double end) {
        knobs.start = start;
        knobs.end = end;
        knobs.lowCutHz = 100;

        assertThatThrownBy(() -> shaped(impulse(1000, 0)))
                .isInstanceOf(AudioFileException.class)
                .hasMessageContainingAll("x.wav", "only silence");
    }

    @Test
    void valuesAreHeldInRangeAndNaNIsNamed() {
        assertThat(new Shape(-1, 2, -1, -1, 1, false, -5, 0, 1e9, 1)).isEqualTo(Shape.NEUTRAL);
        assertThatThrownBy(() -> new Shape(0, 1, 0, 0, Double.NaN, false, 0, 20, 20_000, 1))
                .hasMessageContaining("size");
    }

    private float[][] shaped(float[]... channels) throws IOException {
        return prepare(Recipe.Level.AS_RECORDED, channels).channels();
    }

    private ImpulseResponse prepare(Recipe.Level level, float[]... channels) throws IOException {
        return ImpulseResponse.prepare(load(folder.resolve("x.wav"), RATE, channels), knobs.recipe(level), RATE);
    }

    /** Of changing sign, as an offset would be taken out. */
    private static float[] level(int frames) {
        float[] ones = new float[frames];
        for (int i = 0; i < frames; i++) {
            ones[i] = i % 2 == 0 ? 1 : -1;
        }
        return ones;
    }

    private static float[] magnitudes(float[] samples) {
        return Fixtures.narrow(
                Arrays.stream(Signals.widen(samples)).map(Math::abs).toArray());
    }
}
