package apse.device.pacing;

import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElasticBufferTest {
    @ParameterizedTest
    @CsvSource({"100, 1.0002", "1000, 0.9998", "10000, 1.001", "19000, 0.999"})
    void resamplingMatchesTheSineAtTheNewRate(double hertz, double ratio) {
        int frames = 20_000;
        float[] sine = Signals.sine(2 * frames, hertz, 48_000, 0.9);
        ElasticBuffer buffer = new ElasticBuffer();
        buffer.write(new float[sine.length], sine, sine.length);
        float[] left = new float[frames];
        float[] right = new float[frames];
        buffer.read(left, right, 480, 1);

        assertThat(buffer.read(left, right, frames, ratio)).isEqualTo(frames);
        double[] expected = new double[frames];
        Arrays.setAll(expected, i -> 0.9 * Math.sin(2 * Math.PI * hertz * (480 + i * ratio) / 48_000));
        assertThat(Signals.errorDb(expected, right)).isLessThan(-85);
        assertThat(left).containsOnly(0);
    }
}
