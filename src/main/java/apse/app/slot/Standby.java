package apse.app.slot;

import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioInfo;
import apse.audiofile.AudioLocation;
import apse.dsp.SlabPool;
import apse.effect.EffectChain;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recording;
import apse.impulse.Workbench;
import apse.impulse.analysis.Cancellation;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Preloads the patches that may be wanted next, on a thread of its own, so that the {@link Rack} has only
 * to hand them over. What does not fit the memory budget, or cannot be loaded, is left for the rack to load when asked.
 */
final class Standby implements AutoCloseable {
    /** Room for three ten-second rooms in true stereo. */
    private static final long MOST_BYTES = 192L << 20;

    private static final int HEAP_DIVISOR = 6;

    /** The work gives way to the hand-over that has just made it necessary. */
    private static final Duration PAUSE = Duration.ofMillis(40);

    /** An engine is played once, so whoever takes it leaves null. */
    private record Ready(
            Loaded loaded, List<VoicePlan> plans, AtomicReference<@Nullable List<VoicePlan.Built>> built, long bytes) {
        boolean isBuilt() {
            return built.get() != null;
        }

        void release() {
            Optional.ofNullable(built.getAndSet(null)).ifPresent(VoicePlan::release);
        }
    }

    private final Map<Patch, Ready> ready = new ConcurrentHashMap<>();
    private final Watched<List<Patch>> patches = new Watched<>(List.of());
    private final Supplier<Patch> playing;
    private final IntSupplier rate;
    private final IntSupplier advance;
    private final Workbench workbench;
    private final SlabPool pool;
    private final long budget;
    private final Worker worker;

    /** Trying these again at every turn of a knob would be slow and in vain. */
    private final Set<Patch> refused = ConcurrentHashMap.newKeySet();

    private volatile Supplier<List<Patch>> wishes = List::of;
    private volatile boolean paused;

    /** Read for work that had to give way to a knob, which may happen many times in a row. */
    private final Map<AudioLocation, Recording> unfinished = new HashMap<>();

    Standby(
            Supplier<Patch> playing,
            IntSupplier rate,
            IntSupplier advance,
            Workbench workbench,
            SlabPool pool,
            long budget,
            Notices notices) {
        this.playing = playing;
        this.rate = rate;
        this.advance = advance;
        this.workbench = workbench;
        this.pool = pool;
        this.budget = budget;
        worker = new Worker("standby", notices);
    }

