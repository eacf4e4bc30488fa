package apse.effect;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the lanes of slots A and B on the same input, and picks what is heard. */
final class WetPath {
    private static final double SWITCH_SECONDS = 0.01;

    /** A lane may hold two voices of the largest load, one playing and one ringing, and some small ones. */
    static final double VOICES_PER_BUDGET = 2.1;

    private record Voices(Voice a, @Nullable Voice b) {
        boolean has(Voice voice) {
            return voice == a || voice == b;
        }
    }

    private final AtomicReference<@Nullable Voices> offered = new AtomicReference<>();
    private final Meters meters;
    private final Lane laneA;
    private final Lane laneB;
    private final StereoBlock wetA = new StereoBlock();
    private final StereoBlock wetB = new StereoBlock();
    private final Ramp gainA = new Ramp(1);
    private final Ramp gainB = new Ramp(0);
    private final int rate;
    private final int switchFrames;

    // For those who offer, to tell a voice that was replaced before it had played.
    private @Nullable Voices lastOffered;
    private @Nullable Voices lastTaken;

    private @Nullable Voices seen;
    private Monitor monitor = Monitor.SLOT_A;
    private boolean ducking;
    private boolean comparing;
    private boolean started;
    private boolean holdingLevels;

    WetPath(int rate, Meters meters) {
        this.rate = rate;
        this.meters = meters;
        laneA = new Lane(rate);
        laneB = new Lane(rate);
        switchFrames = (int) (SWITCH_SECONDS * rate);
    }

    /** For any thread. Both voices start on the same sample, so that two equal ones cancel from the first. */
    synchronized void offer(Voice a, @Nullable Voice b) {
        Voices next = new Voices(a, b);
        Voices displaced = offered.getAndSet(next);
        if (displaced == null) {
            lastTaken = lastOffered;
        } else {
            Stream.of(displaced.a(), displaced.b())
                    .filter(voice -> voice != null && !next.has(voice) && (lastTaken == null || !lastTaken.has(voice)))
                    .forEach(unplayed -> requireNonNull(unplayed).finish());
        }
        lastOffered = next;
    }

    void panic() {
        laneA.panic();
        laneB.panic();
    }

    void holdLevels() {
        laneA.holdLevels();
        laneB.holdLevels();
        holdingLevels = true;
    }

    /** From {@link #holdLevels} until the next voices take over. */
    boolean isHoldingLevels() {
        return holdingLevels;
    }

    double highestGain() {
        return Math.max(laneA.highestGain(), laneB.highestGain());
    }

    /** Looks for new voices. Only these can take over in this block, so whatever was set before them is seen too. */
    void lookForOffer() {
        seen = offered.get();
    }

    /** The voice that is heard, if any. */
    @Nullable
    Voice heard() {
        return (comparing && monitor.signal() == Monitor.Signal.B ? laneB : laneA).current();
    }

    /** Takes up the settings for the next block. */
    void follow(Monitor wanted, double wetGain, double outputGain, int smoothingFrames) {
        takeOffer();
        follow(wanted);
        laneA.followGains(wetGain, outputGain, smoothingFrames);
        laneB.followGains(wetGain, outputGain, smoothingFrames);
        started = true;
    }

    /** Replaces the send in {@code block} with the wet sound, at its final level. */
    void process(StereoBlock block, int frames) {
        meters.slotA().add(laneA.process(block, wetA, frames), frames, rate);
        meters.slotB().add(laneB.process(block, wetB, frames), frames, rate);
        if (comparing) {
            meters.difference().add(wetA, wetB, frames, rate);
        }
        gainA.scale(wetA, frames);
        block.copy(wetA, frames);
        if (!gainB.isSilent()) {
            gainB.scale(wetB, frames);
            block.add(wetB, frames);
        }
    }

    private void takeOffer() {
        Voices next = seen;
        if (next == null) {
            return;
        }
        double budget =
                VOICES_PER_BUDGET * (next.b() == null ? EffectChain.MOST_LOAD : EffectChain.MOST_LOAD_COMPARING);
        boolean roomA = laneA.makeRoomFor(next.a(), budget);
        boolean roomB = laneB.makeRoomFor(next.b(), budget);
        if (!roomA || !roomB || !offered.compareAndSet(next, null)) {
            return;
        }
        holdingLevels = false;
        comparing = next.b() != null;
        if (started) {
            laneA.handOver(next.a());
            laneB.handOver(next.b());
        } else {
            laneA.start(next.a());
            laneB.start(next.b());
        }
    }

    @SuppressWarnings("ReferenceEquality") // An equal request is still a new one.
    private void follow(Monitor wanted) {
        if (wanted != monitor) {
            monitor = wanted;
            ducking = wanted.transition() == Monitor.Transition.THROUGH_SILENCE;
        }
        if (ducking && gainA.isSilent() && gainB.isSilent()) {
            ducking = false;
        }
        // Until slot B has a voice there is only A to hear.
        Monitor.Signal signal = comparing ? monitor.signal() : Monitor.Signal.A;
        int frames = started ? switchFrames : 0;
        double signOfB = signal == Monitor.Signal.DIFFERENCE ? -1 : 1;
        gainA.follow(ducking || signal == Monitor.Signal.B ? 0 : 1, frames);
        gainB.follow(ducking || signal == Monitor.Signal.A ? 0 : signOfB, frames);
    }
}
