package apse.measure;

import apse.audiofile.AudioLocation;
import apse.device.AudioProcessor;
import apse.effect.ChainWarmup;
import apse.effect.Controls;
import apse.effect.EffectChain;
import apse.effect.Meters;
import apse.effect.Voice;
import apse.effect.WetEffects;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.engine.Taps;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recipe;
import apse.impulse.Recording;
import apse.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The CPU cost of the whole effect against its engine's, in 64-frame blocks: {@code EffectCost FILE...} */
final class EffectCost {
    private static final int RATE = 48_000;
    private static final int BLOCK = 64;
    private static final int SECONDS = 10;
    private static final int ROUNDS = 12;
    private static final float[] NOISE = Signals.noise(RATE, 0.1, 1);
    private static final EngineSpec ENGINE = EngineSpec.of(Engine.NON_UNIFORM);

    private EffectCost() {}

    public static void main(String[] files) throws IOException {
        ChainWarmup.run();
        for (String file : files) {
            Recording recording = Recording.load(AudioLocation.of(Path.of(file)));
            Taps taps = ImpulseResponse.prepare(recording, Recipe.DEFAULT, RATE).taps();
            Map<String, AudioProcessor> jobs = new LinkedHashMap<>();
            jobs.put("engine alone", ENGINE.create(taps)::process);
            jobs.put("effect", chain(taps, WetEffects.NONE, false));
            jobs.put("with Motion", chain(taps, new WetEffects(1, 0.5, 0), false));
            jobs.put("with Duck", chain(taps, new WetEffects(0, 0.5, 1), false));
            jobs.put("with frozen noise", chain(taps, WetEffects.NONE, true));
            jobs.put("with all three", chain(taps, new WetEffects(1, 0.5, 1), true));
            Map<String, Double> least = new LinkedHashMap<>();
            for (int round = 0; round < ROUNDS; round++) {
                jobs.forEach((name, job) -> least.merge(name, share(job), Math::min));
            }
            System.out.println(file);
            least.forEach((name, share) ->
                    System.out.printf("  %s: %.3f%%, %.2fx%n", name, 100 * share, share / least.get("engine alone")));
        }
    }

    private static AudioProcessor chain(Taps taps, WetEffects effects, boolean frozen) {
        Controls controls = new Controls();
        controls.setMix(40);
        controls.setEffects(effects, effects);
        EffectChain chain = new EffectChain(RATE, controls, new Meters());
        chain.play(new Voice(ENGINE, taps, 0, 1, 0), null);
        share(chain::process);
        controls.setFrozen(frozen ? chain.freeze() : null);
        return chain::process;
    }

    private static double share(AudioProcessor job) {
        float[] left = new float[BLOCK];
        float[] right = new float[BLOCK];
        long start = System.nanoTime();
        for (int at = 0; at < SECONDS * RATE; at += BLOCK) {
            System.arraycopy(NOISE, at % RATE, left, 0, BLOCK);
            System.arraycopy(NOISE, at % RATE, right, 0, BLOCK);
            job.process(left, right, BLOCK);
        }
        return (System.nanoTime() - start) / 1e9 / SECONDS;
    }
}
