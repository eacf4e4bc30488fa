package apse.measure;

import apse.app.slot.Rack;
import apse.app.state.Control;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.audiofile.AudioLocation;
import apse.device.AudioProcessor;
import apse.effect.ChainWarmup;
import apse.effect.EffectChain;
import apse.engine.Taps;
import apse.impulse.ImpulseResponse;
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

    private EffectCost() {}

    public static void main(String[] files) throws IOException {
        ChainWarmup.run();
        for (String file : files) {
            Patch plain = Patch.of(AudioLocation.of(Path.of(file)));
            Taps taps = ImpulseResponse.prepare(Recording.load(plain.impulse()), plain.recipe(), RATE)
                    .taps();
            Patch toned = set(
                    plain,
                    Map.of(Control.LOW_CUT, 150, Control.HIGH_CUT, 6000, Control.PRE_DELAY, 40, Control.WIDTH, 130));
            Map<String, AudioProcessor> jobs = new LinkedHashMap<>();
            jobs.put("engine alone", plain.engine().create(taps)::process);
            jobs.put("effect", chain(plain, false));
            jobs.put("with both cuts, Pre-delay and Width", chain(toned, false));
            jobs.put(
                    "with Motion, Duck and frozen noise",
                    chain(set(plain, Map.of(Control.MOTION, 100, Control.DUCK, 100)), true));
            jobs.put(
                    "twice, with Shimmer",
                    chain(Control.SHIMMER.set(plain.changed(Room.SECOND, same -> same), 60), false));
            Map<String, Double> least = new LinkedHashMap<>();
            for (int round = 0; round < ROUNDS; round++) {
                jobs.forEach((name, job) -> least.merge(name, share(job), Math::min));
            }
            System.out.println(file);
            least.forEach((name, share) ->
                    System.out.printf("  %s: %.3f%%, %.2fx%n", name, 100 * share, share / least.get("engine alone")));
        }
    }

    private static Patch set(Patch patch, Map<Control, Integer> values) {
        for (Map.Entry<Control, Integer> value : values.entrySet()) {
            patch = value.getKey().set(patch, value.getValue());
        }
        return patch;
    }

    private static AudioProcessor chain(Patch patch, boolean frozen) {
        try (Rack rack = new Rack(patch, patch, patch, RATE, new Notices(notice -> {}))) {
            EffectChain chain = rack.chainFor(RATE);
            rack.controls().setMix(40);
            share(chain::process);
            rack.controls().setFrozen(frozen ? chain.freeze() : null);
            return chain::process;
        }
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
