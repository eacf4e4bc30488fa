package apse.app.slot;

import static java.util.Objects.requireNonNull;

import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Side;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.audiofile.AudioFileException;
import apse.dsp.SlabPool;
import apse.effect.Controls;
import apse.effect.EffectChain;
import apse.effect.Meters;
import apse.effect.Voice;
import apse.engine.Capacity;
import apse.impulse.Recipe;
import apse.impulse.Workbench;
import apse.impulse.analysis.Cancellation;
import apse.impulse.analysis.CollectionGate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the effect chain playing what the slots want. One background thread does the work, and after each piece takes
 * up the newest wishes only: however fast a handle moves, one response is in the making at a time. Knobs that need no
 * new response do not come this way; see {@link SlotVoice}.
 *
 * <p>Only that thread touches the loaders and the voices, so the rack has no lock. The methods that block wait for
 * it, and must be called with no lock held.
 */
public final class Rack implements AutoCloseable {
    private static final int HEAP_DIVISOR = 4;

    /** An exchange is heard within this time, if any sound runs. Until then it needs the memory of two engines. */
    private static final long EXCHANGE_NANOS = TimeUnit.MILLISECONDS.toNanos(60);

    /** Width is built into a stereo response once its knob has rested for this long. */
    private static final long REST_NANOS = TimeUnit.MILLISECONDS.toNanos(150);

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private final Controls controls = new Controls();
    private final Meters meters = new Meters();
    private final Watched<Boolean> comparing = new Watched<>(false);
    private final Watched<Boolean> aligned = new Watched<>(true);
    private final Watched<Integer> advance = new Watched<>(0);
    private final Workbench workbench = new Workbench();
    private final AtomicLong changes = new AtomicLong();
    private final SlotUpdate a;
    private final SlotUpdate b;
    private final Patch lastResort;
    private final Worker worker;
    private final Freeze freeze;
    private final Standby standby;
    private final SlabPool pool;
    private final EngineMemory memory;
    private final LongSupplier clock;
    private volatile EffectChain chain;

    /** Nothing is loaded until {@link #catchUp} or {@link #loadNow}. A first patch that fails gives way to {@code lastResort}. */
    public Rack(Patch a, Patch b, Patch lastResort, int rate, Notices notices) {
        this(a, b, lastResort, rate, notices, System::nanoTime);
    }

    /** Tails are timed by {@code clock}, in nanoseconds. */
    public Rack(Patch a, Patch b, Patch lastResort, int rate, Notices notices, LongSupplier clock) {
        this.clock = clock;
        this.lastResort = lastResort;
        worker = new Worker("loader", notices);
        chain = new EffectChain(rate, controls, meters);
        freeze = new Freeze(controls, () -> chain, notices);
        Slot slotA = new Slot(Side.A, a, this::refresh, notices);
        Slot slotB = new Slot(Side.B, b, this::refresh, notices);
        pool = new SlabPool(
                Math.min(EngineMemory.BUDGET, Runtime.getRuntime().maxMemory() / HEAP_DIVISOR), CollectionGate::pass);
        standby = new Standby(slotA.patch(), () -> chain.rate(), advance::get, workbench, pool, notices);
        memory = new EngineMemory(standby, pool, worker);
        this.a = new SlotUpdate(slotA, workbench, pool, standby, memory, notices, clock);
        this.b = new SlotUpdate(slotB, workbench, pool, standby, memory, notices, clock);
        List.of(comparing, aligned, advance).forEach(setting -> setting.watch(this::refresh));
    }

    public Slot slot(Side side) {
        return (side == Side.A ? a : b).slot;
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
        changes.incrementAndGet();
        worker.runNewest(() -> {
            long seen = changes.get();
            if (!update(true) && !awaitUpTo(REST_NANOS, () -> changes.get() != seen)) {
                update(false);
            }
        });
    }

