package apse.app.slot;

import apse.app.state.Worker;
import apse.dsp.SlabPool;
import apse.effect.BouncedTail;
import apse.impulse.analysis.Samples;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the engines within a memory budget, as far as that costs no sound: long old tails are {@linkplain BouncedTail
 * bounced}, and the songs that were made ready give way. What is heard always gets its memory. For the
 * rack's thread.
 */
final class EngineMemory {
    /** Enough for a one-minute decay in stereo and the one that replaces it. */
    static final long BUDGET = 288L << 20;

    /** Room for three ten-second rooms in true stereo, unless the heap is small. */
    private static final long MOST_AHEAD =
            Math.min(192L << 20, Runtime.getRuntime().maxMemory() / 6);

    /** An engine takes whole slabs. */
    private static final long ROUNDING = 12L << 20;

    /** Free memory that is kept for making a room of ten seconds ready. */
    private static final long FOR_NEXT_SONG = 24L << 20;

    private static final Duration PAUSE = Duration.ofMillis(300);

    private final List<SlotVoice> voices = new ArrayList<>();
    private final Standby standby;
    private final SlabPool pool;
    private final Worker rack;
    private boolean tidying;

    EngineMemory(Standby standby, SlabPool pool, Worker rack) {
        this.pool = pool;
        this.standby = standby;
        this.rack = rack;
        standby.limitTo(MOST_AHEAD);
    }

    void count(SlotVoice voice) {
        voices.add(voice);
    }

    /** Before these plans are built. */
    void makeRoomFor(List<VoicePlan> plans) {
        long needed = plans.stream().mapToLong(VoicePlan::bytes).sum();
        while (reclaim() + needed > BUDGET && bounceMore()) {
            Samples.stopIfInterrupted();
        }
        pool.trimTo(needed + Math.max(shareOut(reclaim() + needed), ROUNDING));
    }

    /** Gives the next songs their share of what is left. Returns what nobody uses then. */
    private long shareOut(long taken) {
        // The next step of a knob will need a second engine like the one that plays.
        long reserved = Math.max(
                taken, 2 * voices.stream().mapToLong(SlotVoice::playingBytes).sum());
        long ahead = Math.min(MOST_AHEAD, BUDGET - reserved);
        return BUDGET - taken - ahead + standby.limitTo(ahead);
    }

    /** After an update of the rack, and from then on until all earlier sounds have rung out. */
    void tidySoon() {
        // A knob that has been far up may go there again, until the next song.
        long forKnobs = voices.stream()
                .mapToLong(voice -> 2 * voice.largestBytes() - voice.playingBytes())
                .sum();
        pool.trimTo(ROUNDING + Math.min(shareOut(reclaim()), forKnobs + FOR_NEXT_SONG));
        if (!tidying && voices.stream().anyMatch(SlotVoice::holdsEarlierSounds)) {
            tidying = true;
            rack.runLater(this::tidy, PAUSE);
        }
    }

    /** In short pieces, so that a knob or a song never waits for it. */
    private void tidy() {
        tidying = bounceMore();
        if (tidying) {
            rack.run(this::tidy);
        } else {
            tidySoon();
        }
    }

    /** Takes back the memory of all that has rung out, and returns the bytes that are still in use. */
    long reclaim() {
        voices.forEach(SlotVoice::reclaim);
        return voices.stream().mapToLong(SlotVoice::bytes).sum();
    }

    private boolean bounceMore() {
        return voices.stream().flatMap(SlotVoice::bouncing).anyMatch(BouncedTail::renderMore);
    }
}
