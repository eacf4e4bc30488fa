package apse.impulse.capture;

import static apse.impulse.Fixtures.RATE;
import static apse.impulse.Fixtures.delayed;
import static apse.impulse.Fixtures.narrow;
import static apse.impulse.Fixtures.peakFrame;
import static apse.impulse.Fixtures.responseDb;
import static apse.impulse.Fixtures.room;
import static apse.impulse.Fixtures.scaled;
import static apse.impulse.Fixtures.sum;
import static apse.testing.Signals.impulse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import apse.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
    private static final int ROUND_TRIP = 517;
    private static final OptionalInt KNOWN = OptionalInt.of(ROUND_TRIP);

    private final Sweep sweep = new Sweep(RATE, 2, 0.6, -18);
    private final float[] room = scaled(sum(impulse(1, 0), room(0.3, 0.25, RATE, 1)), 0.3);

    @ParameterizedTest
    @CsvSource({"44100, 1", "48000, 2.5", "48000, 0.3", "96000, 1"})
    void aKnownResponseComesBackAtItsGainAndTime(int rate, double seconds) throws CaptureException {
        Sweep measuring = new Sweep(rate, seconds, 0.4, -18);
        float[] left = scaled(sum(impulse(1, 0), room(0.2, 0.2, rate, 1)), 0.3);
        float[] right = delayed(scaled(room(0.2, 0.2, rate, 2), 0.3), 200);
        float[][] recorded = {through(measuring, left), through(measuring, right)};

        for (OptionalInt roundTrip : List.of(KNOWN, OptionalInt.empty())) {
            Take take = measuring.deconvolve(recorded, roundTrip);
            assertThat(take.warnings()).isEmpty();
            assertThat(errorDb(left, take.channels()[0])).isLessThan(-70);
            assertThat(errorDb(right, take.channels()[1])).isLessThan(-70);
        }
    }

    @Test
    void aKnownRoundTripLeavesTheTimeOfFlightAndAStaleOneCutsNothing() throws CaptureException {
        float[][] recorded = {through(sweep, delayed(room, 300))};

        assertThat(peakFrame(sweep.deconvolve(recorded, KNOWN).channels()[0], 0))
                .isEqualTo(300);
        assertThat(errorDb(
                        room, sweep.deconvolve(recorded, OptionalInt.of(5000)).channels()[0]))
                .isLessThan(-70);
    }

    @Test
    void ordinaryNoiseIsTrimmedOffAndLeavesTheResponseWithin40Db() throws CaptureException {
        Take take = sweep.deconvolve(new float[][] {noisy(through(sweep, room), 1e-4)}, KNOWN);

        assertThat(take.warnings()).isEmpty();
        assertThat(take.channels()[0].length).isLessThan(RATE * 4 / 10);
        assertThat(errorDb(room, take.channels()[0])).isLessThan(-40);
    }

    @Test
    void distortionStaysOutOfTheResponse() throws CaptureException {
        float[] bent = sweep.signal();
        for (int i = 0; i < RATE * 17 / 10; i++) {
            bent[i] += bent[i] * bent[i] * bent[i];
        }
        float[] taps = sweep.deconvolve(new float[][] {delayed(bent, ROUND_TRIP)}, KNOWN)
                .channels()[0];

        assertThat(responseDb(taps, 300, RATE)).isCloseTo(0.1, within(0.03));
        assertThat(responseDb(taps, 3000, RATE)).isCloseTo(0.1, within(0.03));
    }

    @Test
    void warnsOfClippingNoiseAndATailThatIsTooShort() throws CaptureException {
        float[] clipped = through(sweep, room);
        clipped[RATE] = -1;

        assertThat(warnings(clipped)).anyMatch(warning -> warning.contains("clipped"));
        assertThat(warnings(noisy(through(sweep, room), 0.05)))
                .singleElement()
                .asString()
                .contains("signal-to-noise");
        assertThat(warnings(through(sweep, scaled(room(2, 3, RATE, 1), 0.3))))
                .anyMatch(warning -> warning.contains("longer"));
    }

    @Test
    void identicalOrUnusedInputsGiveMono() throws CaptureException {
        float[] heard = through(sweep, room);
        float[] hiss = Signals.noise(heard.length, 1e-4, 3);

        assertThat(sweep.deconvolve(new float[][] {heard, heard}, KNOWN).channels().length)
                .isEqualTo(1);
        Take second = sweep.deconvolve(new float[][] {hiss, heard}, KNOWN);
        assertThat(second.channels().length).isEqualTo(1);
        assertThat(errorDb(room, second.channels()[0])).isLessThan(-70);
    }

    @Test
    void hearingNothingGivesAdvice() {
        int frames = sweep.signal().length;
        float[] broken = new float[frames];
        Arrays.fill(broken, Float.NaN);
        for (float[] recorded : List.of(
                new float[frames], Signals.noise(frames, 0.01, 1), Signals.sine(frames, 50, RATE, 0.01), broken)) {
            assertThatThrownBy(() -> warnings(recorded))
                    .isInstanceOf(CaptureException.class)
                    .hasMessageContaining("cables");
        }
        assertThatThrownBy(() -> warnings(new float[100]))
                .isInstanceOf(CaptureException.class)
                .hasMessageContaining("ended");
    }

    private List<String> warnings(float[] recorded) throws CaptureException {
        return sweep.deconvolve(new float[][] {recorded}, KNOWN).warnings();
    }

    private static float[] through(Sweep sweep, float[] response) {
        float[] signal = sweep.signal();
        return Arrays.copyOf(narrow(Signals.convolve(signal, delayed(response, ROUND_TRIP))), signal.length);
    }

    private static float[] noisy(float[] recorded, double peak) {
        return sum(recorded, Signals.noise(recorded.length, peak, 9));
    }

    /** Over the whole of both, so that a capture that is too short fails. */
    private static double errorDb(float[] expected, float[] actual) {
        return Signals.errorDb(expected, Arrays.copyOf(actual, Math.max(expected.length, actual.length)));
    }
}
