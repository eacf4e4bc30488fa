package apse.app.slot;

import apse.app.state.Notice;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.audiofile.AudioFileException;
import apse.audiofile.MissingFileException;
import apse.audiofile.TooLongException;
import apse.impulse.ImpulseResponse;
import apse.impulse.Layout;
import apse.impulse.Recording;
import apse.impulse.ShapedResponse;
import apse.impulse.Workbench;
import apse.impulse.tail.RoomFacts;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings a slot's impulse response up to date, redoing only the steps whose inputs have changed. */
final class ImpulseLoader {
    /** A file this long that never decays is probably music. */
    private static final double SONG_SECONDS = 20;

    /** Work for a knob that has moved on is finished if it is quick, or a turning knob would never be heard. */
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(600);

    /** What a request has led to. {@code anotherSound} is false if it only changes the room that plays. */
    record Result(
            Slot.Request request,
            Loaded loaded,
            boolean anotherSound,
            @Nullable AudioFileException withoutSecond) {}

    private final Slot slot;
    private final Workbench workbench;
    private final Standby standby;
    private final Notices notices;
    private @Nullable Loaded current;
    private Slot.@Nullable Request underWay;
    private long underWaySince;
    private Room roomUnderWay = Room.FIRST;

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
                || !current.patch().impulses().equals(patch.impulses());
        Loaded known = anotherSound ? standby.loaded(patch, rate).orElse(null) : current;
        Loaded second = null;
        AudioFileException withoutSecond = null;
        // One that could not be read is not tried again at every turn of a knob.
        if (patch.second() != null && (known == null || known.second() != null)) {
            try {
                second = prepare(Room.SECOND, patch, request, known == null ? null : known.second(), rate, constraint);
                Patch cleaned = second.patch();
                patch = request.picked().contains(Room.SECOND) ? patch.changed(Room.SECOND, old -> cleaned) : patch;
            } catch (AudioFileException unusable) {
                if (request.picked().contains(Room.SECOND) || !anotherSound) {
                    throw unusable;
                }
                withoutSecond = unusable;
            }
        }
        Loaded first = prepare(Room.FIRST, patch, request, known, rate, constraint);
        return new Result(request, first.withSecond(second), anotherSound, withoutSecond);
    }

    private Loaded prepare(
            Room room,
            Patch whole,
            Slot.Request request,
            @Nullable Loaded known,
            int rate,
            UnaryOperator<Patch> constraint)
            throws AudioFileException {
        roomUnderWay = room;
        Patch patch = whole.seenFrom(room);
        Recording recording = known == null
                ? Recording.load(patch.impulse())
                : known.response().recording();
        if (request.picked().contains(room)) {
            RoomFacts facts = ImpulseResponse.roomOf(recording, patch.recipe(), rate);
            slot.room(room).set(Optional.of(facts));
            slot.amend(old -> old.impulseOf(room).isPresent() ? old.changed(room, seen -> seen.asPicked(facts)) : old);
            patch = patch.asPicked(facts);
        }
        return Loaded.of(patch, constraint.apply(patch).recipe(), recording, known, workbench, rate);
    }

    /** Whether the work under way should give way to a newer wish. */
    boolean isOutdated() {
        Slot.Request request = underWay;
        if (request == null || slot.isSuperseded(request)) {
            return request != null;
        }
        return request.afterLoad() == null
                && request.picked().isEmpty()
                && System.nanoTime() - underWaySince > PATIENCE_NANOS
                && !needsSameResponses(slot.patch().get(), request.patch());
    }

    private static boolean needsSameResponses(Patch one, Patch other) {
        return one.equals(other)
                || Stream.of(Room.values())
                        .allMatch(room -> one.seenFrom(room)
                                .recipe()
                                .withoutTone()
                                .equals(other.seenFrom(room).recipe().withoutTone()));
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
        Loaded second = current.second();
        for (Room room : Room.values()) {
            boolean changed = before != null
                    && !before.impulseOf(room).equals(current.patch().impulseOf(room));
            if (changed && !result.request().picked().contains(room)) {
                // Or the Decay knob would show the last room's time until this one has been described.
                slot.room(room).set(Optional.empty());
            }
        }
        slot.succeeded(result.request(), current.prepared(), second == null ? null : second.prepared());
        if (result.anotherSound()) {
            report(current.response().recording(), before);
        }
        if (result.anotherSound() && second != null) {
            warnAbout(second.response().recording(), second.patch());
        }
        if (result.withoutSecond() != null) {
            notices.post(new Notice(
                    Notice.Severity.PROBLEM,
                    result.withoutSecond().getMessage() + ". The first room plays without this second one.",
                    offerFor(result.withoutSecond(), current.patch(), Room.SECOND)));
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
                    Notice.Severity.PROBLEM,
                    String.valueOf(unusable.getMessage()),
                    offerFor(unusable, patch, roomUnderWay)));
        } else {
            String cause = failure instanceof OutOfMemoryError
                    ? "there is not enough memory for it"
                    : "Apse failed on it: " + failure;
            notices.fault(patch.seenFrom(roomUnderWay).impulse().name() + ": " + cause, failure);
        }
    }

    /** Analyses a response that has started to play, unless another file is on its way. */
    Optional<RoomFacts> describe(Room room) {
        if (current == null || slot.loading().get()) {
            return Optional.empty();
        }
        slot.room(room).set(current.in(room).map(loaded -> factsOf(loaded.response())));
        return slot.room(room).get();
    }

    private static RoomFacts factsOf(ShapedResponse response) {
        try {
            return ImpulseResponse.roomOf(response.recording(), response.recipe(), response.rate());
        } catch (AudioFileException impossible) {
            throw new IllegalStateException("A response could be prepared, but not analysed", impossible);
        }
    }

    /** A doubt between two ambisonic layouts is left to the hint under the picture: either way it is the same room. */
    private void warnAbout(Recording recording, Patch patch) {
        boolean harmless = recording.layout().turns()
                && recording.runnerUp().filter(Layout::turns).isPresent();
        recording
                .warnings(harmless ? recording.layout() : patch.recipe().layout())
                .forEach(notices::warning);
    }

    private void report(Recording recording, @Nullable Patch before) {
        warnAbout(recording, slot.patch().get());
        if (recording.seconds() > SONG_SECONDS && recording.decaySeconds().isEmpty()) {
            notices.post(new Notice(
                    Notice.Severity.NEWS,
                    recording.location().name() + " does not die away as a room does. Is it a song?",
                    new Notice.LoopInstead(recording.location(), slot.side(), before)));
        }
    }

    private Notice.@Nullable Offer offerFor(AudioFileException failure, Patch patch, Room room) {
        if (room == Room.SECOND) {
            return failure instanceof MissingFileException
                    ? new Notice.LocateFile(patch.seenFrom(room).impulse().file())
                    : null;
        }
        if (failure instanceof MissingFileException) {
            return new Notice.LocateImpulse(slot.side(), patch);
        }
        return failure instanceof TooLongException ? new Notice.LoopInstead(patch.impulse(), slot.side(), null) : null;
    }
}
