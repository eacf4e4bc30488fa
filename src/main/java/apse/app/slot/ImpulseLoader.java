package apse.app.slot;

import apse.app.state.Notice;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.audiofile.AudioFileException;
import apse.audiofile.MissingFileException;
import apse.audiofile.TooLongException;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recipe;
import apse.impulse.Recording;
import apse.impulse.tail.RoomFacts;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Brings a slot's impulse response up to date, redoing only the steps whose inputs have changed. */
final class ImpulseLoader {
    /** A file this long that never decays is probably music. */
    private static final double SONG_SECONDS = 20;

    private final Slot slot;
    private final Standby standby;
    private final Notices notices;
    private @Nullable Recipe usedRecipe;

    ImpulseLoader(Slot slot, Standby standby, Notices notices) {
        this.standby = standby;
        this.slot = slot;
        this.notices = notices;
    }

    /**
     * Prepares what the slot wants, and returns what is to be done as it starts to play. If that fails it says why,
     * and the slot goes back to what it had, or else to {@code lastResort}.
     */
    Optional<Runnable> update(int rate, UnaryOperator<Patch> constraint, Patch lastResort) {
        Slot.Request request = slot.takeRequest();
        try {
            return fulfil(request, rate, constraint);
        } catch (AudioFileException failure) {
            slot.failed(request, lastResort);
            notices.post(new Notice(
                    Notice.Severity.PROBLEM, String.valueOf(failure.getMessage()), offerFor(failure, request.patch())));
        } catch (CancellationException closing) {
            throw closing;
        } catch (RuntimeException | Error fault) {
            slot.failed(request, lastResort);
            String cause = fault instanceof OutOfMemoryError
                    ? "there is not enough memory for it"
                    : "Apse failed on it: " + fault;
            notices.fault(request.patch().impulse().name() + ": " + cause, fault);
        }
        return Optional.empty();
    }

    Optional<Runnable> fulfil(Slot.Request request, int rate, UnaryOperator<Patch> constraint)
            throws AudioFileException {
        Patch patch = request.patch();
        Prepared reusable = slot.prepared()
                .get()
                .filter(old -> request.afterLoad() == null
                        && old.patch().impulse().equals(request.patch().impulse()))
                .orElse(null);
        Prepared known = reusable == null ? standby.prepared(patch, rate).orElse(null) : reusable;
        Recipe knownRecipe = reusable == null ? patch.recipe() : usedRecipe;
        Recording recording = known == null ? Recording.load(patch.impulse()) : known.recording();
        if (request.picked()) {
            patch = cleanedIfHissing(patch, recording, rate);
        }
        Recipe recipe = constraint.apply(patch).recipe();
        ImpulseResponse impulse =
                known != null && recipe.equals(knownRecipe) && known.impulse().rate() == rate
                        ? known.impulse()
                        : ImpulseResponse.prepare(recording, recipe, rate);
        usedRecipe = recipe;
        Patch before = slot.prepared().get().map(Prepared::patch).orElse(null);
        slot.succeeded(request, new Prepared(patch, recording, impulse));
        if (reusable == null) {
            report(recording, before);
        }
        return Optional.ofNullable(request.afterLoad());
    }

    private Patch cleanedIfHissing(Patch patch, Recording recording, int rate) throws AudioFileException {
        RoomFacts room = ImpulseResponse.roomOf(recording, patch.recipe(), rate);
        slot.room().set(Optional.of(room));
        UnaryOperator<Patch> change = old -> old.asPicked(room);
        slot.amend(change);
        return change.apply(patch);
    }

    /** Analyses the response that has started to play, unless it is about to be replaced. */
    void describeRoom() {
        Prepared prepared = slot.prepared().get().orElse(null);
        if (prepared == null || !prepared.patch().equals(slot.patch().get())) {
            return;
        }
        try {
            slot.room()
                    .set(Optional.of(ImpulseResponse.roomOf(
                            prepared.recording(),
                            prepared.patch().recipe(),
                            prepared.impulse().rate())));
        } catch (AudioFileException impossible) {
            throw new IllegalStateException("A response could be prepared, but not analysed", impossible);
        }
    }

    private void report(Recording recording, @Nullable Patch before) {
        recording.warnings(slot.patch().get().recipe().layout()).forEach(notices::warning);
        if (recording.seconds() > SONG_SECONDS && recording.decaySeconds().isEmpty()) {
            notices.post(new Notice(
                    Notice.Severity.NEWS,
                    recording.location().name() + " does not die away as a room does. Is it a song?",
                    new Notice.LoopInstead(recording.location(), slot.side(), before)));
        }
    }

    private Notice.@Nullable Offer offerFor(AudioFileException failure, Patch patch) {
        if (failure instanceof MissingFileException) {
            return new Notice.LocateImpulse(slot.side(), patch);
        }
        return failure instanceof TooLongException ? new Notice.LoopInstead(patch.impulse(), slot.side(), null) : null;
    }
}
