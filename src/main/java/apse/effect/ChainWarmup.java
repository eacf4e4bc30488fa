package apse.effect;

import apse.effect.port.Loop;
import apse.effect.port.OutputTap;
import apse.effect.port.SignalProbe;
import apse.effect.port.Source;
import apse.effect.port.ThresholdProbe;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import apse.engine.Warmup;
import java.util.Random;

/** Runs every path of the chain before sound starts, so that the audio thread meets no unloaded or slow code. */
public final class ChainWarmup {
    private static final int RATE = 48_000;
    private static final int TAPS = 256;
    private static final int ROUNDS = 64;

    /** Enough for the fades of one round to end, and in all for the JIT to take up each method. */
    private static final int BLOCKS_PER_ROUND = 100;

    private static final int FRAMES = 64;
    private static final int FREEZE_ROUNDS = 16;

    private static boolean done;

    private ChainWarmup() {}

    /** Blocks until the engines and the chain are warm; later calls return at once. */
    public static synchronized void run() {
        if (done) {
            return;
        }
        Warmup.run();
        Random random = new Random(1);
        Taps taps = Taps.mono(noise(random, TAPS));
        Loop loop = new Loop(noise(random, 1000), noise(random, 1000));
        Controls controls = new Controls();
        EffectChain chain = new EffectChain(RATE, controls, new Meters());
        float[] left = new float[Block.CAPACITY + FRAMES];
        float[] right = new float[Block.CAPACITY + FRAMES];
        for (int round = 0; round < ROUNDS; round++) {
            chain.play(voice(taps, random), random.nextBoolean() ? voice(taps, random) : null);
            chain.setSource(pick(random, loop, loop, Source.INPUT, Source.SILENCE));
            moveControls(controls, random);
            controls.setFrozen(round % FREEZE_ROUNDS == 1 ? chain.freeze() : null);
            for (int block = 0; block < BLOCKS_PER_ROUND; block++) {
                int frames = block % 4 == 0 ? 1 + random.nextInt(left.length) : FRAMES;
                loop.fill(left, right, frames);
                chain.process(left, right, frames);
            }
        }
        done = true;
    }

    private static Voice voice(Taps taps, Random random) {
        EngineSpec engine = new EngineSpec(pick(random, Engine.values()), EngineSpec.MIN_PARTITION);
        return new Voice(engine, taps, pick(random, 0, 0, 100, RATE / 2), 1, random.nextDouble(EffectChain.MOST_LOAD));
    }

    private static void moveControls(Controls controls, Random random) {
        if (random.nextInt(4) == 0) {
            controls.holdTailLevels();
        }
        controls.setMix(pick(random, 0, 40, 100));
        controls.setInputGain(pick(random, 0, -6));
        controls.setOutputGain(pick(random, 0, -40));
        controls.setEffects(pick(random, WetEffects.NONE, new WetEffects(1, 5, 1)), WetEffects.NONE);
        controls.setBypassed(random.nextInt(4) == 0);
        controls.setDryMuted(random.nextInt(4) == 0);
        controls.setLimited(random.nextInt(4) != 0);
        controls.setMonitor(
                new Monitor(pick(random, Monitor.Signal.values()), pick(random, Monitor.Transition.values())));
        controls.setTap(random.nextBoolean() ? new OutputTap(TAPS) : null);
        controls.setProbe(
                switch (random.nextInt(8)) {
                    case 0 -> new SignalProbe(noise(random, TAPS));
                    case 1 -> new ThresholdProbe(RATE, -1, 0.01);
                    default -> null;
                });
        if (random.nextInt(8) == 0) {
            controls.panic();
        }
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static float[] noise(Random random, int frames) {
        float[] samples = new float[frames];
        for (int i = 0; i < frames; i++) {
            samples[i] = random.nextFloat(-1, 1);
        }
        return samples;
    }
}
