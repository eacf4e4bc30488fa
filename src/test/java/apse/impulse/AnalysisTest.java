package apse.impulse;

import static apse.impulse.Fixtures.RATE;
import static apse.impulse.Fixtures.delayed;
import static apse.impulse.Fixtures.load;
import static apse.impulse.Fixtures.room;
import static apse.impulse.Fixtures.scaled;
import static apse.impulse.Fixtures.sum;
import static apse.testing.Signals.impulse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.impulse.picture.Overview;
import apse.impulse.picture.Spectrogram;
import apse.testing.Acoustics;
import apse.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AnalysisTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"0.2, 0.3, 0", "2, 2, 0", "1, 0.85, 0", "0.5, 3, 2e-4", "1, 3, 1e-4"})
    void decayTimeIsFoundDespiteLeadInPaddingAndANoiseFloor(double decay, double seconds, double noise)
            throws IOException {
        float[] room = room(seconds, decay, RATE, 1);
        float[] noisy = sum(room, Signals.noise(room.length, noise, 2));
        float[] padded = Arrays.copyOf(delayed(noisy, 3000), 5 * RATE);
        double drawn = Acoustics.midT30(RATE, room(2 * seconds, decay, RATE, 1));

        assertThat(recording(padded).decaySeconds().orElseThrow()).isCloseTo(drawn, within(0.05 * decay));
    }

    @Test
    void whatDoesNotDecayHasNoDecayTime() throws IOException {
        assertThat(recording(impulse(RATE, 100)).decaySeconds()).isEmpty();
        assertThat(recording(Signals.noise(RATE, 1, 1)).decaySeconds()).isEmpty();
        assertThat(recording(sum(impulse(RATE, 0), impulse(RATE, 9000))).decaySeconds())
                .isEmpty();
    }

    @Test
    void theOverviewMissesNoPeak() throws IOException {
        float[] click = scaled(impulse(RATE, RATE - 1), -0.5);
        Overview overview = Overview.of(response(Signals.sine(RATE, 1000, RATE, 1), click), 100);

        assertThat(overview.rms()[0][40]).isCloseTo(0.707f, within(0.001f));
        assertThat(overview.peaks()[1]).isEqualTo(scaled(impulse(100, 99), 0.5));
    }

    @Test
    void aResponseShorterThanThePictureStillDraws() throws IOException {
        ImpulseResponse tiny = response(new float[] {1, -0.5f});

        assertThat(Overview.of(tiny, 4).peaks()[0]).containsExactly(1, 1, 0.5f, 0.5f);
        assertThat(Spectrogram.of(tiny, 4, 8).decibels()[3][0]).isBetween(-10f, 0f);
    }

    @ParameterizedTest
    @ValueSource(doubles = {200, 1000, 12_000})
    void theSpectrogramShowsAToneAtItsTimeAndFrequency(double hertz) throws IOException {
        float[] late = delayed(Signals.sine(RATE / 2, hertz, RATE, 0.1), RATE / 2);
        Spectrogram spectrogram = Spectrogram.of(response(late), 20, 60);
        int row =
                (int) (60 * Math.log(hertz / Spectrogram.LOW_HZ) / Math.log(spectrogram.highHz() / Spectrogram.LOW_HZ));

        assertThat(spectrogram.decibels()[15][row]).isBetween(-1f, 0f);
        assertThat(spectrogram.decibels()[15][row - 10]).isLessThan(-40);
        assertThat(spectrogram.decibels()[5][row]).isLessThan(-100);
    }

    private Recording recording(float[]... channels) throws IOException {
        return load(folder.resolve("x.wav"), RATE, channels);
    }

    private ImpulseResponse response(float[]... channels) throws IOException {
        return ImpulseResponse.prepare(recording(channels), Recipe.RAW, RATE);
    }
}
