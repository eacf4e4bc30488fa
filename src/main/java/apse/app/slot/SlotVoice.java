package apse.app.slot;

import static java.util.Objects.requireNonNull;

import apse.app.state.Patch;
import apse.app.state.Room;
import apse.dsp.Arena;
import apse.dsp.SlabPool;
import apse.effect.BouncedTail;
import apse.effect.Convolution;
import apse.effect.LiveRoom;
import apse.effect.Voice;
import apse.effect.VoiceControls;
import apse.impulse.RoomPairing;
import apse.impulse.tail.RoomFacts;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The voice through which a slot is heard. The knobs reach it from whichever thread moves them, under the slot's lock,
 * and so never wait for a response. All else is for the rack's thread.
 */
final class SlotVoice {
    /** A shimmer climbs out of hearing in about so many rounds through the room. */
    private static final int SHIMMER_ROUNDS = 8;

    private final Slot slot;
    private final SlabPool pool;
    private final LongSupplier clock;

    // The voice's one or two rooms, and what each plays.
    private final List<LiveRoom> rooms = new ArrayList<>();
    private final List<VoicePlan.Built> built = new ArrayList<>();

    /** Voices that have been replaced, until their memory is free. */
    private final List<RingingVoice> ringing = new ArrayList<>();

    /** Where an exchange was broken off, so that it is not known which response plays. */
    private final Set<Room> inDoubt = EnumSet.noneOf(Room.class);

    private @Nullable Voice voice;
    private long startedNanos;
    private long largestBytes;
    private @Nullable VoiceControls controls;
    private volatile @Nullable Knobs knobs;
    private volatile double playingSeconds;

    /** When the last of the responses that were replaced will have rung out. */
    private volatile long rungOutNanos;

    SlotVoice(Slot slot, SlabPool pool, LongSupplier clock) {
        this.slot = slot;
        this.pool = pool;
        this.clock = clock;
        rungOutNanos = clock.getAsLong();
        slot.onEdit((before, after) -> turn(old -> old.edited(before, after)));
    }

    private void turn(UnaryOperator<Knobs> change) {
        synchronized (slot) {
            Knobs old = knobs;
            if (old != null) {
                Knobs next = change.apply(old);
                knobs = next;
                requireNonNull(controls).set(next.setting());
            }
        }
    }

    void setRoom(Room room, RoomFacts facts) {
        turn(old -> old.withOwnSeconds(room, facts.whyResting().isEmpty() ? facts.ownSeconds() : 0));
    }

    @Nullable
    Voice voice() {
        return voice;
    }

    /** Whether it can go on with these rooms under its tail. The methods that name a room need that. */
    boolean canExchangeFor(List<VoicePlan> plans) {
        return built.size() == plans.size()
                && IntStream.range(0, plans.size())
                        .allMatch(index ->
                                plans.get(index).canFollow(built.get(index).plan()));
    }

    boolean plays(Room room, VoicePlan plan) {
        return !inDoubt.contains(room) && built.get(room.ordinal()).plan().equals(plan);
    }

    /** Whether it plays this plan but for the width, which its output matrix can stand in for. */
    boolean standsInFor(Room room, VoicePlan plan) {
        double width = built.get(room.ordinal()).plan().width();
        return plays(room, plan.withWidth(width)) && Convolution.canShow(width, plan.width());
    }

    boolean isExchanging() {
        return rooms.stream().anyMatch(LiveRoom::isExchanging);
    }

    /** Goes on under the ringing tail with another response. */
    void exchange(Room room, VoicePlan.Built next, double mostLoad) {
        letRing();
        inDoubt.add(room);
        rooms.get(room.ordinal())
                .exchange(next.convolution(), requireNonNull(knobs).settingOf(room), mostLoad, EngineMemory.BUDGET);
        inDoubt.remove(room);
        built.set(room.ordinal(), next);
        largestBytes = Math.max(largestBytes, playingBytes());
    }

