package apse.engine.tarsos;

import static org.assertj.core.api.Assertions.assertThat;

import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import apse.testing.Signals;
import be.tarsos.dsp.AudioDispatcher;
import be.tarsos.dsp.AudioEvent;
import be.tarsos.dsp.AudioProcessor;
import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import be.tarsos.dsp.io.UniversalAudioInputStream;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvolverProcessorTest {
    private static final float[] LEFT = Signals.decayingNoise(3000, 60, 1);
    private static final float[] RIGHT = Signals.decayingNoise(3000, 60, 2);

    @ParameterizedTest
    @CsvSource({"64, 0", "3000, 0", "2000, 1500"})
    void aDispatcherGetsTheMeanOfBothSidesAndCanStartAgain(int buffer, int overlap) {
        float[] input = Signals.noise(12_000, 0.2, 3);
        ByteBuffer pcm = ByteBuffer.allocate(2 * input.length);
        for (int i = 0; i < input.length; i++) {
            short sample = (short) (input[i] * Short.MAX_VALUE);
            pcm.putShort(sample);
            input[i] = sample / (float) Short.MAX_VALUE;
        }
        double[] left = Signals.convolve(input, LEFT);
        double[] right = Signals.convolve(input, RIGHT);
        double[] expected = new double[input.length];
        Arrays.setAll(expected, i -> (left[i] + right[i]) / 2);

        AudioProcessor room =
                new ConvolverProcessor(EngineSpec.of(Engine.NON_UNIFORM).create(Taps.stereo(LEFT, RIGHT)));
        for (int run = 0; run < 2; run++) {
            assertThat(Signals.errorDb(expected, dispatch(pcm.array(), buffer, overlap, room)))
                    .isLessThan(-110);
        }
    }

    private static float[] dispatch(byte[] pcm, int buffer, int overlap, AudioProcessor room) {
        FloatBuffer heard = FloatBuffer.allocate(pcm.length / 2);
        TarsosDSPAudioFormat format = new TarsosDSPAudioFormat(48_000, 16, 1, true, true);
        AudioDispatcher dispatcher = new AudioDispatcher(
                new UniversalAudioInputStream(new ByteArrayInputStream(pcm), format), buffer, overlap);
        dispatcher.addAudioProcessor(room);
        dispatcher.addAudioProcessor(new AudioProcessor() {
            @Override
            public boolean process(AudioEvent event) {
                int fresh = Math.min(heard.remaining(), event.getBufferSize() - event.getOverlap());
                heard.put(event.getFloatBuffer(), event.getOverlap(), fresh);
                return true;
            }

            @Override
            public void processingFinished() {}
        });
        dispatcher.run();
        return heard.array();
    }
}
