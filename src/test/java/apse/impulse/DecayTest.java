package apse.impulse;

import static apse.impulse.Fixtures.scaled;
import static apse.impulse.Fixtures.sum;
import static apse.testing.Acoustics.octave;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import apse.impulse.tail.RoomDecay;
import apse.impulse.tail.RoomFacts;
import apse.impulse.tail.Tail;
import apse.testing.Acoustics;
import apse.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Decay, Bass, Treble and Clean tail. */
class DecayTest {
    private static final int RATE = 32_000;

    @TempDir
    static Path folder;

    /** Its bass rings for 1.2 s, its middle for 0.9 s and its treble for 0.5 s, over hiss. The sides are partly alike. */
    private static Recording hall;

    private static float[][] cleaned;

    @BeforeAll
    static void recordAHall() throws IOException {
        float[] shared = hallNoise(1);
        float[] left = sum(sum(shared, hallNoise(2)), Signals.noise(3 * RATE, 2e-5, 3));
        float[] right = sum(sum(shared, hallNoise(4)), Signals.noise(3 * RATE, 2e-5, 5));
        left[0] = 0.1f;
        right[700] = 0.1f;
        hall = load("hall", left, right);
        cleaned = shaped(hall, new Tail(Tail.OWN, 1, 1, true));
    }

    private static float[] hallNoise(long seed) {
        float[] bass = scaled(octave(Fixtures.room(3, 1.2, RATE, 10 * seed), 125, RATE), 3);
        float[] middle = octave(Fixtures.room(3, 0.9, RATE, 10 * seed + 1), 800, RATE);
        return sum(sum(bass, middle), scaled(octave(Fixtures.room(3, 0.5, RATE, 10 * seed + 2), 8000, RATE), 0.3));
    }

    private static Recording load(String name, float[]... channels) throws IOException {
        return Fixtures.load(folder.resolve(name + ".wav"), RATE, channels);
    }

    private static Recipe recipe(Tail tail, double size) {
        Shape shape = new Shape(0, 1, 0, 0, size, false, 0, 20, 20_000, 1, tail, 0, Tempo.FREE);
        return new Recipe(null, 0, Recipe.LeadIn.KEEP, Recipe.Level.AS_RECORDED, shape);
    }

    private static float[][] shaped(Recording recording, Tail tail) throws IOException {
        return ImpulseResponse.prepare(recording, recipe(tail, 1), RATE).channels();
    }

    private static Tail lasting(double seconds) {
        return new Tail(seconds, 1, 1, false, Tail.Band.MID);
    }

    private static RoomFacts facts(Recording recording) throws IOException {
        return ImpulseResponse.roomOf(recording, Recipe.RAW, RATE);
    }

    /** How many times longer an octave rings than in the hall as it was. */
    private static double stretchAt(double hertz, float[][] channels) {
        return t30At(hertz, channels) / t30At(hertz, cleaned);
    }

