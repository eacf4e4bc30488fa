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
 * bounced}, and the songs that were made ready give way for a moment. What is heard always gets its memory. For the
 * rack's thread.
 */
final class EngineMemory {
    /** Enough for a one-minute decay in stereo and the one that replaces it. */
    static final long BUDGET = 288L << 20;

    /** An engine takes whole slabs. */
    private static final long ROUNDING = 12L << 20;

    /** Longer than a turning knob leaves between two responses. */
    private static final Duration PAUSE = Duration.ofMillis(300);

    private final List<SlotVoice> voices = new ArrayList<>();
    private final Standby standby;
    private final SlabPool pool;
    private final Worker rack;
    private boolean tidying;
    private boolean builtMeanwhile;

    EngineMemory(Standby standby, SlabPool pool, Worker rack) {
        this.pool = pool;
        this.standby = standby;
        this.rack = rack;
    }

    void count(SlotVoice voice) {
        voices.add(voice);
    }

    /** Before these plans are built. */
    void makeRoomFor(List<VoicePlan> plans) {
        long needed = plans.stream().mapToLong(VoicePlan::bytes).sum();
        while (used() + needed > BUDGET && bounceMore()) {
            Samples.stopIfInterrupted();
        }
        long unused = standby.shrinkTo(BUDGET - used() - needed);
        pool.trimTo(needed + Math.max(unused, ROUNDING));
        builtMeanwhile = true;
    }

    /** After an update of the rack. */
    void tidySoon() {
        if (!tidying && (standby.isPaused() || isBouncing())) {
            tidying = true;
            rack.runLater(this::tidy, PAUSE);
        }
    }

    /** In short pieces, so that a knob or a song never waits for it. */
    private void tidy() {
        tidying = false;
        if (bounceMore()) {
            tidying = true;
            rack.run(this::tidy);
            return;
        }
        voices.forEach(SlotVoice::reclaim);
        if (!builtMeanwhile && !isBouncing()) {
            standby.resume();
        }
        builtMeanwhile = false;
        tidySoon();
    }

    long used() {
        voices.forEach(SlotVoice::reclaim);
        return voices.stream().mapToLong(SlotVoice::bytes).sum();
    }

    private boolean bounceMore() {
        return voices.stream().flatMap(SlotVoice::bouncing).anyMatch(BouncedTail::renderMore);
    }

    private boolean isBouncing() {
        return voices.stream().flatMap(SlotVoice::bouncing).findAny().isPresent();
    }
}
