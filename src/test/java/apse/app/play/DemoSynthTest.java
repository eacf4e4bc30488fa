package apse.app.play;

import static org.assertj.core.api.Assertions.assertThat;

import apse.effect.port.Source;
import apse.impulse.analysis.Samples;
import apse.testing.Allocations;
import apse.testing.Signals;
import org.junit.jupiter.api.Test;

class DemoSynthTest {
    private static final int RATE = 48_000;

    private final DemoSynth synth = new DemoSynth();

    private static float[] play(Source source, int frames) {
        float[] left = new float[frames];
        source.fill(left, new float[frames], frames);
        return left;
    }

    private Source withoutPhrase() {
        synth.endPhrase();
        return synth.sourceAt(RATE);
    }

    @Test
    void aNoteSoundsInTheNextBlockAtItsPitch() {
        Source source = withoutPhrase();
        assertThat(play(source, 64)).containsOnly(0);
        float[] expected = new float[RATE / 2];
        for (int i = 0; i < expected.length; i++) {
            double time = (double) i / RATE;
            double phase = 2 * Math.PI * 220 * time;
            double modulation =
                    2.2 * Math.exp(-time / 0.35) * Math.sin(phase) + 0.9 * Math.exp(-time / 0.03) * Math.sin(7 * phase);
            expected[i] =
                    (float) (0.11 * Math.min(1, time / 0.002) * Math.exp(-time / 1.2) * Math.sin(phase + modulation));
        }

        synth.note(57, 127);

        assertThat(Signals.errorDb(expected, play(source, expected.length))).isLessThan(-90);
    }

    @Test
    void theFirstNoteEndsThePhraseAndThePedalHoldsIt() {
        Source source = synth.sourceAt(RATE);
        assertThat(Samples.peak(new float[][] {play(source, 4800)})).isGreaterThan(0.05f);

        synth.sustain(true);
        synth.note(60, 100);
        synth.note(60, 0);
        play(source, RATE / 2);
        assertThat(Samples.peak(new float[][] {play(source, 480)})).isGreaterThan(0.02f);

        synth.sustain(false);
        play(source, RATE / 10);
        assertThat(play(source, RATE)).containsOnly(0);
    }

    @Test
    void theAudioThreadAllocatesNothingAndNoNoteHangs() {
        Source source = withoutPhrase();
        float[][] block = new float[2][64];

        long bytes = Allocations.steadyBytes(() -> {
            for (int key = 0; key < 128; key++) {
                synth.note(key, 127);
                source.fill(block[0], block[1], 64);
            }
        });
        synth.releaseAll();
        play(source, RATE / 10);

        assertThat(bytes).isZero();
        assertThat(play(source, 64)).containsOnly(0);
    }
}