    private static double t30At(double hertz, float[][] channels) {
        return Acoustics.t30At(hertz, RATE, channels);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.5, 2, 8})
    void theTimeAskedForIsHeardAndTheBandsKeepTheirProportions(double factor) throws IOException {
        double seconds = factor * facts(hall).ownSeconds();
        float[][] channels = shaped(hall, lasting(seconds));

        assertThat(Acoustics.midT30(RATE, channels)).isCloseTo(seconds, withinPercentage(5));
        for (double hertz : new double[] {125, 800, 8000}) {
            assertThat(stretchAt(hertz, channels)).as("%.0f Hz", hertz).isCloseTo(factor, withinPercentage(20));
        }
    }

    @Test
    void aVeryLongDecayIsAsLoudAsTheDrySound() throws IOException {
        Recipe matched = new Recipe(
                null,
                0,
                Recipe.LeadIn.KEEP,
                Recipe.Level.MATCHED,
                recipe(lasting(25), 1).shape());

        assertThat(Fixtures.loudnessDb(ImpulseResponse.prepare(hall, matched, RATE)))
                .isCloseTo(0, within(0.3));
    }

    @Test
    void theTimeHoldsAtAnySize() throws IOException {
        assertThat(Acoustics.midT30(
                        RATE,
                        ImpulseResponse.prepare(hall, recipe(lasting(3), 1.5), RATE)
                                .channels()))
                .isCloseTo(3, withinPercentage(5));
    }

    @Test
    void aRoomWithMuchEnergyNearZeroHertzGetsItsTimeToo() throws IOException {
        float[] pressure = Fixtures.room(1, 0.6, RATE, 1);
        for (int i = 0; i < pressure.length; i++) {
            pressure[i] = Math.abs(pressure[i]);
        }
        pressure[0] = 2;

        assertThat(Acoustics.midT30(RATE, shaped(load("pressure", pressure), lasting(4.8))))
                .isCloseTo(4.8, withinPercentage(10));
    }

    @Test
    void earlyReflectionsAndWidthStay() throws IOException {
        float[][] longer = shaped(hall, lasting(6));
        float[][] recorded = shaped(hall, Tail.AS_RECORDED);

        for (int side = 0; side < 2; side++) {
            assertThat(Signals.errorDb(recorded[side], Arrays.copyOf(longer[side], RATE / 20)))
                    .isLessThan(-40);
        }
        // From here on the recording held only hiss, whose sides are unrelated.
        assertThat(Acoustics.correlation(
                        octave(longer[0], 800, RATE), octave(longer[1], 800, RATE), 2 * RATE, 5 * RATE))
                .isCloseTo(0.5, within(0.1));
    }

    @Test
    void aLongerTailHasTheColourOfTheRoomAndNotOfItsHiss() throws IOException {
        float[] longer = shaped(hall, lasting(6))[0];

        assertThat(Signals.levelDb(octave(longer, 8000, RATE), 4 * RATE, 5 * RATE))
                .isLessThan(Signals.levelDb(octave(longer, 800, RATE), 4 * RATE, 5 * RATE) - 25);
    }

    @Test
    void aRoomThatWasCutShortGoesOn() throws IOException {
        Recording cut = load("cut", Fixtures.room(0.8, 2, RATE, 1));

        assertThat(facts(cut).ownSeconds()).isCloseTo(2, withinPercentage(10));
        assertThat(Acoustics.midT30(RATE, shaped(cut, lasting(4)))).isCloseTo(4, withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 4})
    void bassAndTrebleLeaveTheMiddleAlone(double factor) throws IOException {
        float[][] bass = shaped(hall, new Tail(Tail.OWN, factor, 1, false));
        float[][] treble = shaped(hall, new Tail(Tail.OWN, 1, factor, false));

        assertThat(stretchAt(100, bass)).isCloseTo(factor, withinPercentage(25));
        assertThat(stretchAt(9000, treble)).isCloseTo(factor, withinPercentage(25));
        assertThat(List.of(stretchAt(800, bass), stretchAt(9000, bass), stretchAt(800, treble), stretchAt(100, treble)))
                .allSatisfy(stretch -> assertThat(stretch).isCloseTo(1, withinPercentage(5)));
    }

    @Test
    void hissGivesWayToTheRoomsOwnDecayWithNoStep() throws IOException {
        float[] room = Fixtures.room(0.3, 0.3, RATE, 1);
        Recording booth = load("booth", sum(room, Signals.noise(5 * RATE, 2e-4, 2)));
        float[] clean = Arrays.copyOf(shaped(booth, new Tail(Tail.OWN, 1, 1, true))[0], 5 * RATE);

        assertThat(facts(booth).hasFloor()).isTrue();
        assertThat(10 * Math.log10(Signals.energy(shaped(booth, Tail.AS_RECORDED)[0], RATE / 2, 5 * RATE)))
                .isGreaterThan(-28);
        assertThat(Signals.energy(clean, RATE / 2, 5 * RATE)).isLessThan(1e-7);
        int step = RATE / 50;
        for (int at = 0; at + step <= room.length; at += step) {
            assertThat(Signals.levelDb(clean, at, at + step))
                    .isCloseTo(Signals.levelDb(room, at, at + step), within(2.0));
        }
    }

    @Test
    void aRoomWithNoHissIsNotCleaned() throws IOException {
        float[] room = Fixtures.room(1, 0.7, RATE, 1);
        Recording quiet = load("quiet", room);

        assertThat(facts(quiet).hasFloor()).isFalse();
        assertThat(shaped(quiet, new Tail(Tail.OWN, 1, 1, true))[0]).isEqualTo(room);
    }

    static Stream<Named<float[]>> noRooms() {
        float[] booth = Fixtures.room(0.3, 0.3, RATE, 1);
        float[] hiss = Signals.noise(4 * RATE, 5e-5, 2);
        float[] echo = new float[2 * RATE];
        float[] leaves = Fixtures.room(2, 7, RATE, 2);
        for (int i = 0; i < leaves.length; i++) {
            echo[i] = i % (RATE / 4) == 0 ? (float) Math.pow(0.5, 4.0 * i / RATE) : 0;
            leaves[i] *= i / (RATE / 7) % 2 == 0 ? 1 : 0.35f;
        }
        return Stream.of(
                Named.of("a cabinet", Fixtures.room(0.05, 0.03, RATE, 1)),
                Named.of("an echo", echo),
                Named.of("an echo in a small room", sum(sum(booth, Fixtures.delayed(scaled(booth, 0.3), RATE)), hiss)),
                Named.of("a knock in the rain", sum(booth, scaled(hiss, 200))),
                Named.of(
                        "a slap",
                        sum(
                                sum(Signals.impulse(1, 0), Fixtures.delayed(new float[] {0.5f}, RATE / 7)),
                                scaled(Fixtures.room(1, 1, RATE, 3), 1e-3))),
                Named.of("leaves", leaves),
                Named.of("rain", Signals.noise(2 * RATE, 0.01, 3)),
                Named.of("a click", Signals.impulse(1, 0)));
    }

    @ParameterizedTest
    @MethodSource("noRooms")
    void whatIsNoRoomStaysAsItIsAndSaysWhy(float[] response) throws IOException {
        Recording recording = load("other", response);

        assertThat(facts(recording).whyResting()).isPresent();
        assertThat(shaped(recording, new Tail(5, 2, 2, true))[0]).isEqualTo(response);
    }

    @Test
    void anyRoomAtAnySettingGivesSoundOfABoundedLength() throws IOException {
        Random random = new Random(1);
        int rate = 8000;
        for (int round = 0; round < 25; round++) {
            double seconds = Math.pow(10, random.nextDouble(-1.3, 0.3));
            double decay = seconds * random.nextDouble(0.2, 3);
            float[][] channels = new float[1 << random.nextInt(3)][];
            Arrays.setAll(
                    channels,
                    channel -> channel == 1 && random.nextBoolean()
                            ? new float[(int) (seconds * rate)]
                            : Fixtures.room(seconds, decay, rate, random.nextInt(2)));
            Tail tail = new Tail(
                    0.1 * Math.pow(600, random.nextDouble()),
                    Math.pow(4, random.nextDouble(-1, 1)),
                    Math.pow(4, random.nextDouble(-1, 1)),
                    true);

            float[][] result = RoomDecay.of(channels, rate).apply(channels, tail);

            assertThat(result[0].length).isLessThan(67 * rate);
            assertThat(Arrays.stream(result)
                            .mapToDouble(channel -> Signals.energy(channel, 0, channel.length))
                            .sum())
                    .as("round %d", round)
                    .isBetween(1e-3, 1e5);
        }
    }
}