    /**
     * Starts a voice, which the chain has yet to be given. {@code anotherSound} leaves the old tail its tone; otherwise
     * only the engine changes, and both follow the knobs.
     */
    void start(List<VoicePlan.Built> next, Patch patch, boolean anotherSound, int monitoring) {
        if (anotherSound || knobs == null) {
            Knobs first = Knobs.of(patch, next.get(0).playing().rate(), monitoring);
            first = first.with(first.pairingOf(next));
            synchronized (slot) {
                controls = new VoiceControls(first.setting());
                knobs = first;
            }
        }
        retire();
        if (anotherSound) {
            ringing.forEach(old -> old.bounceIfLarge(pool));
        }
        built.addAll(next);
        largestBytes = playingBytes();
        rooms.addAll(roomsOf(next, requireNonNull(knobs), pool));
        voice = voiceOf(rooms, requireNonNull(controls));
        startedNanos = System.nanoTime();
    }

    static List<LiveRoom> roomsOf(List<VoicePlan.Built> built, Knobs knobs, SlabPool pool) {
        return IntStream.range(0, built.size())
                .mapToObj(index -> new LiveRoom(
                        built.get(index).convolution(),
                        knobs.settingOf(Room.values()[index]),
                        new Arena(pool),
                        knobs.rate()))
                .toList();
    }

    static Voice voiceOf(List<LiveRoom> rooms, VoiceControls controls) {
        return rooms.get(0).voice(rooms.size() > 1 ? rooms.get(1) : null, controls);
    }

    /** Brings the knobs in line with a request that now plays, and with all edits since. */
    void follow(Slot.Request request, int monitoring) {
        turn(old ->
                old.with(slot.isSuperseded(request) ? old.patch() : slot.patch().get(), monitoring));
        Knobs now = knobs;
        if (now != null && built.size() > 1) {
            RoomPairing pairing = now.pairingOf(built);
            turn(old -> old.with(pairing));
        }
    }

    /** Tells the slot what plays. */
    void publish() {
        Knobs now = knobs;
        if (now == null || built.isEmpty()) {
            playingSeconds = 0;
            slot.playing().set(Optional.empty());
        } else {
            playingSeconds = now.ringSeconds(built)
                    * (1 + SHIMMER_ROUNDS * now.patch().effects().shimmer());
            double delay = (double) now.settingOf(Room.FIRST).delayFrames() / now.rate();
            slot.playing().set(Optional.of(built.get(0).playing().started(startedNanos, delay)));
        }
    }

    /** The chain no longer plays this slot. */
    void stop() {
        retire();
        synchronized (slot) {
            knobs = null;
        }
    }

    /** The chain has been thrown away, with all its voices. */
    void forget() {
        stop();
        ringing.clear();
        rungOutNanos = clock.getAsLong();
    }

    private void retire() {
        if (voice != null) {
            letRing();
            ringing.add(new RingingVoice(voice, rooms, built.get(0).playing().rate()));
        }
        largestBytes = 0;
        rooms.clear();
        built.clear();
        inDoubt.clear();
        voice = null;
    }

    /** Gives the memory of all that has rung out back to the pool. */
    void reclaim() {
        ringing.removeIf(RingingVoice::reclaim);
        rooms.forEach(LiveRoom::reclaim);
    }

    /** The memory of the engines that play or ring. */
    long bytes() {
        return rooms.stream().mapToLong(LiveRoom::bytes).sum()
                + ringing.stream().mapToLong(RingingVoice::bytes).sum();
    }

    /** The memory that it takes to build the present sound. */
    long playingBytes() {
        return built.stream().mapToLong(room -> room.plan().bytes()).sum();
    }

    /** The most that this has been since the voice began. */
    long largestBytes() {
        return largestBytes;
    }

    boolean holdsEarlierSounds() {
        return !ringing.isEmpty() || rooms.stream().anyMatch(LiveRoom::holdsEarlierEngines);
    }

    /** The old tails that still need their engines, and soon will not. */
    Stream<BouncedTail> bouncing() {
        return ringing.stream().flatMap(old -> old.bounce().stream()).filter(BouncedTail::isUnderWay);
    }

    /** How long sound may go on after the input has stopped. For any thread. */
    double tailSeconds() {
        // In this order, as a response is counted among the earlier ones before it stops being the one that plays.
        double playing = playingSeconds;
        return Math.max(playing, (rungOutNanos - clock.getAsLong()) / 1e9);
    }

    private void letRing() {
        long end = clock.getAsLong() + (long) (playingSeconds * 1e9);
        if (end - rungOutNanos > 0) {
            rungOutNanos = end;
        }
    }
}
