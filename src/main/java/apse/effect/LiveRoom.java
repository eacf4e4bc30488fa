package apse.effect;

import apse.dsp.Arena;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A room that a player can change while it sounds in a {@link Voice}. The filters, pre-delay, width and decay follow the
 * {@link VoiceControls} at once. Anything else needs another response, which {@link #exchange} puts under the tail.
 *
 * <p>For one thread, which is not the audio thread. It never waits for that, so it also works while no sound runs.
 */
public final class LiveRoom {
    /** The audio thread runs a primed convolution the last few frames itself. */
    private static final int CAUGHT_UP_FRAMES = 128;

    private static final int MOST_CATCH_UPS = 8;

    private final RoomReverberator reverberator;
    private final Arena arena;
    private final int rate;

    /** All whose memory has not been given back. */
    private final List<Convolution> owned = new ArrayList<>();

    /** Those that sound once the audio thread has done what it has taken on; the current one first. */
    private final List<Convolution> sounding = new ArrayList<>();

    private RoomReverberator.@Nullable Exchange lastOffer;

    /** The arena becomes its own. */
    public LiveRoom(Convolution first, RoomSetting setting, Arena arena, int rate) {
        this.rate = rate;
        this.arena = arena;
        reverberator = new RoomReverberator(first, setting, arena, rate);
        owned.add(first);
        sounding.add(first);
    }

    /** What the chain plays: this room, and maybe a second one. Each room can be in one voice only. */
    public Voice voice(@Nullable LiveRoom second, VoiceControls controls) {
        return new Voice(
                new LiveReverberator(controls, reverberator, second == null ? null : second.reverberator, rate));
    }

    /** Whether the last exchange has yet to be heard whole. */
    public boolean isExchanging() {
        return reverberator.offered.get() != null || reverberator.exchanging;
    }

    /**
     * Goes on with another response. If that is too short to hold the tail, the old one rings out beside it, at the new
     * slope, if the processor and the memory have room for that.
     *
     * @param mostLoad the share of a core that one engine may take
     * @param mostBytes the memory that all its engines may take
     * @throws java.util.concurrent.CancellationException as {@link apse.impulse.analysis.Samples#stopIfInterrupted}
     *     does; the voice then plays the last response that the audio thread has taken up
     */
    public void exchange(Convolution next, RoomSetting setting, double mostLoad, long mostBytes) {
        settleLastOffer();
        int resets = reverberator.resets.get();
        Convolution current = sounding.get(0);
        long now = current.history.end();
        HistoryTransfer transfer = new HistoryTransfer(next, setting, now, rate);
        List<Convolution> carried = List.of();
        if (!hasRoomFor(next, mostLoad, mostBytes) || !current.followsDecay() || transfer.canCarry(current)) {
            carried = sounding.stream()
                    .filter(old -> old == current || transfer.canCarry(old))
                    .toList();
            transfer.carry(carried, reverberator.input);
            catchUp(next);
        } else {
            next.history.span(now, now);
        }
        owned.add(next);
        lastOffer = new RoomReverberator.Exchange(next, carried.toArray(Convolution[]::new), resets);
        reverberator.offered.set(lastOffer);
    }

    /** Takes the last offer back, unless the audio thread has taken it. */
    private void settleLastOffer() {
        if (lastOffer != null && reverberator.offered.compareAndSet(lastOffer, null)) {
            lastOffer.next().finish();
        } else if (lastOffer != null) {
            sounding.removeAll(List.of(lastOffer.carried()));
            sounding.add(0, lastOffer.next());
        }
        lastOffer = null;
        reclaim();
    }

    private boolean hasRoomFor(Convolution next, double mostLoad, long mostBytes) {
        // The next exchange will run two of its kind.
        double load = 2 * next.load()
                + sounding.stream().mapToDouble(Convolution::load).sum();
        return sounding.size() <= RoomReverberator.MOST_RINGING
                && load <= WetPath.VOICES_PER_BUDGET * mostLoad
                && 2 * next.bytes() + bytes() <= mostBytes;
    }

    private void catchUp(Convolution next) {
        InputRing input = reverberator.input;
        StereoBlock scratch = new StereoBlock();
        for (int round = 0; round < MOST_CATCH_UPS && input.end() - next.history.end() > CAUGHT_UP_FRAMES; round++) {
            next.catchUp(input, input.end(), Integer.MAX_VALUE, scratch);
        }
    }

    /** The memory that it has not given back. */
    public long bytes() {
        return arena.bytes() + owned.stream().mapToLong(Convolution::bytes).sum();
    }

    /** Whether it has yet to give back an engine that it has replaced. */
    public boolean holdsEarlierEngines() {
        return owned.size() > 1;
    }

    /** The share of a core that its engines are expected to take. */
    public double load() {
        return owned.stream().mapToDouble(Convolution::load).sum();
    }

    /** Gives back the memory that the audio thread has finished with. Returns whether that is all of it. */
    public boolean reclaim() {
        boolean all = reverberator.finished;
        for (Convolution one : List.copyOf(owned)) {
            if (all || one.hasFinished()) {
                owned.remove(one);
                sounding.remove(one);
                one.release();
            }
        }
        if (all) {
            arena.release();
        }
        return all;
    }
}
