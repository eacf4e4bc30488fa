package apse.effect;

import static org.assertj.core.api.Assertions.assertThat;

import apse.dsp.SlabPool;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import apse.testing.Allocations;
import apse.testing.Signals;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The response is a row of echoes over 40 s, so the reference is the burst again and again, without a gap. */
class BouncedTailTest {
    private static final int RATE = 48_000;
    private static final int FRAMES = 40 * RATE;
    private static final float[] BURST = Signals.noise(StereoBlock.CAPACITY, 0.1, 1);

    private final StereoBlock block = new StereoBlock();
    private final float[] expected = new float[FRAMES];
    private final Voice voice;
    private final BouncedTail tail;

    BouncedTailTest() {
        ChainWarmup.run();
        float[] taps = new float[FRAMES];
        for (int at = 0; at < FRAMES; at += BURST.length) {
            taps[at] = 1 - 0.9f * at / FRAMES;
            for (int i = 0; i < BURST.length && at > 0; i++) {
                expected[at - BURST.length + i] = taps[at] * BURST[i];
            }
        }
        voice = new Voice(EngineSpec.of(Engine.NON_UNIFORM), Taps.mono(taps), 0, 1, 0.01);
        voice.wetLevel().follow(1, 1, 0);
        voice.openSend(0, 0);
        System.arraycopy(BURST, 0, block.left, 0, BURST.length);
        voice.process(block, BURST.length);
        tail = new BouncedTail(voice, new SlabPool(Long.MAX_VALUE), RATE);
        voice.closeSend(0, 0);
    }

    @ParameterizedTest(name = "the other thread comes after {0} of all blocks")
    @ValueSource(doubles = {0, 0.02, 1})
    void theTailIsTheSameWhoeverRendersIt(double share) {
        Random random = new Random(1);
        float[] heard = new float[FRAMES + StereoBlock.CAPACITY];
        int[] frames = {0};
        Runnable play = () -> voice.process(block, frames[0]);
        long allocated = 0;
        int at = 0;
        for (; !voice.hasRungOut(); at += frames[0]) {
            frames[0] = 1 + random.nextInt(StereoBlock.CAPACITY);
            allocated += Allocations.bytes(play);
            System.arraycopy(block.left, 0, heard, at, frames[0]);
            if (random.nextDouble() < share) {
                tail.renderMore();
                tail.reclaim();
            }
        }
        assertThat(Signals.errorDb(expected, Arrays.copyOf(heard, FRAMES))).isLessThan(-110);
        assertThat(allocated).isZero();
    }

    @Test
    void theEngineIsSoonFreeAndTheSoundIsGivenBackAsItIsPlayed() {
        assertThat(tail.renderMore()).isFalse();
        play(1);
        while (tail.isUnderWay()) {
            assertThat(tail.renderMore()).isTrue();
        }
        assertThat(voice.load()).isZero();
        long whole = tail.bytes();

        play(32);
        assertThat(tail.reclaim()).isFalse();
        assertThat(tail.bytes()).isEqualTo(whole / 3);

        voice.finish();
        assertThat(tail.reclaim()).isTrue();
        assertThat(tail.bytes()).isZero();
    }

    private void play(int seconds) {
        for (int at = 0; at < seconds * RATE; at += StereoBlock.CAPACITY) {
            voice.process(block, StereoBlock.CAPACITY);
        }
    }
}
