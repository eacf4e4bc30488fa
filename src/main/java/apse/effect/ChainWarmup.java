package apse.effect;

import apse.dsp.Arena;
import apse.dsp.SlabPool;
import apse.effect.port.Loop;
import apse.effect.port.OutputTap;
import apse.effect.port.SignalProbe;
import apse.effect.port.Source;
import apse.effect.port.ThresholdProbe;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import apse.engine.Warmup;
import apse.impulse.LevelMatch;
import apse.impulse.Recipe;
import apse.impulse.RoomPairing;
import apse.impulse.Shape;
import apse.impulse.Tempo;
import apse.impulse.WetTone;
import apse.impulse.analysis.Loudness;
import apse.impulse.analysis.LoudnessSpectrum;
import apse.impulse.analysis.SampleBuffer;
import apse.impulse.step.Edits;
import apse.impulse.tail.Tail;
import java.util.Random;

/** Runs every path of the chain before sound starts, so that the audio thread meets no unloaded or slow code. */
public final class ChainWarmup {
    private static final int RATE = 48_000;
    private static final int TAPS = 256;
    private static final int ROUNDS = 64;

    /** Enough for the fades of one round to end, and in all for the JIT to take up each method. */
    private static final int BLOCKS_PER_ROUND = 100;

    private static final int FRAMES = 64;
    private static final int EXCHANGE_ROUNDS = 4;
    private static final int SONG_ROUNDS = 15;
    private static final int LIVE_TAPS_PER_SECOND = 6000;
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
        float[] left = new float[StereoBlock.CAPACITY + FRAMES];
        float[] right = new float[StereoBlock.CAPACITY + FRAMES];
        VoiceControls knobs = new VoiceControls(setting(random));
        LiveRoom live = room(knobs, random);
        Voice followsKnobs = live.voice(room(knobs, random), knobs);
        SlabPool pool = new SlabPool(Long.MAX_VALUE);
        SampleBuffer frozenInput = new SampleBuffer();
        SampleBuffer frozenSpectrum = new SampleBuffer();
        BouncedTail tail = null;
        for (int round = 0; round < ROUNDS; round++) {
            if (round % SONG_ROUNDS == 0 && round > 0) {
                tail = new BouncedTail(followsKnobs, pool, RATE / 10);
                live = room(knobs, random);
                followsKnobs = live.voice(round / SONG_ROUNDS % 2 == 0 ? room(knobs, random) : null, knobs);
            } else if (tail != null) {
                tail.renderMore();
                tail.reclaim();
            }
            chain.play(followsKnobs, random.nextBoolean() ? voice(taps, random) : null);
            knobs.set(setting(random));
            if (round % EXCHANGE_ROUNDS == 0) {
                live.exchange(
                        convolution(knobs, random),
                        knobs.get().first(),
                        pick(random, 0.0, EffectChain.MOST_LOAD),
                        Long.MAX_VALUE);
            }
            chain.setSource(pick(random, loop, loop, Source.INPUT, Source.SILENCE));
            moveControls(controls, random);
            controls.setFrozen(round % FREEZE_ROUNDS == 1 ? chain.freeze(frozenInput, frozenSpectrum) : null);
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

    private static VoiceControls.Setting setting(Random random) {
        WetTone tone = pick(
                random,
                WetTone.NEUTRAL,
                new WetTone(200, 5000, 0.5, 0),
                new WetTone(200, 5000, 1, 0),
                new WetTone(200, 900, 1, 0));
        Tail tail = new Tail(pick(random, 0.1, 1.0), pick(random, 1.0, 2.0), 1, false);
        WetEffects effects = pick(random, WetEffects.NONE, new WetEffects(1, 5, 1, 1, 12));
        RoomSetting room = new RoomSetting(tone, pick(random, 0, 100, RATE / 10), tail, pick(random, 0, 1, 1, 1));
        return new VoiceControls.Setting(
                room, room, random.nextBoolean(), pick(random, 0.0, 0.5), RoomPairing.UNRELATED, effects);
    }

    private static LiveRoom room(VoiceControls knobs, Random random) {
        return new LiveRoom(convolution(knobs, random), knobs.get().first(), new Arena(0), RATE);
    }

    private static Convolution convolution(VoiceControls knobs, Random random) {
        Tail tail = knobs.get().first().tail();
        int frames = (int) (LIVE_TAPS_PER_SECOND * tail.seconds());
        SampleBuffer samples = SampleBuffer.of(noise(random, frames), noise(random, frames));
        Edits.decay(samples, 80);
        LoudnessSpectrum loudness = Loudness.spectrum(samples.channels(), frames, 0, false, RATE);
        Shape shape = new Shape(0, 1, 0, 0, 1, false, 0, 0, RATE, 1, tail, 0, Tempo.FREE);
        return new Convolution(
                samples,
                RATE,
                new Recipe(null, 0, Recipe.LeadIn.KEEP, Recipe.Level.MATCHED, shape),
                new LevelMatch(loudness, true, Double.POSITIVE_INFINITY),
                new Convolution.Setup(EngineSpec.of(Engine.NON_UNIFORM), pick(random, 0, 0, 100), 1, 0.01, 1),
                new Arena(0));
    }

    private static void moveControls(Controls controls, Random random) {
        if (random.nextInt(4) == 0) {
            controls.holdTailLevels();
        }
        controls.setMix(pick(random, 0, 40, 100));
        controls.setInputGain(pick(random, 0, -6));
        controls.setOutputGain(pick(random, 0, -40));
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
