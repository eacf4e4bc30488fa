package apse.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FftTest {
    static Stream<Arguments> transforms() {
        return Stream.of(new VectorKernels(), new PortableKernels("under test"))
                .flatMap(kernels -> IntStream.rangeClosed(4, 16)
                        .mapToObj(power -> Arguments.of(kernels.name(), 1 << power, kernels)));
    }

    @ParameterizedTest(name = "{0}, {1} bins")
    @MethodSource("transforms")
    void findsTheSameValuesAsJTransforms(String name, int bins, Kernels kernels) {
        float[] samples = Signals.noise(2 * bins, 1, bins);
        float[] spectrum = samples.clone();
        kernels.fft(bins).forward(spectrum, 0);

        // The roots of x^n = i are every fourth point of a DFT of length 4n, from the last one back.
        double[] dft = new double[8 * bins];
        for (int i = 0; i < samples.length; i++) {
            dft[2 * i] = samples[i];
        }
        new DoubleFFT_1D(4L * bins).complexForward(dft);

        // The spectrum of the polynomial x names the root that each bin stands for.
        float[] roots = Signals.impulse(2 * bins, 1);
        kernels.fft(bins).forward(roots, 0);
        int[] points = new int[bins];
        double[] expected = new double[2 * bins];
        for (int bin = 0; bin < bins; bin++) {
            double turns = Math.atan2(roots[bins + bin], roots[bin]) / (2 * Math.PI);
            points[bin] = Math.floorMod(Math.round(-turns * 4 * bins), 4 * bins);
            expected[bin] = dft[2 * points[bin]];
            expected[bins + bin] = dft[2 * points[bin] + 1];
        }

        Arrays.sort(points);
        assertThat(points)
                .isEqualTo(IntStream.range(0, bins).map(k -> 4 * k + 3).toArray());
        assertThat(Signals.errorDb(expected, spectrum)).isLessThan(-125);
    }

    @ParameterizedTest(name = "{0}, {1} bins")
    @MethodSource("transforms")
    void theWayBackRestoresTheSamplesAndTouchesNothingElse(String name, int bins, Kernels kernels) {
        int at = 5;
        float[] samples = Signals.noise(2 * bins + 2 * at, 1, bins);
        float[] data = samples.clone();
        Fft fft = kernels.fft(bins);

        fft.forward(data, at);
        fft.inverse(data, at);
        for (int i = at; i < at + 2 * bins; i++) {
            data[i] /= (float) bins;
        }

        assertThat(Signals.errorDb(samples, data)).isLessThan(-125);
    }
}