    static long usualBudget() {
        return Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / HEAP_DIVISOR);
    }

    /** Those that are ready. */
    Watched<List<Patch>> patches() {
        return patches;
    }

    /** The patches to keep ready, the most likely first. */
    void want(Supplier<List<Patch>> next) {
        wishes = next;
        refused.clear();
        resume();
    }

    void refresh() {
        if (!ready.isEmpty() || !wishes.get().isEmpty()) {
            worker.runNewest(this::updateUntilPaused, PAUSE);
        }
    }

    /** Not for the patch that has been handed over: whoever asks for that again wants its file read anew. */
    Optional<Loaded> loaded(Patch patch, int atRate) {
        Ready found = ready.get(patch);
        return found == null || !found.isBuilt() ? Optional.empty() : kept(patch, atRate);
    }

    private Optional<Loaded> kept(Patch patch, int atRate) {
        return Optional.ofNullable(ready.get(patch))
                .map(Ready::loaded)
                .filter(loaded -> loaded.response().rate() == atRate);
    }

    /** The engines that were built ahead for these plans. */
    Optional<List<VoicePlan.Built>> take(Patch patch, List<VoicePlan> plans) {
        Ready found = ready.get(patch);
        List<VoicePlan.Built> built =
                found != null && found.plans().equals(plans) ? found.built().getAndSet(null) : null;
        if (built != null) {
            publish();
        }
        return Optional.ofNullable(built);
    }

    /**
     * Gives engines up, the least likely first, until the rest fit. With less than its budget, it pauses. Returns the
     * bytes that it leaves unused.
     */
    long shrinkTo(long bytes) {
        paused |= bytes < budget;
        long left = bytes;
        for (Patch patch : wishes.get().stream().distinct().toList()) {
            Ready one = ready.get(patch);
            if (one != null && one.isBuilt() && one.bytes() > left) {
                one.release();
            } else if (one != null && one.isBuilt()) {
                left -= one.bytes();
            }
        }
        publish();
        return left;
    }

    boolean isPaused() {
        return paused;
    }

    void resume() {
        paused = false;
        refresh();
    }

    private void publish() {
        patches.update(old -> wishes.get().stream()
                .distinct()
                .filter(patch -> Optional.ofNullable(ready.get(patch))
                        .filter(Ready::isBuilt)
                        .isPresent())
                .toList());
    }

    @SuppressWarnings("try")
    private void updateUntilPaused() {
        try (Cancellation pausing = Cancellation.when(() -> paused)) {
            update();
        }
    }

    private void update() {
        List<Patch> wanted = wishes.get().stream().distinct().toList();
        // The song that plays is kept without an engine: after the next step it is the previous one.
        Patch present = playing.get();
        ready.keySet().stream()
                .filter(patch -> !wanted.contains(patch) && !patch.equals(present))
                .forEach(patch -> replace(patch, null));
        unfinished
                .keySet()
                .removeIf(impulse ->
                        wanted.stream().noneMatch(patch -> patch.impulses().contains(impulse)));
        long left = budget;
        for (Patch patch : wanted) {
            if (paused || !wishes.get().stream().distinct().toList().equals(wanted)) {
                return;
            }
            Ready made = refused.contains(patch) ? null : make(patch, left);
            unfinished.keySet().removeAll(patch.impulses());
            replace(patch, made);
            if (made == null) {
                refused.add(patch);
            } else {
                left -= made.bytes();
            }
        }
        publish();
    }

    private void replace(Patch patch, @Nullable Ready next) {
        Ready old = next == null ? ready.remove(patch) : ready.put(patch, next);
        if (old != null && !old.equals(next)) {
            old.release();
        }
    }

    private @Nullable Ready make(Patch patch, long room) {
        int atRate = rate.getAsInt();
        try {
            Loaded loaded = kept(patch, atRate).orElse(null);
            loaded = loaded == null ? load(patch, atRate, room) : loaded;
            if (loaded == null) {
                return null;
            }
            int early = advance.getAsInt();
            List<VoicePlan> plans =
                    VoicePlan.of(loaded, early, EffectChain.MOST_LOAD).withSecond(loaded, early, EffectChain.MOST_LOAD);
            long bytes = plans.stream()
                    .mapToLong(plan -> bytesOf(plan.response().recording()) + plan.bytes())
                    .sum();
            if (bytes > room) {
                return null;
            }
            Ready old = ready.get(patch);
            return old != null && old.isBuilt() && old.plans().equals(plans)
                    ? old
                    : new Ready(
                            loaded, plans, new AtomicReference<>(VoicePlan.buildAll(plans, workbench, pool)), bytes);
        } catch (AudioFileException | OutOfMemoryError unusable) {
            // The set list has reported it, and the rack will again if the song is reached.
            return null;
        }
    }

    private static long bytesOf(Recording recording) {
        return (long) Float.BYTES * recording.frames() * recording.channels();
    }

    private @Nullable Loaded load(Patch patch, int atRate, long room) throws AudioFileException {
        Loaded first = loadRoom(patch, atRate, room);
        if (first == null || patch.second() == null) {
            return first;
        }
        Loaded second = loadRoom(
                patch.seenFrom(Room.SECOND),
                atRate,
                room - bytesOf(first.response().recording()));
        return second == null ? null : first.withSecond(second);
    }

    private @Nullable Loaded loadRoom(Patch patch, int atRate, long room) throws AudioFileException {
        Recording recording = unfinished.get(patch.impulse());
        if (recording == null) {
            AudioInfo info = AudioFiles.info(patch.impulse());
            if ((double) Float.BYTES * info.frames() * info.channels() > room) {
                return null;
            }
            recording = Recording.load(patch.impulse());
            unfinished.put(patch.impulse(), recording);
        }
        // The rack would do this after the step, and a second step would have to wait for it.
        ImpulseResponse.roomOf(recording, patch.recipe(), atRate);
        return Loaded.of(patch, patch.recipe(), recording, null, workbench, atRate);
    }

    @Override
    public void close() {
        worker.close();
    }
}
