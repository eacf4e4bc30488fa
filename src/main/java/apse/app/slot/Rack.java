package apse.app.slot;

import static java.util.Objects.requireNonNull;

import apse.app.state.HeavyWork;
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
import apse.effect.WetEffects;
import apse.impulse.Recipe;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the effect chain playing what the slots want. One background thread does the work, and after each piece takes
 * up the newest wishes only: however fast a handle moves, one response is in the making at a time.
 *
 * <p>Only that thread touches the loaders and the voices, so the rack has no lock. The methods that block wait for
 * it, and must be called with no lock held.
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
    private final Freeze freeze;
    private final Standby standby;
    private volatile EffectChain chain;

    /** When the last of the voices that were replaced will have rung out. */
    private volatile long rungOutNanos = System.nanoTime();

    /** Nothing is loaded until {@link #catchUp} or {@link #loadNow}. A first patch that fails gives way to {@code lastResort}. */
    public Rack(Patch a, Patch b, Patch lastResort, int rate, Notices notices) {
        this.lastResort = lastResort;
        worker = new Worker("loader", notices);
        chain = new EffectChain(rate, controls, meters);
        freeze = new Freeze(controls, () -> chain, notices);
        slotA = new Slot(Side.A, a, this::refresh, notices);
        slotB = new Slot(Side.B, b, this::refresh, notices);
        standby = new Standby(slotA.patch(), () -> chain.rate(), advance::get, Standby.usualBudget(), notices);
        loaderA = new ImpulseLoader(slotA, standby, notices);
        loaderB = new ImpulseLoader(slotB, standby, notices);
        List.of(comparing, aligned, advance).forEach(setting -> setting.watch(this::refresh));
    }

    public Slot slot(Side side) {
        return side == Side.A ? slotA : slotB;
    }

    public Controls controls() {
        return controls;
    }

    public Freeze freeze() {
        return freeze;
    }

    /** Silences every tail, and ends a freeze. */
    public void panic() {
        freeze.release();
        controls.panic();
    }

    /** The chain that plays, or that played last. */
    public EffectChain chain() {
        return chain;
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

    /** Keeps these patches ready to take over at once, the first ones first, as far as a memory budget allows. */
    public void prepareAhead(Supplier<List<Patch>> patches) {
        standby.want(patches);
    }

    /** Those of them that are ready. */
    public Watched<List<Patch>> readyAhead() {
        return standby.patches();
    }

    private void refresh() {
        worker.runNewest(() -> {
            boolean isReady = standby.patches().get().contains(slotA.patch().get());
            (isReady ? (Runnable) this::update : HeavyWork.of(this::update)).run();
        });
    }

    /** Prepares slot A and waits for it, for a caller that would rather stop than fall back. */
    public void loadNow() throws AudioFileException {
        Optional<AudioFileException> failure = worker.await(() -> {
            try {
                loaderA.fulfil(slotA.takeRequest(), chain.rate(), UnaryOperator.identity())
                        .ifPresent(Runnable::run);
                return Optional.empty();
            } catch (AudioFileException unusable) {
                return Optional.of(unusable);
            }
        });
        if (failure.isPresent()) {
            throw failure.get();
        }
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
    public void replaceChain(int rate) {
        await(() -> {
            freeze.end(rate == chain.rate() ? "the effect had to start afresh" : "the sample rate has changed");
            chain = new EffectChain(rate, controls, meters);
            rungOutNanos = System.nanoTime();
            built.clear();
            update();
        });
    }

    /** How long sound may go on after the input has stopped, from the voices that play and from earlier ones. */
    public double tailSeconds() {
        // In this order, as a voice is counted among the earlier ones before it stops being the one that plays.
        double playing = Math.max(tailOf(slotA), tailOf(slotB));
        return Math.max(playing, (rungOutNanos - System.nanoTime()) / 1e9);
    }

    private static double tailOf(Slot slot) {
        return slot.playing()
                .get()
                .map(playing -> playing.latency() + playing.played())
                .orElse(0.0);
    }

    /** Brings the chain up to date and waits for that. Every change does so by itself, in the background. */
    public void catchUp() {
        await(this::update);
    }

    /** Runs {@code task} on the rack's thread, after the changes that have been made so far. */
    void await(Runnable task) {
        worker.await(() -> {
            task.run();
            return task;
        });
    }

    private void update() {
        boolean both = comparing.get();
        UnaryOperator<Patch> constraint = patch -> both && patch.recipe().level() == Recipe.Level.AS_RECORDED
                ? patch.withLevel(Recipe.Level.MATCHED)
                : patch;
        List<Runnable> arrivals = new ArrayList<>();
        loaderA.update(chain.rate(), constraint, lastResort).ifPresent(arrivals::add);
        if (both) {
            loaderB.update(chain.rate(), constraint, slotA.patch().get()).ifPresent(arrivals::add);
        }
        Map<Side, VoicePlan> plans = plans(both);
        Map<Side, Built> fresh = build(plans);
        // After the slow work, so that a preset's levels arrive together with its voice.
        try {
            arrivals.forEach(Runnable::run);
        } finally {
            if (!plans.isEmpty()) {
                play(plans, fresh);
            }
        }
        standby.refresh();
        loaderA.describeRoom();
        if (both) {
            loaderB.describeRoom();
        }
    }

    private Map<Side, VoicePlan> plans(boolean both) {
        double mostLoad = both ? EffectChain.MOST_LOAD_COMPARING : EffectChain.MOST_LOAD;
        VoicePlan a = plan(slotA, mostLoad);
        VoicePlan b = both ? plan(slotB, mostLoad) : null;
        if (a == null) {
            return Map.of();
        }
        if (b == null) {
            return Map.of(Side.A, a);
        }
        if (!aligned.get()) {
            return Map.of(Side.A, a.levelled(), Side.B, b.levelled());
        }
        VoicePlan cutA = a.cutLike(b).levelled();
        VoicePlan cutB = b.cutLike(a).levelled();
        return Map.of(Side.A, cutA.alignedWith(cutB), Side.B, cutB.alignedWith(cutA));
    }

    private @Nullable VoicePlan plan(Slot slot, double mostLoad) {
        return slot.prepared()
                .get()
                .filter(prepared -> prepared.impulse().rate() == chain.rate())
                .map(prepared -> standby.plan(prepared, advance.get())
                        .filter(plan -> mostLoad == EffectChain.MOST_LOAD)
                        .orElseGet(() -> VoicePlan.of(prepared, advance.get(), mostLoad)))
                .orElse(null);
    }

    /** The voices for those plans that differ from what plays. */
    private Map<Side, Built> build(Map<Side, VoicePlan> plans) {
        Map<Side, Built> fresh = new EnumMap<>(Side.class);
        plans.forEach((side, plan) -> {
            Built old = built.get(side);
            if (old == null || !old.key().equals(plan.key())) {
                fresh.put(side, new Built(plan.key(), standby.voiceFor(plan)));
            }
        });
        return fresh;
    }

    private void play(Map<Side, VoicePlan> plans, Map<Side, Built> fresh) {
        fresh.keySet().stream().filter(built::containsKey).forEach(this::letRing);
        built.putAll(fresh);
        built.keySet().retainAll(plans.keySet());
        Built b = built.get(Side.B);
        controls.setEffects(effectsOf(slotA), effectsOf(slotB));
        chain.play(requireNonNull(built.get(Side.A)).voice(), b == null ? null : b.voice());

        if (b == null) {
            slotB.playing().set(Optional.empty());
        }
        fresh.forEach((side, made) -> slot(side)
                .playing()
                .set(Optional.of(requireNonNull(plans.get(side)).describe(made.voice()))));
    }

    private static WetEffects effectsOf(Slot slot) {
        return slot.prepared().get().map(prepared -> prepared.patch().effects()).orElse(WetEffects.NONE);
    }

    private void letRing(Side side) {
        long end = System.nanoTime() + (long) (tailOf(slot(side)) * 1e9);
        if (end - rungOutNanos > 0) {
            rungOutNanos = end;
        }
    }

    @Override
    public void close() {
        freeze.close();
        standby.close();
        worker.close();
    }
}
