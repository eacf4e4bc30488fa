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
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Preloads the patches that may be wanted next, on a thread of its own, so that the {@link Rack} has only
 * to hand them over. What does not fit the memory that {@link EngineMemory} leaves it, or cannot be loaded, is left for the rack to load when asked.
 */
final class Standby implements AutoCloseable {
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
    private final Worker worker;

    /** The least that each patch is known to take. Finding that out again at every turn of a knob would be slow. */
    private final Map<Patch, Long> knownBytes = new ConcurrentHashMap<>();

    private volatile Supplier<List<Patch>> wishes = List::of;
    private volatile long limit;

    /** Read for work that had to give way to a knob, which may happen many times in a row. */
    private final Map<AudioLocation, Recording> unfinished = new HashMap<>();

    Standby(
            Supplier<Patch> playing,
            IntSupplier rate,
            IntSupplier advance,
            Workbench workbench,
            SlabPool pool,
            Notices notices) {
        this.playing = playing;
        this.rate = rate;
        this.advance = advance;
        this.workbench = workbench;
        this.pool = pool;
        worker = new Worker("standby", notices);
    }

    /** Those that are ready. */
    Watched<List<Patch>> patches() {
        return patches;
    }

    /** The patches to keep ready, the most likely first. */
    void want(Supplier<List<Patch>> next) {
        wishes = next;
        knownBytes.clear();
        refresh();
    }

    void refresh() {
        if (!ready.isEmpty() || !wishes.get().isEmpty()) {
            worker.runNewest(this::update, PAUSE);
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

    /** Keeps within this much memory from now on. Returns what it leaves unused. */
    long limitTo(long bytes) {
        boolean grown = bytes > limit;
        limit = bytes;
        if (grown) {
            refresh();
        }
        return dropExcess();
    }

    /** The least likely go first. */
    private long dropExcess() {
        long left = limit;
        for (Patch patch : wanted()) {
            Ready one = ready.get(patch);
            long bytes = one != null && one.isBuilt() ? one.bytes() : 0;
            if (bytes > Math.max(0, left)) {
                replace(patch, null);
            } else {
                left -= bytes;
            }
        }
        publish();
        return left;
    }

    private List<Patch> wanted() {
        return wishes.get().stream().distinct().toList();
    }

    private void publish() {
        patches.update(old -> wanted().stream()
                .filter(patch -> Optional.ofNullable(ready.get(patch))
                        .filter(Ready::isBuilt)
                        .isPresent())
                .toList());
    }

    private void update() {
        List<Patch> wanted = wanted();
        // The song that plays is kept without an engine: after the next step it is the previous one.
        Patch present = playing.get();
        ready.keySet().stream()
                .filter(patch -> !wanted.contains(patch) && !patch.equals(present))
                .forEach(patch -> replace(patch, null));
        unfinished
                .keySet()
                .removeIf(impulse ->
                        wanted.stream().noneMatch(patch -> patch.impulses().contains(impulse)));
        long taken = 0;
        for (Patch patch : wanted) {
            if (!wanted().equals(wanted)) {
                return;
            }
            long room = limit - taken;
            Ready made = knownBytes.getOrDefault(patch, 0L) > room ? null : make(patch, room);
            unfinished.keySet().removeAll(patch.impulses());
            replace(patch, made);
            taken += made == null ? 0 : made.bytes();
        }
        dropExcess();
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
            if (loaded == null) {
                if (!fits(patch, fileBytes(patch), room)) {
                    return null;
                }
                Loaded second = patch.second() == null ? null : load(patch.seenFrom(Room.SECOND), atRate);
                loaded = load(patch, atRate).withSecond(second);
            }
            int early = advance.getAsInt();
            List<VoicePlan> plans =
                    VoicePlan.of(loaded, early, EffectChain.MOST_LOAD).withSecond(loaded, early, EffectChain.MOST_LOAD);
            long bytes = plans.stream()
                    .mapToLong(plan -> bytesOf(plan.response().recording()) + plan.bytes())
                    .sum();
            if (!fits(patch, bytes, room)) {
                return null;
            }
            Ready old = ready.get(patch);
            return old != null && old.isBuilt() && old.plans().equals(plans)
                    ? old
                    : new Ready(
                            loaded, plans, new AtomicReference<>(VoicePlan.buildAll(plans, workbench, pool)), bytes);
        } catch (AudioFileException | OutOfMemoryError unusable) {
            // The set list has reported it, and the rack will again if the song is reached.
            knownBytes.put(patch, Long.MAX_VALUE);
            return null;
        }
    }

    private static long bytesOf(Recording recording) {
        return (long) Float.BYTES * recording.frames() * recording.channels();
    }

    private boolean fits(Patch patch, long bytes, long room) {
        knownBytes.put(patch, bytes);
        return bytes <= room;
    }

    private static long fileBytes(Patch patch) throws AudioFileException {
        double bytes = 0;
        for (AudioLocation impulse : patch.impulses()) {
            AudioInfo info = AudioFiles.info(impulse);
            bytes += (double) Float.BYTES * info.frames() * info.channels();
        }
        return (long) bytes;
    }

    private Loaded load(Patch patch, int atRate) throws AudioFileException {
        Recording recording = unfinished.get(patch.impulse());
        if (recording == null) {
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
