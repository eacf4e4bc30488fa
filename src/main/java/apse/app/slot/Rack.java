package apse.app.slot;

import static java.util.Objects.requireNonNull;

import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Side;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.audiofile.AudioFileException;
import apse.effect.Controls;
import apse.effect.EffectChain;
import apse.effect.Meters;
import apse.effect.Voice;
import apse.impulse.Recipe;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the effect chain playing what the slots want. One background thread does the work, and after each piece takes
 * up the newest wishes only: however fast a handle moves, one response is in the making at a time.
 */
public final class Rack implements AutoCloseable {
    private record Built(VoicePlan.Key key, Voice voice) {}

    private final Controls controls = new Controls();
    private final Meters meters = new Meters();
    private final Watched<Boolean> comparing = new Watched<>(false);
    private final Watched<Boolean> aligned = new Watched<>(true);
    private final Watched<Integer> advance = new Watched<>(0);
    private final Map<Side, Built> built = new EnumMap<>(Side.class);
    private final Slot slotA;
    private final Slot slotB;
    private final ImpulseLoader loaderA;
    private final ImpulseLoader loaderB;
    private final Patch lastResort;
    private final Worker worker;
    private volatile EffectChain chain;

    /** Nothing is loaded until {@link #catchUp} or {@link #loadNow}. A first patch that fails gives way to {@code lastResort}. */
    public Rack(Patch a, Patch b, Patch lastResort, int rate, Notices notices) {
        this.lastResort = lastResort;
        worker = new Worker("loader", notices);
        chain = new EffectChain(rate, controls, meters);
        slotA = new Slot(Side.A, a, this::refresh);
        slotB = new Slot(Side.B, b, this::refresh);
        loaderA = new ImpulseLoader(slotA, notices);
        loaderB = new ImpulseLoader(slotB, notices);
        List.of(comparing, aligned, advance).forEach(setting -> setting.watch(this::refresh));
    }

    public Slot slot(Side side) {
        return side == Side.A ? slotA : slotB;
    }

    public Controls controls() {
        return controls;
    }

    public Meters meters() {
        return meters;
    }

    /** Whether slot B plays too. Both are then matched in level, whatever their patches say. */
    public Watched<Boolean> comparing() {
        return comparing;
    }

    /** Whether, while comparing, the faster engine is delayed to match the slower. */
    public Watched<Boolean> aligned() {
        return aligned;
    }

    /** The frames by which responses are played early, for direct monitoring. */
    public Watched<Integer> advance() {
        return advance;
    }

    private void refresh() {
        worker.runNewest(this::catchUp);
    }

    /** Prepares slot A on this thread, for a caller that would rather stop than fall back. */
    public synchronized void loadNow() throws AudioFileException {
        loaderA.fulfil(slotA.takeRequest(), chain.rate(), UnaryOperator.identity());
    }

    /**
     * The chain for a stream that is about to start. Blocks until it has a voice, but does not wait for a newer one: a
     * device that comes back must not wait for a file.
     */
    public EffectChain chainFor(int rate) {
        if (rate != chain.rate()) {
            replaceChain(rate);
        } else if (slotA.playing().get().isEmpty()) {
            catchUp();
        }
        return chain;
    }

    /** Throws the chain away with all its state, and makes another. Blocks; no stream may be running. */
    public synchronized void replaceChain(int rate) {
        chain = new EffectChain(rate, controls, meters);
        built.clear();
        catchUp();
    }

    /** How long sound may go on after the input has stopped. */
    public double tailSeconds() {
        return Stream.of(slotA, slotB)
                .flatMap(slot -> slot.playing().get().stream())
                .mapToDouble(playing -> playing.latency() + playing.played())
                .max()
                .orElse(0);
    }

    /** Brings the chain up to date on this thread, as every change does in the background. */
    public synchronized void catchUp() {
        boolean both = comparing.get();
        UnaryOperator<Patch> constraint = patch -> both ? patch.withLevel(Recipe.Level.MATCHED) : patch;
        loaderA.update(chain.rate(), constraint, lastResort);
        if (both) {
            loaderB.update(chain.rate(), constraint, slotA.patch().get());
        }
        double mostLoad = both ? EffectChain.MOST_LOAD_COMPARING : EffectChain.MOST_LOAD;
        VoicePlan a = plan(slotA, mostLoad);
        VoicePlan b = both ? plan(slotB, mostLoad) : null;
        if (a == null) {
            return;
        }
        if (b == null) {
            play(Map.of(Side.A, a));
        } else if (aligned.get()) {
            VoicePlan cutA = a.cutLike(b).levelled();
            VoicePlan cutB = b.cutLike(a).levelled();
            play(Map.of(Side.A, cutA.alignedWith(cutB), Side.B, cutB.alignedWith(cutA)));
        } else {
            play(Map.of(Side.A, a.levelled(), Side.B, b.levelled()));
        }
    }

    private @Nullable VoicePlan plan(Slot slot, double mostLoad) {
        return slot.prepared()
                .get()
                .filter(prepared -> prepared.impulse().rate() == chain.rate())
                .map(prepared -> VoicePlan.of(prepared, advance.get(), mostLoad))
                .orElse(null);
    }

    private void play(Map<Side, VoicePlan> plans) {
        Map<Side, Built> fresh = new EnumMap<>(Side.class);
        plans.forEach((side, plan) -> {
            Built old = built.get(side);
            if (old == null || !old.key().equals(plan.key())) {
                fresh.put(side, new Built(plan.key(), plan.build()));
            }
        });
        built.putAll(fresh);
        built.keySet().retainAll(plans.keySet());
        Built b = built.get(Side.B);
        chain.play(requireNonNull(built.get(Side.A)).voice(), b == null ? null : b.voice());

        if (b == null) {
            slotB.playing().set(Optional.empty());
        }
        fresh.forEach((side, made) -> slot(side)
                .playing()
                .set(Optional.of(requireNonNull(plans.get(side)).describe(made.voice()))));
    }

    @Override
    public void close() {
        worker.close();
    }
}
