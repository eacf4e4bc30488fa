package apse.app.slot;

import apse.app.state.HeavyWork;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Watched;
import apse.app.state.Worker;
import apse.audiofile.AudioFileException;
import apse.audiofile.AudioFiles;
import apse.audiofile.AudioInfo;
import apse.effect.EffectChain;
import apse.effect.Voice;
import apse.engine.Capacity;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recording;
import java.time.Duration;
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
 * Makes the patches that may be wanted next ready to play, on a thread of its own, so that the {@link Rack} has only
 * to hand them over. What does not fit the memory budget, or cannot be loaded, is left for the rack to load when asked.
 */
final class Standby implements AutoCloseable {
    /** Room for three ten-second rooms in true stereo. */
    private static final long MOST_BYTES = 192L << 20;

    private static final int HEAP_DIVISOR = 6;

    /** The work gives way to the hand-over that has just made it necessary. */
    private static final Duration PAUSE = Duration.ofMillis(40);

    /** A voice is played once, so whoever takes it leaves null. */
    private record Ready(VoicePlan plan, AtomicReference<@Nullable Voice> voice, long bytes) {}

    private final Map<Patch, Ready> ready = new ConcurrentHashMap<>();
    private final Watched<List<Patch>> patches = new Watched<>(List.of());
    private final Supplier<Patch> playing;
    private final IntSupplier rate;
    private final IntSupplier advance;
    private final long budget;
    private final Worker worker;

    /** Trying these again at every turn of a knob would be slow and in vain. */
    private final Set<Patch> refused = ConcurrentHashMap.newKeySet();

    private volatile Supplier<List<Patch>> wishes = List::of;

    Standby(Supplier<Patch> playing, IntSupplier rate, IntSupplier advance, long budget, Notices notices) {
        this.playing = playing;
        this.rate = rate;
        this.advance = advance;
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
        refresh();
    }

    void refresh() {
        if (!ready.isEmpty() || !wishes.get().isEmpty()) {
            worker.runNewest(HeavyWork.of(this::update), PAUSE);
        }
    }

    /** Not for the patch that has been handed over: whoever asks for that again wants its file read anew. */
    Optional<Prepared> prepared(Patch patch, int atRate) {
        Ready found = ready.get(patch);
        return found == null || found.voice().get() == null ? Optional.empty() : kept(patch, atRate);
    }

    private Optional<Prepared> kept(Patch patch, int atRate) {
        return Optional.ofNullable(ready.get(patch))
                .map(found -> found.plan().prepared())
                .filter(prepared -> prepared.impulse().rate() == atRate);
    }

    /** The plan that was made ahead for this very response. */
    Optional<VoicePlan> plan(Prepared prepared, int atAdvance) {
        return Optional.ofNullable(ready.get(prepared.patch()))
                .map(Ready::plan)
                .filter(plan -> plan.prepared().equals(prepared) && plan.advance() == atAdvance);
    }

    /** The voice that was made ahead for this plan, or else a new one. */
    Voice voiceFor(VoicePlan plan) {
        Ready found = ready.get(plan.prepared().patch());
        Voice voice = found != null && found.plan().key().equals(plan.key())
                ? found.voice().getAndSet(null)
                : null;
        if (voice == null) {
            return plan.build();
        }
        patches.update(old -> old.stream()
                .filter(patch -> !patch.equals(plan.prepared().patch()))
                .toList());
        return voice;
    }

    private void update() {
        List<Patch> wanted = wishes.get().stream().distinct().toList();
        // The song that plays is kept without a voice: after the next step it is the previous one.
        Patch present = playing.get();
        ready.keySet().removeIf(patch -> !wanted.contains(patch) && !patch.equals(present));
        long left = budget;
        for (Patch patch : wanted) {
            if (!wishes.get().stream().distinct().toList().equals(wanted)) {
                return;
            }
            Ready made = refused.contains(patch) ? null : make(patch, left);
            if (made == null) {
                ready.remove(patch);
                refused.add(patch);
            } else {
                ready.put(patch, made);
                left -= made.bytes();
            }
        }
        patches.set(wanted.stream().filter(ready::containsKey).toList());
    }

    private @Nullable Ready make(Patch patch, long room) {
        int atRate = rate.getAsInt();
        int atAdvance = advance.getAsInt();
        Ready old = ready.get(patch);
        if (old != null
                && old.voice().get() != null
                && old.plan().prepared().impulse().rate() == atRate
                && old.plan().advance() == atAdvance) {
            return old.bytes() <= room ? old : null;
        }
        try {
            Prepared prepared = kept(patch, atRate).orElse(null);
            if (prepared == null) {
                AudioInfo info = AudioFiles.info(patch.impulse());
                if ((double) Float.BYTES * info.frames() * info.channels() > room) {
                    return null;
                }
                Recording recording = Recording.load(patch.impulse());
                prepared = new Prepared(patch, recording, ImpulseResponse.prepare(recording, patch.recipe(), atRate));
                // The rack would do this after the step, and a second step would have to wait for it.
                ImpulseResponse.roomOf(recording, patch.recipe(), atRate);
            }
            VoicePlan plan = VoicePlan.of(prepared, atAdvance, EffectChain.MOST_LOAD);
            long bytes = bytesOf(plan);
            return bytes <= room ? new Ready(plan, new AtomicReference<>(plan.build()), bytes) : null;
        } catch (AudioFileException | OutOfMemoryError unusable) {
            // The set list has reported it, and the rack will again if the song is reached.
            return null;
        }
    }

    private static long bytesOf(VoicePlan plan) {
        Recording recording = plan.prepared().recording();
        ImpulseResponse impulse = plan.prepared().impulse();
        long samples =
                (long) recording.frames() * recording.channels() + (long) impulse.frames() * impulse.channels().length;
        return Float.BYTES * samples + Capacity.bytes(plan.prepared().patch().engine(), plan.played());
    }

    @Override
    public void close() {
        worker.close();
    }
}
