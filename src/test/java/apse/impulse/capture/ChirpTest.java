package apse.impulse.capture;

import static apse.impulse.Fixtures.RATE;
import static apse.impulse.Fixtures.delayed;
import static apse.impulse.Fixtures.scaled;
import static apse.impulse.Fixtures.sum;
import static apse.testing.Signals.impulse;
import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Signals;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChirpTest {
    @ParameterizedTest
    @CsvSource({"48000, 0, 1", "48000, 128, -1", "44100, 5293, 0.02", "192000, 150000, 1", "8000, 77, 1"})
    void findsTheDelayToTheFrameThroughNoiseAndHum(int rate, int delay, double gain) {
        Chirp chirp = new Chirp(rate);
        float[] heard = Arrays.copyOf(delayed(scaled(chirp.signal(), gain), delay), rate);
        float[] background = sum(Signals.noise(rate, 0.002, 1), Signals.sine(rate, 50, rate, 0.02));

        assertThat(chirp.delayIn(sum(heard, background))).hasValue(delay);
    }

    @Test
    void findsNothingWithoutALoopback() {
        Chirp chirp = new Chirp(RATE);
        for (float[] heard : List.of(
                new float[0],
                new float[RATE],
                Signals.noise(RATE, 0.5, 1),
                Signals.sine(RATE, 1000, RATE, 1),
                impulse(RATE, 9000))) {
            assertThat(chirp.delayIn(heard)).isEmpty();
        }
    }
}
