package apse.impulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RateConverterTest {
    @ParameterizedTest
    @CsvSource({"44100, 48000", "48000, 44100", "96000, 48000", "192000, 44100", "44100, 192000", "48000, 65537.5"})
    void aSineKeepsItsPitchLevelAndPhaseUpTo20Khz(double from, double to) {
        for (double hertz : new double[] {30, 1000, 10_000, 16_000, 18_000, 19_000, 20_000}) {
            float[] converted = RateConverter.convert(Signals.sine((int) from / 2, hertz, from, 1), from, to);
            float[] wanted = Signals.sine(converted.length, hertz, to, 1);

            assertThat(converted.length).isCloseTo((int) (to / 2), within(1));
            assertThat(Signals.errorDb(middle(wanted), middle(converted)))
                    .as("%s Hz", hertz)
                    .isLessThan(hertz <= 16_000 ? -60 : -35);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {25_000, 28_000, 40_000})
    void whatTheNewRateCannotHoldIsRemoved(double hertz) {
        float[] converted = middle(RateConverter.convert(Signals.sine(9600, hertz, 96_000, 1), 96_000, 48_000));

        assertThat(Signals.levelDb(converted, 0, converted.length)).isLessThan(-55);
    }

    @Test
    void nothingStaysNothing() {
        assertThat(RateConverter.convert(new float[0], 44_100, 48_000)).isEmpty();
        assertThat(RateConverter.convert(new float[0], 48_000, 44_100)).isEmpty();
    }

    private static float[] middle(float[] samples) {
        return Arrays.copyOfRange(samples, 500, samples.length - 500);
    }
}
