package apse.app.slot;

import apse.app.state.Mix;
import apse.app.state.Notices;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.app.state.Side;
import apse.app.state.Sound;
import apse.app.state.Watched;
import apse.audiofile.AudioLocation;
import apse.impulse.tail.RoomFacts;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One patch, as wanted and as it plays. Any thread may change it; the {@link Rack} catches up in the background.
 *
 * <p>The slot alone decides what it loads: of two requests, the one that was <em>made</em> later wins, whichever is
 * ready first. Its lock is held only briefly, and is the last in the order: its watchers must take no other.
 */
public final class Slot {
    private final Side side;
    private final Watched<Patch> patch;
    private final Watched<Optional<Prepared>> prepared = new Watched<>(Optional.empty());
    private final Watched<Optional<Playing>> playing = new Watched<>(Optional.empty());
    private final Watched<Optional<RoomFacts>> room = new Watched<>(Optional.empty());
    private final Watched<Optional<Prepared>> secondPrepared = new Watched<>(Optional.empty());
    private final Watched<Optional<RoomFacts>> secondRoom = new Watched<>(Optional.empty());
    private final Watched<Boolean> loading = new Watched<>(true);
    private final UndoHistory history = new UndoHistory(System::nanoTime);
    private final Runnable changed;
    private final Notices notices;
    private volatile Watched<Mix> levels = new Watched<>(Mix.DEFAULT);
    private volatile Supplier<Runnable> whereabouts = () -> () -> {};
    private Patch first;
    private long claims;
    private volatile long honoured;
    private BiConsumer<Patch, Patch> onEdit = (before, after) -> {};

    /** The claim of a preset whose levels and name have yet to arrive, or 0. Till then there is no whole sound to remember. */
    private long arriving;

    private long undoneClaims;
    private boolean firstIsAway;
    private final Set<Room> picked = EnumSet.noneOf(Room.class);
    private @Nullable Runnable afterLoad;

    /** The wanted patch, and if its file is to be read anew, what to do once that has worked. A file that was picked by itself has no Clean tail setting yet. */
    record Request(Patch patch, @Nullable Runnable afterLoad, Set<Room> picked, long claim) {}

    /** A load request's sequence number, taken before it has found out what to load, as by scanning a folder. */
    public final class Claim {
        private final long number;
        private final Runnable outdateProblems = notices.attempt();

        private Claim(long number) {
            this.number = number;
        }

        /**
         * Loads what {@code change} makes of the wanted patch, unless this or a later request has loaded already. A
         * claim that is never used holds nothing up.
         *
         * @param onSuccess runs on the rack's thread with no lock held, just before the new voice takes over
         * @return whether the request still stood
         */
        public boolean load(UnaryOperator<Patch> change, Runnable onSuccess) {
            return honour(number, change, null, () -> {
                outdateProblems.run();
                onSuccess.run();
            });
        }

        /** The same for a preset: undo then brings back the {@linkplain #undoAlso(Supplier) whereabouts} too. */
        public boolean recall(Patch next, Runnable onSuccess) {
            synchronized (Slot.this) {
                boolean stood = honour(number, old -> next, whereabouts.get(), () -> {
                    if (arrive(number)) {
                        outdateProblems.run();
                        onSuccess.run();
                    }
                });
                arriving = stood ? number : arriving;
                return stood;
            }
        }

        /** The same for another impulse response under the present tone. It gets Clean tail if it has hiss. */
        public boolean load(AudioLocation impulse) {
            return pick(old -> old.withImpulse(impulse), () -> {});
        }

        /** Loads as {@link #load(UnaryOperator, Runnable)} does, and gives a new response Clean tail if it has hiss. */
        public boolean pick(UnaryOperator<Patch> change, Runnable onSuccess) {
            synchronized (Slot.this) {
                Patch before = patch.get();
                boolean stood = load(change, onSuccess);
                patch.get().rooms().stream()
                        .filter(room ->
                                !before.impulseOf(room).equals(patch.get().impulseOf(room)))
                        .forEach(picked::add);
                return stood;
            }
        }
    }

    Slot(Side side, Patch first, Runnable changed, Notices notices) {
        this.side = side;
        this.notices = notices;
        this.changed = changed;
        this.first = first;
        patch = new Watched<>(first);
    }

    public Side side() {
        return side;
    }

