package apse.app.record.offline;

import static org.assertj.core.api.Assertions.assertThat;

import apse.engine.Taps;
import apse.testing.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockConvolverTest {
    private static float[][] convolve(BlockConvolver convolver, float[][] input, int frames) {
        int block = convolver.blockFrames();
        float[][] output = new float[2][frames];
        float[][] wet = new float[2][block];
        for (int at = 0; at < frames; at += block) {
            int from = Math.min(at, input[0].length);
            float[][] dry = {
                Arrays.copyOfRange(input[0], from, from + block), Arrays.copyOfRange(input[1], from, from + block)
            };
            convolver.process(dry, 1, wet);
            for (int side = 0; side < 2; side++) {
                System.arraycopy(wet[side], 0, output[side], at, Math.min(block, frames - at));
            }
        }
        return output;
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0", "2, 65536, -1", "1, 65537, 0", "4, 140000, 0", "4, 600000, 9000000"})
    void convolvesAcrossBlocksPartitionsAndSilence(int channels, int length, long expectedFrames) {
        Taps taps = Taps.of(IntStream.range(0, channels)
                .mapToObj(path -> Signals.decayingNoise(length, 20, path))
                .toArray(float[][]::new));
        // Clicks, so that the exact answer is a plain sum. On the left, whole blocks between them are silent.
        int[][] clicks = {{0, 65_535, 270_000}, {3, 65_536, 140_001, 262_143}};
        float[][] input = new float[2][270_001];
        double[][] expected = new double[2][input[0].length + length - 1];
        for (Taps.Path path : taps.paths()) {
            for (int click : clicks[path.from()]) {
                input[path.from()][click] = 0.5f;
                for (int i = 0; i < length; i++) {
                    expected[path.to()][click + i] += 0.5 * path.samples()[i];
                }
            }
        }
        input[0][7] = Float.NaN;
        input[1][9] = Float.MAX_VALUE;

        BlockConvolver convolver = new BlockConvolver(taps, expectedFrames);
        convolve(convolver, input, 1);
        convolver.reset();
        float[][] output = convolve(convolver, input, expected[0].length);
        assertThat(Signals.errorDb(expected[0], output[0])).isLessThan(-120);
        assertThat(Signals.errorDb(expected[1], output[1])).isLessThan(-120);
    }
}