    /** Prepares slot A and waits for it, for a caller that would rather stop than fall back. */
    public void loadNow() throws AudioFileException {
        Optional<AudioFileException> failure = worker.await(() -> a.loadWithoutEngine(chain.rate()));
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
        } else if (a.slot.playing().get().isEmpty()) {
            catchUp();
        }
        return chain;
    }

    /** Throws the chain away with all its state, and makes another. Blocks; no stream may be running. */
    public void replaceChain(int rate) {
        await(() -> {
            freeze.end(rate == chain.rate() ? "the effect had to start afresh" : "the sample rate has changed");
            chain = new EffectChain(rate, controls, meters);
            a.voice.forget();
            b.voice.forget();
            update(false);
        });
    }

    /** How long sound may go on after the input has stopped, from the voices that play and from earlier ones. */
    public double tailSeconds() {
        return Math.max(a.voice.tailSeconds(), b.voice.tailSeconds());
    }

    /** The time on the clock by which {@link #tailSeconds} runs down. */
    public long nanoTime() {
        return clock.getAsLong();
    }

    /** Brings the chain up to date and waits for that. Every change does so by itself, in the background. */
    public void catchUp() {
        await(() -> update(false));
    }

    /** The memory of all that plays or rings. Blocks. */
    long engineBytes() {
        return worker.await(memory::reclaim);
    }

    /** Runs {@code task} on the rack's thread, after the changes that have been made so far. */
    void await(Runnable task) {
        worker.await(() -> {
            task.run();
            return task;
        });
    }

    /** Returns false if a width has yet to be built in, which is put off only while it {@code mayBeMoving}. */
    @SuppressWarnings("try")
    private boolean update(boolean mayBeMoving) {
        awaitUpTo(EXCHANGE_NANOS, () -> !(a.awaitsExchange() || b.awaitsExchange()));
        while (true) {
            boolean both = comparing.get();
            try (Cancellation outdated = Cancellation.when(() -> a.isOutdated() || b.isOutdated())) {
                a.showFirst(chain.rate(), lastResort);
                workbench.runFirst(() -> build(both, mayBeMoving));
            } catch (CancellationException broken) {
                a.putBack();
                b.putBack();
                if (Thread.currentThread().isInterrupted()) {
                    throw broken;
                }
                continue;
            }
            play(both);
            standby.refresh();
            memory.tidySoon();
            a.describeRoom();
            b.describeRoom();
            return a.isExact() && b.isExact();
        }
    }

    /** The slow part. */
    private void build(boolean both, boolean mayBeMoving) {
        UnaryOperator<Patch> constraint = patch -> both && patch.recipe().level() == Recipe.Level.AS_RECORDED
                ? patch.withLevel(Recipe.Level.MATCHED)
                : patch;
        double mostLoad = both ? EffectChain.MOST_LOAD_COMPARING : EffectChain.MOST_LOAD;
        Loaded inA = a.load(chain.rate(), constraint, lastResort);
        Loaded inB = both ? b.load(chain.rate(), constraint, a.slot.patch().get()) : null;
        // The first engine is built in the same memory, which keeps the peak low.
        boolean calibrated = Capacity.calibrate(pool);
        VoicePlan planA = inA == null ? null : VoicePlan.of(inA, advance.get(), mostLoad);
        VoicePlan planB = inB == null ? null : VoicePlan.of(inB, advance.get(), mostLoad);
        if (planA != null && planB != null) {
            boolean cut = aligned.get()
                    && requireNonNull(inA)
                            .patch()
                            .soundsLike(requireNonNull(inB).patch());
            VoicePlan evenA = (cut ? planA.cutLike(planB) : planA).withLevelMadeUp();
            VoicePlan evenB = (cut ? planB.cutLike(planA) : planB).withLevelMadeUp();
            planA = aligned.get() ? evenA.alignedWith(evenB) : evenA;
            planB = aligned.get() ? evenB.alignedWith(evenA) : evenB;
        }
        a.build(plansOf(planA, inA, mostLoad), mostLoad, mayBeMoving, lastResort);
        b.build(
                plansOf(planB, inB, mostLoad),
                mostLoad,
                mayBeMoving,
                a.slot.patch().get());
        if (calibrated) {
            pool.trimTo(0);
        }
    }

    private List<VoicePlan> plansOf(@Nullable VoicePlan first, @Nullable Loaded loaded, double mostLoad) {
        return first == null || loaded == null ? List.of() : first.withSecond(loaded, advance.get(), mostLoad);
    }

    private void play(boolean both) {
        List<Runnable> arrivals =
                Stream.of(a, b).flatMap(side -> side.succeed().stream()).toList();
        // After the slow work, so that a preset's levels arrive together with its voice.
        try {
            arrivals.forEach(Runnable::run);
        } finally {
            a.start(advance.get());
            b.start(advance.get());
            if (!both) {
                b.voice.stop();
            }
            Voice first = a.voice.voice();
            if (first != null) {
                chain.play(first, b.voice.voice());
            }
            a.voice.publish();
            b.voice.publish();
        }
    }

    /** Polls, since the audio thread can wake nobody. Returns whether the condition came true. */
    private static boolean awaitUpTo(long nanos, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > nanos || Thread.currentThread().isInterrupted()) {
                return false;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return true;
    }

    @Override
    public void close() {
        freeze.close();
        standby.close();
        worker.close();
    }
}