    /** The patch that is wanted. It falls back to the one that plays when it cannot be loaded. */
    public Watched<Patch> patch() {
        return patch;
    }

    /**
     * The patch for the next start. If the remembered one could not be loaded, as when its disk is unplugged, it stays
     * remembered until the musician chooses another.
     */
    public synchronized Patch toRemember() {
        return firstIsAway ? first : patch.get();
    }

    public Watched<Optional<Prepared>> prepared() {
        return prepared;
    }

    /** The second room's patch is {@linkplain Patch#seenFrom seen from there}. */
    public Watched<Optional<Prepared>> prepared(Room which) {
        return which == Room.FIRST ? prepared : secondPrepared;
    }

    public Watched<Optional<Playing>> playing() {
        return playing;
    }

    /** What the decay controls have to work with. It follows a moment after the response starts to play. */
    public Watched<Optional<RoomFacts>> room() {
        return room;
    }

    public Watched<Optional<RoomFacts>> room(Room which) {
        return which == Room.FIRST ? room : secondRoom;
    }

    /** Whether a file is being read. */
    public Watched<Boolean> loading() {
        return loading;
    }

    public Watched<Boolean> canUndo() {
        return history.canUndo();
    }

    public Watched<Boolean> canRedo() {
        return history.canRedo();
    }

    /** Makes these levels part of every step of undo, since a preset changes them together with the patch. */
    public void undoAlso(Watched<Mix> mix) {
        levels = mix;
    }

    /**
     * Makes more than the sound part of each change of preset. What {@code present} gives is run to go back there, and
     * is equal for equal places. It is asked under the slot's lock.
     */
    public void undoAlso(Supplier<Runnable> present) {
        whereabouts = present;
    }

    public void load(Patch next) {
        load(next, () -> {});
    }

    /** Reads the file anew, even if it is the one that plays, and runs {@code onSuccess} in the background. */
    public synchronized void load(Patch next, Runnable onSuccess) {
        claim().load(old -> next, onSuccess);
    }

    /** To be taken at the moment when the musician acts, before any slow work. */
    public synchronized Claim claim() {
        return new Claim(++claims);
    }

    private synchronized boolean honour(
            long claim, UnaryOperator<Patch> change, @Nullable Runnable wayBack, Runnable onSuccess) {
        if (claim <= honoured) {
            return false;
        }
        if (prepared.get().isPresent() && arriving == 0) {
            history.remember(new Object(), new UndoHistory.Heard(sound(), wayBack));
        }
        arriving = 0;
        honoured = claim;
        afterLoad = onSuccess;
        picked.clear();
        loading.set(true);
        patch.set(change.apply(patch.get()));
        changed.run();
        return true;
    }

    /** Whether the preset is still wanted: an undo may have overtaken it. */
    private synchronized boolean arrive(long claim) {
        arriving = arriving == claim ? 0 : arriving;
        return claim > undoneClaims;
    }

    /** Changes the patch. Edits with the same {@code gesture} in quick succession are undone together. */
    public synchronized void edit(Object gesture, UnaryOperator<Patch> change) {
        Patch before = patch.get();
        Patch after = change.apply(before);
        if (!after.equals(before)) {
            remember(gesture);
            firstIsAway = false;
            change(after);
        }
    }

    /** A change that is an undo step of its own. */
    public void edit(UnaryOperator<Patch> change) {
        edit(new Object(), change);
    }

    /** A change that the musician did not make by hand, and so cannot undo. */
    public synchronized void follow(UnaryOperator<Patch> change) {
        Patch after = change.apply(patch.get());
        if (!after.equals(patch.get())) {
            change(after);
        }
    }

    private void change(Patch next) {
        if (next.impulses().equals(patch.get().impulses())) {
            onEdit.accept(patch.get(), next);
        }
        patch.set(next);
        changed.run();
    }

    /** Points the slot to a file that has moved. A remembered sound that was missing at the start now plays. */
    public synchronized void relocate(UnaryOperator<Patch> move) {
        Patch before = first;
        first = move.apply(first);
        history.replaceAll(move);
        if (firstIsAway && !first.equals(before) && !loading.get()) {
            load(first);
        } else {
            follow(move);
        }
    }

    /** The sounds that the slot has, or can come back to by itself. */
    public synchronized List<Patch> reachable() {
        return Stream.concat(Stream.of(patch.get(), first), history.sounds().map(Sound::patch))
                .toList();
    }

