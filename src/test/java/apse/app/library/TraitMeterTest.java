package apse.app.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import apse.app.library.Traits.Brightness;
import apse.app.library.Traits.Length;
import apse.audiofile.AudioLocation;
import apse.impulse.Fixtures;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraitMeterTest {
    @TempDir
    Path folder;

    private final TraitMeter meter = new TraitMeter();

    @ParameterizedTest
    @CsvSource({"0.5, 44100, SHORT", "2, 96000, MEDIUM", "4, 48000, LONG"})
    void findsTheDecayBehindALeadInAndOverHiss(double seconds, int rate, Length length) throws IOException {
        float[][] sides = new float[2][];
        for (int side = 0; side < 2; side++) {
            float[] room = Fixtures.delayed(Fixtures.room(1.5 * seconds, seconds, rate, side), rate / 5);
            sides[side] = Fixtures.sum(room, Signals.noise(room.length, 2e-5, 9));
        }

        Traits traits = measure(rate, sides);

        assertThat(traits.decays()).isTrue();
        assertThat(traits.seconds()).isCloseTo(seconds, withinPercentage(7));
        assertThat(traits.length()).isEqualTo(length);
        // An exponential decay is a straight line in decibels, from the top to 60 dB down.
        int steps = traits.tail().length();
        for (int step = 0; step < steps * 3 / 4; step++) {
            assertThat(traits.level(step)).isCloseTo(1 - (double) step / steps, within(0.08));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 48000, BRIGHT",
        "-0.9, 44100, BRIGHT",
        "0.6, 48000, NEUTRAL",
        "0.9, 48000, DARK",
        "0.95, 96000, DARK"
    })
    void brightnessIsThatOfTheFilterOverAWhiteRoom(double pole, int rate, Brightness brightness) throws IOException {
        float[] room = Fixtures.room(3, 3, rate, 4);
        for (int i = 1; i < room.length; i++) {
            room[i] += (float) (pole * room[i - 1]);
        }
        double expected = onePoleDb(pole, 2000, 8000, rate) - onePoleDb(pole, 250, 1000, rate);

        // The sides would cancel if they were summed.
        Traits traits = measure(rate, room, Fixtures.scaled(room, -1));

        assertThat(traits.brightnessDb()).isCloseTo(expected, within(0.7));
        assertThat(traits.brightness()).isEqualTo(brightness);
    }

    private static double onePoleDb(double pole, int fromHz, int toHz, int rate) {
        return 10
                * Math.log10(IntStream.range(fromHz, toHz)
                        .mapToDouble(hertz -> 1 / (1 - 2 * pole * Math.cos(2 * Math.PI * hertz / rate) + pole * pole))
                        .average()
                        .orElseThrow());
    }

    @Test
    void whatDoesNotDieAwayHasItsOwnLength() throws IOException {
        Traits rain = measure(48_000, Signals.noise(72_000, 0.5, 1));

        assertThat(rain.decays()).isFalse();
        assertThat(rain.seconds()).isCloseTo(1.5, within(0.01));
        assertThat(rain.level(rain.tail().length() - 1)).isOne();
    }

    @ParameterizedTest
    @CsvSource({"1000", "8000", "48000", "768000"})
    void aSingleSampleAmongDamagedOnesGivesNumbers(int rate) throws IOException {
        Traits click = measure(rate, new float[] {Float.NaN, 1, Float.POSITIVE_INFINITY});

        assertThat(click.length()).isEqualTo(Length.SHORT);
        assertThat(click.brightnessDb()).isFinite();
        assertThat(click.level(0)).isOne();
    }

    @Test
    void nothingOfTheLastFileStaysInTheArrays() throws IOException {
        float[] small = Fixtures.room(0.4, 0.4, 48_000, 1);
        Traits fresh = measure(48_000, small);
        measure(44_100, Signals.noise(50_000, 1, 2), Signals.noise(50_000, 1, 3));

        assertThat(measure(48_000, small)).isEqualTo(fresh);
    }

    private Traits measure(int rate, float[]... channels) throws IOException {
        return meter.measure(AudioLocation.of(Wavs.write(folder.resolve("room.wav"), rate, channels)));
    }
}
