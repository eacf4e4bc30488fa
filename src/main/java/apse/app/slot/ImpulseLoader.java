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
import apse.impulse.ShapedResponse;
import apse.impulse.WetTone;
import apse.impulse.Workbench;
import apse.impulse.tail.RoomFacts;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Brings a slot's impulse response up to date, redoing only the steps whose inputs have changed. */
final class ImpulseLoader {
    /** A file this long that never decays is probably music. */
    private static final double SONG_SECONDS = 20;

    /** Work for a knob that has moved on is finished if it is quick, or a turning knob would never be heard. */
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(600);

    /** What a request has led to. {@code anotherSound} is false if it only changes the room that plays. */
    record Result(Slot.Request request, Loaded loaded, boolean anotherSound) {}

    private final Slot slot;
    private final Workbench workbench;
    private final Standby standby;
    private final Notices notices;
    private @Nullable Loaded current;
    private Slot.@Nullable Request underWay;
    private long underWaySince;

    ImpulseLoader(Slot slot, Workbench workbench, Standby standby, Notices notices) {
        this.slot = slot;
        this.workbench = workbench;
        this.standby = standby;
        this.notices = notices;
    }

    /** What was last {@linkplain #succeed reported} to play. */
    Optional<Loaded> current() {
        return Optional.ofNullable(current);
    }

    /** Takes up what the slot wants. It is under way until it succeeds, fails or is put back. */
    Result prepare(int rate, UnaryOperator<Patch> constraint) throws AudioFileException {
        Slot.Request request = slot.takeRequest();
        underWay = request;
        underWaySince = System.nanoTime();
        Patch patch = request.patch();
        boolean anotherSound = current == null
                || request.afterLoad() != null
                || !current.patch().impulse().equals(patch.impulse());
        Loaded known = anotherSound ? standby.loaded(patch, rate).orElse(null) : current;
        Recording recording = known == null
                ? Recording.load(patch.impulse())
                : known.response().recording();
        if (request.picked()) {
            patch = cleanedIfHissing(patch, recording, rate);
        }
        Recipe recipe = constraint.apply(patch).recipe();
        ShapedResponse response = known != null && known.response().serves(recording, recipe, rate)
                ? known.response()
                : workbench.shape(recording, recipe, rate);
        ImpulseResponse heard = known != null
                        && known.response().equals(response)
                        && toneOf(known.patch()).equals(toneOf(patch))
                ? known.prepared().impulse()
                : workbench.asHeard(response, recipe);
        return new Result(request, new Loaded(new Prepared(patch, recording, heard), response), anotherSound);
    }

    private static WetTone toneOf(Patch patch) {
        return WetTone.of(patch.recipe().shape());
    }

    /** Whether the work under way should give way to a newer wish. */
    boolean isOutdated() {
        Slot.Request request = underWay;
        if (request == null || slot.isSuperseded(request)) {
            return request != null;
        }
        Recipe wanted = slot.patch().get().recipe();
        Recipe taken = request.patch().recipe();
        return request.afterLoad() == null
                && !request.picked()
                && System.nanoTime() - underWaySince > PATIENCE_NANOS
                && !wanted.equals(taken)
                && !wanted.withoutTone().equals(taken.withoutTone());
    }

    void putBack() {
        if (underWay != null) {
            slot.putBack(underWay);
        }
        underWay = null;
    }

    /** Reports that it plays, now that its engine is built. */
    void succeed(Result result) {
        Patch before = current == null ? null : current.patch();
        underWay = null;
        current = result.loaded();
        slot.succeeded(result.request(), current.prepared());
        if (result.anotherSound()) {
            report(current.response().recording(), before);
        }
    }

    /** Says why the work under way has failed. The slot goes back to what it had, or else to {@code lastResort}. */
    void fail(Throwable failure, Patch lastResort) {
        Patch patch = underWay == null ? slot.patch().get() : underWay.patch();
        if (underWay != null) {
            slot.failed(underWay, lastResort);
        }
        underWay = null;
        if (failure instanceof AudioFileException unusable) {
            notices.post(new Notice(
                    Notice.Severity.PROBLEM, String.valueOf(unusable.getMessage()), offerFor(unusable, patch)));
        } else {
            String cause = failure instanceof OutOfMemoryError
                    ? "there is not enough memory for it"
                    : "Apse failed on it: " + failure;
            notices.fault(patch.impulse().name() + ": " + cause, failure);
        }
    }

    private Patch cleanedIfHissing(Patch patch, Recording recording, int rate) throws AudioFileException {
        RoomFacts room = ImpulseResponse.roomOf(recording, patch.recipe(), rate);
        slot.room().set(Optional.of(room));
        UnaryOperator<Patch> change = old -> old.asPicked(room);
        slot.amend(change);
        return change.apply(patch);
    }

    /** Analyses the response that has started to play, unless another file is on its way. */
    Optional<RoomFacts> describeRoom() {
        if (current == null || slot.loading().get()) {
            return Optional.empty();
        }
        try {
            ShapedResponse response = current.response();
            slot.room()
                    .set(Optional.of(ImpulseResponse.roomOf(response.recording(), response.recipe(), response.rate())));
            return slot.room().get();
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
