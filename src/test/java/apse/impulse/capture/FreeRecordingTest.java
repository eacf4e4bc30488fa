package apse.impulse.capture;

import static apse.impulse.Fixtures.RATE;
import static apse.impulse.Fixtures.delayed;
import static apse.impulse.Fixtures.peakFrame;
import static apse.impulse.Fixtures.room;
import static apse.impulse.Fixtures.scaled;
import static apse.impulse.Fixtures.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import apse.testing.Signals;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FreeRecordingTest {
    private final float[] pop = sum(new float[] {0.5f}, scaled(room(1, 0.5, RATE, 1), 10));

    @Test
    void aPopIsTrimmedToItsSoundAndFadedWithoutTheOffset() throws CaptureException {
        float[] offset = new float[3 * RATE];
        Arrays.fill(offset, 0.02f);
        float[] recorded = sum(sum(delayed(pop, RATE / 2), Signals.noise(3 * RATE, 2e-4, 2)), offset);
        Take take = FreeRecording.finish(new float[][] {recorded, recorded}, RATE);
        float[] taps = take.channels()[0];

        assertThat(take.channels().length).isEqualTo(1);
        assertThat(take.warnings()).isEmpty();
        assertThat(taps.length).isBetween(RATE / 2, RATE * 7 / 10);
        assertThat(peakFrame(taps, 0) - peakFrame(pop, 0)).isBetween(0, RATE / 1000);
        assertThat(Signals.energy(taps, 0, taps.length)).isCloseTo(100, within(1.0));
        assertThat(Math.abs(taps[0]) + Math.abs(taps[taps.length - 1])).isLessThan(1e-6f);
    }

    @Test
    void aPauseInsideTheSoundIsKept() throws CaptureException {
        float[] twice = sum(pop, delayed(pop, 2 * RATE));

        assertThat(FreeRecording.finish(new float[][] {twice}, RATE).channels()[0].length)
                .isGreaterThan(RATE * 5 / 2);
    }

    @Test
    void aSoundThatFillsTheRecordingIsKept() throws CaptureException {
        float[] rustle = Signals.noise(RATE, 0.3, 1);

        assertThat(FreeRecording.finish(new float[][] {rustle}, RATE).channels()[0])
                .hasSize(RATE);
    }

    @Test
    void warnsOfClippingAndNoise() throws CaptureException {
        float[] recorded = sum(scaled(pop, 5), Signals.noise(2 * RATE, 0.05, 2));

        assertThat(String.join(
                        " ",
                        FreeRecording.finish(new float[][] {recorded}, RATE).warnings()))
                .contains("clipped", "signal-to-noise");
    }

    @Test
    void hearingNothingGivesAdvice() {
        for (float[] recorded : List.of(new float[0], new float[RATE], Signals.noise(RATE, 0.002, 1))) {
            assertThatThrownBy(() -> FreeRecording.finish(new float[][] {recorded}, RATE))
                    .isInstanceOf(CaptureException.class)
                    .hasMessageContaining("Check the input");
        }
    }
}
