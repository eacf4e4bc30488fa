package apse.impulse;

import static apse.impulse.Fixtures.RATE;
import static apse.impulse.Fixtures.delayed;
import static apse.impulse.Fixtures.load;
import static apse.impulse.Fixtures.narrow;
import static apse.impulse.Fixtures.peakFrame;
import static apse.impulse.Fixtures.responseDb;
import static apse.impulse.Fixtures.room;
import static apse.impulse.Fixtures.scaled;
import static apse.impulse.Fixtures.sum;
import static apse.testing.Signals.impulse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrimTest {
    private static final Recipe TRIMMED =
            new Recipe(null, 0, Recipe.LeadIn.TRIM, Recipe.Level.AS_RECORDED, Shape.NEUTRAL);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"100, 4097, 0", "100, 4097, 9600", "1000, 511, 0", "40, 16385, 0"})
    void aLinearPhaseHighPassKeepsItsStopBand(double cutoff, int taps, int silence) throws IOException {
        float[] filter = scaled(lowPass(cutoff, taps), -1);
        filter[taps / 2] += 1;
        float[] played = played(delayed(filter, silence));

        assertThat(responseDb(played, cutoff / 2, RATE)).isLessThan(-50);
        assertSameTone(filter, played, cutoff / 2);
        assertThat(played.length).isLessThanOrEqualTo(taps);
    }

    @Test
    void aCabinetBehindALinearPhaseLowCutKeepsItsStopBand() throws IOException {
        float[] lowCut = scaled(lowPass(100, 2049), -1);
        lowCut[1024] += 1;
        float[] cabinet = narrow(Signals.convolve(lowCut, room(0.01, 0.005, RATE, 1)));

        assertSameTone(cabinet, played(cabinet), 40);
    }

    @Test
    void aMeasuredCabinetLosesItsNoisyLeadIn() throws IOException {
        float[] cabinet = sum(delayed(room(0.02, 0.01, RATE, 1), 960), Signals.noise(4800, 3e-5, 2));

        assertThat(recording(cabinet).leadInSeconds()).isCloseTo(0.02, within(0.001));
    }

    @Test
    void aBassShelfKeepsItsLift() throws IOException {
        float[] shelf = sum(lowPass(100, 4801), impulse(4801, 2400));

        assertSameTone(shelf, played(shelf), 25);
    }

    @Test
    void aSoftMalletKeepsItsBass() throws IOException {
        float[] push = new float[RATE / 25];
        for (int i = 0; i < push.length; i++) {
            push[i] = (float) (0.004 * Math.pow(Math.sin(Math.PI * i / push.length), 2));
        }
        float[] plate = sum(push, delayed(sum(impulse(1, 0), scaled(room(0.5, 0.5, RATE, 1), 0.3)), push.length));
        float[] played = played(delayed(plate, RATE / 10));

        assertSameTone(plate, played, 25);
        assertThat(played.length).isLessThanOrEqualTo(plate.length);
    }

    @Test
    void aDoorOrAHarmonicBeforeTheClapIsNotTheStart() throws IOException {
        float[] clap = sum(impulse(1, 0), room(0.5, 0.5, RATE, 1));
        float[] memo = sum(Signals.noise(2 * RATE, 2e-4, 2), delayed(clap, RATE));
        float[] door = delayed(scaled(room(0.02, 0.02, RATE, 3), 0.1), 4800);
        float[] harmonic = delayed(scaled(clap, 0.016), RATE * 62 / 100);

        assertThat(recording(sum(memo, door)).leadInSeconds()).isCloseTo(1, within(0.002));
        assertThat(recording(sum(delayed(clap, RATE), harmonic)).leadInSeconds())
                .isCloseTo(1, within(0.002));
    }

    @Test
    void aHiddenDirectSoundIsStillTheStart() throws IOException {
        float[] hall = sum(scaled(impulse(1, 0), 0.05), delayed(sum(impulse(1, 0), room(0.5, 0.5, RATE, 1)), 1500));

        assertThat(recording(delayed(hall, 9600)).leadInSeconds()).isCloseTo(0.2, within(0.001));
    }

    @Test
    void aWetOnlyEchoKeepsItsGap() throws IOException {
        float[] echo = new float[2 * RATE];
        for (int repeat = 1; repeat <= 4; repeat++) {
            echo[18_000 * repeat] = (float) Math.pow(0.6, repeat);
        }

        assertThat(peakFrame(played(echo), 0)).isEqualTo(18_000);
        assertThat(recording(echo).keptLeadInSeconds()).isCloseTo(0.375, within(0.001));
        assertThat(peakFrame(played(delayed(echo, 5000)), 0))
                .as("a gap of another length")
                .isZero();
    }

    @Test
    void aReflectionAsLateAgainAsTheDirectSoundIsNoEcho() throws IOException {
        float[] hall = sum(impulse(1, 0), delayed(scaled(room(1, 2, RATE, 1), 0.3), 300));
        hall[1600] += 0.3f;

        assertThat(recording(delayed(hall, 1600)).leadInSeconds()).isCloseTo(1600.0 / RATE, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"50, 3e-4", "30, 1e-3", "70, 2e-4"})
    void aFaintSwellOfBassDoesNotMakeARoomLate(double hertz, double peak) throws IOException {
        float[] swell = Signals.sine(RATE * 3 / 10, hertz, RATE, peak);
        for (int i = 0; i < swell.length; i++) {
            swell[i] *= (float) Math.pow(10, 6.0 * (i - swell.length) / RATE);
        }
        float[] hall = delayed(sum(impulse(1, 0), scaled(room(1, 1, RATE, 1), 0.4)), swell.length);

        assertThat(recording(sum(swell, hall)).leadInSeconds()).isCloseTo(0.3, within(0.002));
    }

    @Test
    void aTailWithoutDirectSoundKeepsItsPreDelay() throws IOException {
        float[] tail = room(1, 2, RATE, 1);
        for (int i = 0; i < 4800; i++) {
            tail[i] *= i / 4800f;
        }

        assertThat(recording(delayed(tail, 3840)).leadInSeconds()).isZero();
        assertThat(recording(delayed(sum(impulse(1, 0), tail), 3840)).leadInSeconds())
                .isCloseTo(0.08, within(0.001));
    }

    private static void assertSameTone(float[] whole, float[] played, double lowestHz) {
        for (double hertz = lowestHz; hertz < 16_000; hertz *= Math.cbrt(2)) {
            assertThat(bandDb(played, hertz)).as("at %.0f Hz", hertz).isCloseTo(bandDb(whole, hertz), within(0.5));
        }
    }

    private static double bandDb(float[] taps, double hertz) {
        return 10
                * Math.log10(DoubleStream.of(0.92, 1, 1.08)
                        .map(step -> Math.pow(10, responseDb(taps, hertz * step, RATE) / 10))
                        .sum());
    }

    /** A sinc in a Hamming window. */
    private static float[] lowPass(double hertz, int taps) {
        double[] filter = new double[taps];
        Arrays.setAll(filter, i -> {
            double x = 2 * Math.PI * hertz / RATE * (i - (taps - 1) / 2.0);
            return (x == 0 ? 1 : Math.sin(x) / x) * (0.54 - 0.46 * Math.cos(2 * Math.PI * i / (taps - 1)));
        });
        return scaled(narrow(filter), 1 / Arrays.stream(filter).sum());
    }

    private Recording recording(float[] samples) throws IOException {
        return load(folder.resolve("x.wav"), RATE, samples);
    }

    private float[] played(float[] samples) throws IOException {
        return ImpulseResponse.prepare(recording(samples), TRIMMED, RATE).channels()[0];
    }
}
