package apse.app.slot;

import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.audiofile.AudioFileException;
import apse.dsp.SlabPool;
import apse.impulse.Workbench;
import java.util.Optional;
import java.util.concurrent.CancellationException;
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
    private ImpulseLoader.@Nullable Result result;

    /** An engine that waits to be started as a new voice. */
    private VoicePlan.@Nullable Built waiting;

    private boolean exact = true;

    SlotUpdate(Slot slot, Workbench workbench, SlabPool pool, Standby standby, Notices notices) {
        this.slot = slot;
        this.standby = standby;
        voice = new SlotVoice(slot, pool);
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

    /** Builds an engine if the plan needs one. Within the room that plays, it takes over at once. */
    void build(@Nullable VoicePlan plan, double mostLoad, boolean mayBeMoving, Patch lastResort) {
        voice.reclaim();
        boolean anotherSound = result != null && result.anotherSound();
        exact = true;
        if (plan == null || (!anotherSound && voice.plays(plan))) {
            return;
        }
        if (!anotherSound && mayBeMoving && voice.standsInFor(plan)) {
            exact = false;
            return;
        }
        try {
            waiting = standby.build(
                    result == null ? slot.patch().get() : result.loaded().patch(), plan);
            if (!anotherSound && voice.canExchangeFor(plan)) {
                voice.exchange(waiting, mostLoad);
                waiting = null;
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
        if (waiting != null) {
            voice.start(
                    waiting,
                    loader.current().orElseThrow().patch(),
                    result != null && result.anotherSound(),
                    monitoring);
        }
        if (result != null) {
            voice.follow(result.request(), monitoring);
        }
        waiting = null;
        result = null;
    }

    void describeRoom() {
        if (voice.voice() != null) {
            loader.describeRoom().ifPresent(voice::setRoom);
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
        if (waiting != null) {
            waiting.convolution().release();
        }
        waiting = null;
        result = null;
    }
}
