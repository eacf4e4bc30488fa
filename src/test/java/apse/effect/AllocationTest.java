package apse.effect;

import static apse.effect.Bench.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import apse.effect.port.OutputTap;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import apse.testing.Allocations;
import apse.testing.Signals;
import org.junit.jupiter.api.Test;

/** The paths of the chain that run only now and then. The knobs have {@code TurningKnobsTest}. */
class AllocationTest {
    private static final float[] ROOM = Signals.decayingNoise(RATE, 60, 1);
    private static final float[] NOISE = Signals.noise(64, 0.2, 2);

    private final float[] left = new float[NOISE.length];
    private final float[] right = new float[NOISE.length];
    private Bench bench;
    private long bytes;

    /** Java may allocate on the thread as it compiles. Code of ours that allocates would do so in every show. */
    @Test
    void aWholeShowAllocatesNothing() {
        ChainWarmup.run();
        long fewest = Long.MAX_VALUE;
        for (int show = 0; show < 40 && fewest > 0; show++) {
            bytes = 0;
            playShow();
            fewest = Math.min(fewest, bytes);
        }
        assertThat(fewest).isZero();
    }

    private void playShow() {
        bench = new Bench(ROOM);
        bench.controls.setTap(new OutputTap(1000));
        bench.controls.setMix(50);
        play(0.05);
        // More songs than may ring, each with its levels.
        for (int song = 0; song < 12; song++) {
            bench.controls.holdTailLevels();
            bench.controls.setInputGain(song % 2 == 0 ? 20 : 0);
            bench.chain.play(Bench.voice(Engine.NON_UNIFORM, ROOM), null);
            play(0.03);
        }
        bench.controls.panic();
        play(0.05);
        // Tails that have to make way: for a heavy voice, for a quicker engine, and for the end of a comparison.
        for (int song = 0; song < 3; song++) {
            bench.chain.play(
                    new Voice(EngineSpec.of(Engine.UNIFORM), Taps.mono(ROOM), 0, 1, EffectChain.MOST_LOAD), null);
            play(0.2);
        }
        bench.chain.play(Bench.voice(Engine.OVERLAP_SAVE, ROOM), Bench.voice(Engine.UNIFORM, ROOM));
        bench.controls.setMonitor(new Monitor(Monitor.Signal.DIFFERENCE, Monitor.Transition.THROUGH_SILENCE));
        play(0.2);
        bench.controls.holdTailLevels();
        bench.chain.play(Bench.voice(Engine.NON_UNIFORM, ROOM), null);
        bench.controls.setBypassed(true);
        play(0.2);
    }

    private void play(double seconds) {
        Runnable blocks = () -> {
            for (int at = 0; at < seconds * RATE; at += NOISE.length) {
                System.arraycopy(NOISE, 0, left, 0, NOISE.length);
                System.arraycopy(NOISE, 0, right, 0, NOISE.length);
                bench.chain.process(left, right, NOISE.length);
            }
        };
        bytes += Allocations.bytes(blocks);
    }
}
