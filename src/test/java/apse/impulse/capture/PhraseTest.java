package apse.impulse.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import apse.impulse.Fixtures;
import apse.testing.Acoustics;
import apse.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PhraseTest {
    private static final int RATE = 16_000;

    private static float[] note(double startSeconds, double seconds, double hertz) {
        int frames = (int) (seconds * RATE);
        return Fixtures.delayed(Acoustics.chord(frames, frames, RATE, 0.05, hertz), (int) (startSeconds * RATE));
    }

    private static float[] grab(float[]... sounds) throws CaptureException {
        float[] played = Arrays.stream(sounds).reduce(Signals.noise(8 * RATE, 3e-4, 1), Fixtures::sum);
        float[][] channels = Phrase.last(new float[][] {played, played}, RATE).channels();
        assertThat(channels.length).isOne();
        return channels[0];
    }

    private static double levelOf(double hertz, float[] samples) {
        return Acoustics.Tone.in(samples, 0, samples.length, hertz, RATE).decibels();
    }

    @Test
    void theLastPhraseIsTrimmedFadedAndLevelled() throws CaptureException {
        float[] grabbed = grab(note(1, 1, 300), note(3, 0.5, 440), note(3.7, 0.8, 550));

        assertThat(grabbed.length / (double) RATE).isCloseTo(1.5, within(0.03));
        assertThat(levelOf(440, grabbed)).isGreaterThan(levelOf(300, grabbed) + 40);
        assertThat(Math.abs(grabbed[Fixtures.peakFrame(grabbed, 0)])).isCloseTo(0.708f, within(0.01f));
        assertThat(new double[] {grabbed[0], grabbed[grabbed.length - 1]}).containsExactly(new double[2], within(1e-4));
    }

    @Test
    void ofAChordThatIsStillHeldFourSecondsAreTaken() throws CaptureException {
        assertThat(grab(Signals.sine(8 * RATE, 440, RATE, 0.05)).length / (double) RATE)
                .isCloseTo(4, within(0.03));
    }

    @Test
    void theClickOfThePedalIsNotThePhrase() throws CaptureException {
        float[] grabbed = grab(note(4, 1, 440), Fixtures.delayed(Signals.noise(100, 0.05, 2), 7 * RATE));

        assertThat(grabbed.length / (double) RATE).isCloseTo(1, within(0.03));
    }

    @Test
    void aSingleClapIsAPhrase() throws CaptureException {
        assertThat(grab(Fixtures.delayed(Signals.noise(100, 0.3, 2), 7 * RATE)).length)
                .isBetween(100, RATE / 20);
    }

    @Test
    void anInputsNoiseIsNothingToGrab() {
        assertThatThrownBy(PhraseTest::grab)
                .isInstanceOf(CaptureException.class)
                .hasMessageContaining("nothing to grab");
    }
}
