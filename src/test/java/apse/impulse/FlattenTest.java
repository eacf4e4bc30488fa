package apse.impulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.impulse.tail.Tail;
import apse.testing.Acoustics;
import apse.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FlattenTest {
    private static final int RATE = 32_000;
    private static final int SIZE = 1 << 19;

    @TempDir
    Path folder;

    private float[][] flattened(double amount, float[]... channels) throws IOException {
        Shape shape = new Shape(0, 1, 0, 0, 1, false, 0, 20, 20_000, 1, Tail.AS_RECORDED, amount, Tempo.FREE);
        Recipe recipe = new Recipe(
                channels.length == 4 ? Layout.TRUE_STEREO : null, 0, Recipe.LeadIn.KEEP, Recipe.Level.MATCHED, shape);
        return ImpulseResponse.prepare(Fixtures.load(folder.resolve("ir.wav"), RATE, channels), recipe, RATE)
                .channels();
    }

    private static float[] struck(double seconds, double perSecond, double... hertz) {
        float[] sound = new float[(int) (seconds * RATE)];
        for (int i = 0; i < sound.length; i++) {
            for (double mode : hertz) {
                sound[i] += (float) (0.2 * Math.sin(2 * Math.PI * mode * i / RATE) * Math.exp(-perSecond * i / RATE));
            }
        }
        return sound;
    }

    /** Dull bursts of noise, a quarter of a second apart. */
    private static float[] rustle(long seed) {
        float[] sound = Signals.noise(RATE, 0.02, seed);
        for (int i = 1; i < sound.length; i++) {
            sound[i] = 0.97f * sound[i - 1] + (i / (RATE / 8) % 2 == 0 ? sound[i] : 0.03f * sound[i]);
        }
        return sound;
    }

    /** The levels of the third-octaves from 200 Hz to 10 kHz. */
    private static DoubleSummaryStatistics thirds(double[] power) {
        return IntStream.rangeClosed(-7, 10)
                .mapToDouble(third -> 1000 * Math.pow(2, third / 3.0) * SIZE / RATE)
                .map(bin -> Arrays.stream(power, (int) (bin / 1.122), (int) (bin * 1.122))
                        .average()
                        .orElseThrow())
                .map(mean -> 10 * Math.log10(mean))
                .summaryStatistics();
    }

    private static double spreadDb(float[] taps) {
        DoubleSummaryStatistics thirds = thirds(Acoustics.powerSpectrum(taps, SIZE));
        return thirds.getMax() - thirds.getMin();
    }

    static Stream<Named<float[]>> colouredSounds() {
        return Stream.of(
                Named.of("a bowl", struck(2, 4, 440)),
                Named.of("a bell that outlasts the filter", struck(6, 1.2, 220.3, 611, 1190.7)),
                Named.of("an oven door", struck(0.5, 25, 130, 310, 345, 900, 2200)),
                Named.of("a rustle", rustle(1)));
    }

    @ParameterizedTest
    @MethodSource("colouredSounds")
    void theThirdOctavesAreLevelAndNoToneStandsOut(float[] sound) throws IOException {
        double[] power = Acoustics.powerSpectrum(flattened(1, sound)[0], SIZE);

        assertThat(thirds(power).getMin()).isGreaterThan(-3);
        assertThat(thirds(power).getMax()).isLessThan(3);
        assertThat(10 * Math.log10(Arrays.stream(power).max().orElseThrow())).isLessThan(15);
    }

    @Test
    void halfWayHalfTheColourIsLeft() throws IOException {
        assertThat(spreadDb(rustle(1))).isGreaterThan(25);
        assertThat(spreadDb(flattened(0.5, rustle(1))[0])).isCloseTo(spreadDb(rustle(1)) / 2, within(2.0));
    }

    @Test
    void theMovementStaysAndNothingIsLate() throws IOException {
        float[] flat = flattened(1, rustle(1))[0];

        int eighth = RATE / 8;
        assertThat(Signals.levelDb(flat, 0, 32)).isCloseTo(Signals.levelDb(flat, 0, eighth), within(4.0));
        for (int burst = 0; burst < RATE; burst += 2 * eighth) {
            assertThat(Signals.levelDb(flat, burst + eighth + eighth / 4, burst + 2 * eighth))
                    .isLessThan(Signals.levelDb(flat, burst, burst + eighth) - 10);
        }
    }

    @Test
    void eachOutputOfTrueStereoIsFlatAndASilentOneStaysSilent() throws IOException {
        float[][] flat = flattened(1, rustle(1), new float[RATE], rustle(2), new float[RATE]);

        assertThat(spreadDb(Fixtures.sum(flat[0], flat[2]))).isLessThan(3);
        assertThat(Signals.energy(flat[1], 0, RATE)).isZero();
    }
}
