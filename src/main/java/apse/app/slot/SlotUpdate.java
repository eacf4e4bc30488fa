package apse.app.slot;

import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.audiofile.AudioFileException;
import apse.dsp.SlabPool;
import apse.impulse.Workbench;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One slot's part in an update of the {@link Rack}, which takes both through each step in turn: {@link #load}, {@link
 * #build}, {@link #succeed} and {@link #start}. A slot whose step fails says why and goes on with what it played.
 */
final class SlotUpdate {
    final Slot slot;
    final SlotVoice voice;

    private final ImpulseLoader loader;
    private final Standby standby;
    private final Workbench workbench;
    private final SlabPool pool;
    private final EngineMemory memory;
    private ImpulseLoader.@Nullable Result result;

    /** Engines that wait to be started as a new voice. */
    private List<VoicePlan.Built> waiting = List.of();

    private boolean exact = true;

    SlotUpdate(
            Slot slot,
            Workbench workbench,
            SlabPool pool,
            Standby standby,
            EngineMemory memory,
            Notices notices,
            LongSupplier clock) {
        this.memory = memory;
        this.slot = slot;
        this.standby = standby;
        this.workbench = workbench;
        this.pool = pool;
        voice = new SlotVoice(slot, pool, clock);
        memory.count(voice);
        loader = new ImpulseLoader(slot, workbench, standby, notices);
    }

    /** Reads and prepares what the slot wants. Returns what is to be played, if anything. */
    @Nullable
    Loaded load(int rate, UnaryOperator<Patch> constraint, Patch lastResort) {
        try {
            result = loader.prepare(rate, constraint);
            return result.loaded();
        } catch (CancellationException outdated) {
            throw outdated;
        } catch (AudioFileException | RuntimeException | Error failure) {
            loader.fail(failure, lastResort);
            return loader.current().filter(old -> old.response().rate() == rate).orElse(null);
        }
    }

    /** The very first response is reported at once, so that the window can show it while the engines warm up. */
    void showFirst(int rate, Patch lastResort) {
        if (loader.current().isEmpty()) {
            load(rate, UnaryOperator.identity(), lastResort);
            succeed().ifPresent(Runnable::run);
            result = null;
        }
    }

    /** For a start, when nothing plays yet and the rate may still change. */
    Optional<AudioFileException> loadWithoutEngine(int rate) {
        try {
            result = loader.prepare(rate, UnaryOperator.identity());
            succeed().ifPresent(Runnable::run);
            return Optional.empty();
        } catch (AudioFileException unusable) {
            return Optional.of(unusable);
        } finally {
            result = null;
            loader.putBack();
        }
    }

    /** Builds an engine for each room whose plan needs one. Within the sound that plays, it takes over at once. */
    void build(List<VoicePlan> plans, double mostLoad, boolean mayBeMoving, Patch lastResort) {
        voice.reclaim();
        exact = true;
        if (plans.isEmpty()) {
            return;
        }
        try {
            if ((result != null && result.anotherSound()) || !voice.canExchangeFor(plans)) {
                Patch patch =
                        result == null ? slot.patch().get() : result.loaded().patch();
                waiting = standby.take(patch, plans).orElseGet(() -> {
                    memory.makeRoomFor(plans);
                    return VoicePlan.buildAll(plans, workbench, pool);
                });
                return;
            }
            for (int index = 0; index < plans.size(); index++) {
                Room room = Room.values()[index];
                VoicePlan plan = plans.get(index);
                if (voice.plays(room, plan)) {
                    continue;
                }
                if (mayBeMoving && voice.standsInFor(room, plan)) {
                    exact = false;
                } else {
                    memory.makeRoomFor(List.of(plan));
                    waiting = List.of(plan.build(workbench, pool, plans.size() > 1));
                    voice.exchange(room, waiting.get(0), mostLoad);
                    waiting = List.of();
                }
            }
        } catch (CancellationException outdated) {
            throw outdated;
        } catch (RuntimeException | Error failure) {
            dropWork();
            loader.fail(failure, lastResort);
        }
    }

    /** Tells the slot that its request is about to be heard, and returns what is to be done then. */
    Optional<Runnable> succeed() {
        if (result == null) {
            return Optional.empty();
        }
        loader.succeed(result);
        return Optional.ofNullable(result.request().afterLoad());
    }

    void start(int monitoring) {
        if (!waiting.isEmpty()) {
            voice.start(
                    waiting,
                    loader.current().orElseThrow().patch(),
                    result != null && result.anotherSound(),
                    monitoring);
        }
        if (result != null) {
            voice.follow(result.request(), monitoring);
        }
        waiting = List.of();
        result = null;
    }

    void describeRoom() {
        if (voice.voice() != null) {
            for (Room room : Room.values()) {
                loader.describe(room).ifPresent(facts -> voice.setRoom(room, facts));
            }
        }
    }

    /** Whether the engine has the very response that is wanted, and not one with another width. */
    boolean isExact() {
        return exact;
    }

    /** Whether its next response should wait for the last one to take over. Another room need not. */
    boolean awaitsExchange() {
        return voice.isExchanging() && !slot.loading().get();
    }

    boolean isOutdated() {
        return loader.isOutdated();
    }

    /** Breaks the update off, so that the next one starts from the newest wishes. */
    void putBack() {
        dropWork();
        loader.putBack();
    }

    private void dropWork() {
        VoicePlan.release(waiting);
        waiting = List.of();
        result = null;
    }
}