    /** Gives the response as it was when first picked. */
    public void resetShape() {
        resetShape(Room.FIRST);
    }

    public synchronized void resetShape(Room which) {
        edit(old -> old.changed(which, Patch::unshaped));
        // The loader decides anew, as what it knows of the room so far is that of the shaped one.
        picked.add(which);
        changed.run();
    }

    /** Makes the present sound a step of undo, before it is changed by {@code gesture}. */
    public synchronized void remember(Object gesture) {
        if (arriving == 0) {
            history.remember(gesture, new UndoHistory.Heard(sound(), null));
        }
    }

    /**
     * Makes an edit of something else a step of undo, which leaves this sound alone. {@code swap} takes the edit back, and
     * when it is run again, makes it again.
     */
    public synchronized void rememberEdit(Object gesture, Runnable swap) {
        history.remember(gesture, new UndoHistory.Stored(swap));
    }

    /** Takes back the last change: of a control, the engine, the impulse response, the whole preset or a set list. */
    public void undo() {
        restore(history::undo).ifPresent(this::complete);
    }

    public void redo() {
        restore(history::redo).ifPresent(this::complete);
    }

    private synchronized Optional<UndoHistory.Step> restore(
            Function<UndoHistory.Heard, Optional<UndoHistory.Step>> step) {
        Optional<UndoHistory.Step> next = step.apply(present());
        if (next.orElse(null) instanceof UndoHistory.Heard heard) {
            Patch wanted = heard.sound().patch();
            // This is the newest request, so a scan or a preset that is still on its way must not follow it.
            honoured = ++claims;
            undoneClaims = claims;
            arriving = 0;
            afterLoad = null;
            picked.clear();
            loading.set(prepared.get()
                    .filter(ready -> ready.patch().impulses().equals(wanted.impulses()))
                    .isEmpty());
            change(wanted);
        }
        return next;
    }

    /** The part of a step that is done outside the lock, because its watchers take others. */
    private void complete(UndoHistory.Step step) {
        if (step instanceof UndoHistory.Heard heard) {
            levels.set(heard.sound().mix());
            Optional.ofNullable(heard.whereabouts()).ifPresent(Runnable::run);
        } else if (step instanceof UndoHistory.Stored stored) {
            stored.swap().run();
        }
    }

    private UndoHistory.Heard present() {
        return new UndoHistory.Heard(sound(), whereabouts.get());
    }

    private Sound sound() {
        return new Sound(patch.get(), levels.get());
    }

    synchronized Request takeRequest() {
        Request request = new Request(patch.get(), afterLoad, Set.copyOf(picked), honoured);
        afterLoad = null;
        picked.clear();
        return request;
    }

    /** Tells {@code listener} the patch before and after each change of its controls, under the slot's lock. */
    synchronized void onEdit(BiConsumer<Patch, Patch> listener) {
        onEdit = listener;
    }

    /** Whether something else has been loaded or undone since. */
    boolean isSuperseded(Request request) {
        return honoured != request.claim();
    }

    /** For a request whose work was broken off: the next one takes its place, unless something newer has. */
    synchronized void putBack(Request request) {
        if (!isSuperseded(request)) {
            afterLoad = request.afterLoad();
            picked.addAll(request.picked());
        }
    }

    /** Changes the wanted patch, unless another has been asked for since the last request was taken. */
    synchronized void amend(UnaryOperator<Patch> change) {
        if (afterLoad == null) {
            follow(change);
        }
    }

    synchronized void succeeded(Request request, Prepared result, @Nullable Prepared second) {
        if (request.afterLoad() != null) {
            firstIsAway = false;
        }
        secondPrepared.set(Optional.ofNullable(second));
        prepared.set(Optional.of(result));
        loading.set(afterLoad != null);
    }

    /** Unless something newer is wanted, goes back to what plays, or to the first patch, or to the last resort. */
    synchronized void failed(Request request, Patch lastResort) {
        firstIsAway |= prepared.get().isEmpty() && request.patch().equals(first);
        Patch fallback = prepared.get().map(Prepared::patch).orElse(firstIsAway ? lastResort : first);
        loading.set(afterLoad != null);
        arriving = afterLoad == null ? 0 : arriving;
        if (patch.get().equals(request.patch()) && !fallback.equals(request.patch())) {
            patch.set(fallback);
            history.dropIdleSteps(present());
            changed.run();
        }
    }
}
