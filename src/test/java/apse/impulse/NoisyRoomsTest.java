package apse.impulse;

import static apse.impulse.Fixtures.RATE;
import static apse.impulse.Fixtures.delayed;
import static apse.impulse.Fixtures.responseDb;
import static apse.impulse.Fixtures.room;
import static apse.impulse.Fixtures.scaled;
import static apse.impulse.Fixtures.sum;
import static apse.testing.Acoustics.midT30;
import static apse.testing.Acoustics.octave;
import static apse.testing.Acoustics.t30At;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import apse.impulse.tail.RoomFacts;
import apse.impulse.tail.Tail;
import apse.testing.Acoustics;
import apse.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What published responses carry besides their room: rumble, an offset, ultrasound, faded hiss and padding. */
class NoisyRoomsTest {
    private static final int FRAMES = 2 * RATE;
    private static final float[] ROOM = sum(new float[] {0.7f}, room(2, 0.7, RATE, 1));

    @TempDir
    Path folder;

    static Stream<Named<float[]>> noises() {
        float[] hiss = Signals.noise(FRAMES, 1, 2);
        return Stream.of(
                Named.of("an offset", over(seconds -> 0.005)),
                Named.of("drift", over(seconds -> 0.008 * Math.sin(7 * seconds))),
                Named.of(
                        "faded rumble",
                        times(octave(hiss, 30, RATE), seconds -> 0.02 * Math.min(1, 2 * (2 - seconds)))),
                Named.of("ultrasound", scaled(octave(hiss, 22_500, RATE), 0.02)),
                Named.of("wavering hiss", times(hiss, seconds -> 6e-5 * (1 + 0.6 * Math.sin(14 * seconds)))),
                Named.of(
                        "sinking hiss",
                        times(octave(hiss, 11_000, RATE), seconds -> 3e-3 * Math.pow(10, -0.4 * seconds))));
    }

    @ParameterizedTest
    @MethodSource("noises")
    void theRoomsOwnTimeIsShownAndOnlyTheRoomIsLengthened(float[] noise) throws IOException {
        Recording recording = load(sum(ROOM, noise));
        double own = recording.decaySeconds().orElseThrow();
        float[][] twice = played(recording, lasting(2 * own, Tail.Band.MID), RATE);

        assertThat(own).isCloseTo(midT30(RATE, ROOM), withinPercentage(5));
        for (double hertz : new double[] {500, 1000, 2000, 4000, 8000}) {
            assertThat(t30At(hertz, RATE, twice) / t30At(hertz, RATE, ROOM))
                    .as("%.0f Hz", hertz)
                    .isCloseTo(2, withinPercentage(15));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {32_000, 44_100, 96_000})
    void everyRateGetsTheSameAnswer(int rate) throws IOException {
        Recording recording = load(sum(ROOM, Signals.noise(FRAMES, 6e-5, 2)));
        RoomFacts facts = ImpulseResponse.roomOf(recording, Recipe.DEFAULT, rate);
        float[][] longer = played(recording, lasting(2, Tail.Band.MID), rate);
        float[][] usual = played(recording, lasting(2, Tail.Band.MID), RATE);

        assertThat(facts).isEqualTo(ImpulseResponse.roomOf(recording, Recipe.DEFAULT, RATE));
        assertThat(facts.hasFloor()).isTrue();
        assertThat(midT30(rate, longer)).isCloseTo(2, withinPercentage(5));
        // The part that is made of noise; a tap stands for less time at a higher rate.
        assertThat(Signals.levelDb(octave(longer[0], 2000, rate), 3 * rate / 2, 2 * rate) + 20 * Math.log10(rate))
                .isCloseTo(
                        Signals.levelDb(octave(usual[0], 2000, RATE), 3 * RATE / 2, 2 * RATE) + 20 * Math.log10(RATE),
                        within(2.0));
    }

    @Test
    void aDecayTimeMeansTheBandThatItsPresetSays() throws IOException {
        // The treble holds most of the energy, and is over in half the time.
        Recording bright = load(sum(octave(room(2, 1, RATE, 1), 700, RATE), octave(room(2, 0.5, RATE, 2), 9000, RATE)));

        assertThat(midT30(RATE, played(bright, lasting(3, Tail.Band.MID), RATE)))
                .isCloseTo(3, withinPercentage(5));
        assertThat(Acoustics.t30(RATE, played(bright, lasting(3, Tail.Band.ALL), RATE)))
                .isCloseTo(3, withinPercentage(5));
        assertThat(midT30(RATE, played(bright, lasting(3, Tail.Band.UNSTATED), RATE)))
                .isCloseTo(3, withinPercentage(5));
    }

    @Test
    void nothingBelowHearingIsAmplifiedUnlessTheResponseIsRaw() throws IOException {
        float[] samples = sum(ROOM, over(seconds -> 0.005 + 0.002 * Math.sin(50 * seconds)));
        Recording recording = load(samples);
        float[] played = played(recording, Shape.NEUTRAL, RATE)[0];
        float[] clean = played(load(ROOM), Shape.NEUTRAL, RATE)[0];

        for (double hertz = 0; hertz <= 12; hertz += 0.5) {
            assertThat(responseDb(played, hertz, RATE)).as("%.1f Hz", hertz).isNegative();
        }
        for (double hertz = 63; hertz < 16_000; hertz *= 2) {
            assertThat(Signals.levelDb(octave(played, hertz, RATE), 0, FRAMES))
                    .isCloseTo(Signals.levelDb(octave(clean, hertz, RATE), 0, FRAMES), within(0.3));
        }
        assertThat(ImpulseResponse.prepare(recording, Recipe.RAW, RATE).channels()[0])
                .isEqualTo(samples);
    }

    @Test
    void anEvenSpectrumIsLeftAsItIs() throws IOException {
        Recipe unmatched = new Recipe(null, 0, Recipe.LeadIn.TRIM, Recipe.Level.AS_RECORDED, Shape.NEUTRAL);

        assertThat(ImpulseResponse.prepare(load(ROOM), unmatched, RATE).channels()[0])
                .isEqualTo(ROOM);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3e-6})
    void reverseLeavesOutTheSilenceAtTheEnd(double dither) throws IOException {
        float[] padded = sum(Arrays.copyOf(ROOM, RATE / 2), Signals.noise(3 * RATE, dither, 2));
        Shape reversed = new Shape(0, 1, 0, 0, 1, true, 0, 20, 20_000, 1);

        assertThat(Fixtures.peakFrame(played(load(padded), reversed, RATE)[0], 0))
                .isCloseTo(RATE / 2, within(RATE / 100));
    }

