package apse.effect.port;

import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PortsTest {
    @Test
    void aThresholdProbeKeepsTheMomentBeforeTheSoundAndEndsInQuiet() {
        int rate = 1000;
        float[] input = Signals.noise(6000, 0.001, 1);
        System.arraycopy(Signals.sine(300, 250, rate, 0.5), 1, input, 777, 299);
        ThresholdProbe probe = new ThresholdProbe(rate, -20, 10);
        for (int at = 0; at < input.length; at += 100) {
            float[] block = Arrays.copyOfRange(input, at, at + 100);
            probe.process(block, block.clone(), 100);
            assertThat(block).containsOnly(0);
            assertThat(probe.progress() > 0).isEqualTo(at >= 700);
        }
        assertThat(probe.isDone()).isTrue();
        assertThat(probe.recorded()[1]).isEqualTo(Arrays.copyOfRange(input, 777 - 50, 777 + 299 + 2000));
    }

    @Test
    void aTapKeepsTheOrderAndCountsWhatDoesNotFit() {
        OutputTap tap = new OutputTap(5);
        float[][] into = new float[2][8];
        tap.write(new float[] {1, 2, 3}, new float[3], 3);
        tap.write(new float[] {9, 9, 9}, new float[3], 3);
        assertThat(tap.read(into)).isEqualTo(3);
        tap.write(new float[] {4, 5, 6, 7}, new float[4], 4);

        List<Float> read = new ArrayList<>();
        for (int frames = tap.read(into); frames > 0; frames = tap.read(into)) {
            IntStream.range(0, frames).forEach(i -> read.add(into[0][i]));
        }
        assertThat(read).containsExactly(4f, 5f, 6f, 7f);
        assertThat(tap.lostFrames()).isEqualTo(3);
    }
}