    @Test
    void reverseKeepsAllThatComesBeforeThePadding() throws IOException {
        float[] padded = Arrays.copyOf(Arrays.copyOf(ROOM, RATE * 8 / 10), 3 * RATE);
        Shape reversed = new Shape(0, 1, 0, 0, 1, true, 0, 20, 20_000, 1);

        assertThat(played(load(padded), reversed, RATE)[0]).hasSize(RATE * 8 / 10);
    }

    @Test
    void aKeptLeadInDoesNotChangeTheDecay() throws IOException {
        Recording late = load(delayed(ROOM, RATE / 3));
        Recipe kept = new Recipe(null, 0, Recipe.LeadIn.KEEP, Recipe.Level.MATCHED, lasting(2, Tail.Band.MID));
        float[][] played = ImpulseResponse.prepare(late, kept, RATE).channels();

        assertThat(Fixtures.peakFrame(played[0], 0)).isEqualTo(RATE / 3);
        assertThat(midT30(RATE, played)).isCloseTo(2, withinPercentage(5));
    }

    private static Shape lasting(double seconds, Tail.Band band) {
        return Shape.NEUTRAL.withTail(new Tail(seconds, 1, 1, false, band));
    }

    private static float[][] played(Recording recording, Shape shape, int rate) throws IOException {
        Recipe recipe = new Recipe(null, 0, Recipe.LeadIn.TRIM, Recipe.Level.MATCHED, shape);
        return ImpulseResponse.prepare(recording, recipe, rate).channels();
    }

    private Recording load(float[] samples) throws IOException {
        return Fixtures.load(folder.resolve("room.wav"), RATE, samples);
    }

    private static float[] over(DoubleUnaryOperator seconds) {
        return Fixtures.narrow(IntStream.range(0, FRAMES)
                .mapToDouble(i -> seconds.applyAsDouble((double) i / RATE))
                .toArray());
    }

    private static float[] times(float[] samples, DoubleUnaryOperator gainAt) {
        float[] product = over(gainAt);
        for (int i = 0; i < FRAMES; i++) {
            product[i] *= samples[i];
        }
        return product;
    }
}
