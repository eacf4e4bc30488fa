package apse.device.pacing;

import apse.device.pacing.Geometry.Rings;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Holds the buffer fill, meaning all frames in flight between the two devices, at the chosen round trip.
 *
 * <p>On one clock the fill is constant but for the devices' steps. It jumps when a device loses frames, which is how
 * dropouts are found, and it slides when the clocks differ. A jump is undone at once from a single reading, and then
 * checked against a short mean.
 */
final class LatencyKeeper {
    private static final int CHECK_MILLIS = 40;
    private static final int WINDOW_MILLIS = 250;

    /** Frames. Less than the smallest period that a device can lose, more than drift moves in two windows. */
    private static final int JUMP = 40;

    /** Lines that never settle are too small: after this long their dropouts count, and Auto grows. */
    private static final long LONGEST_START_NANOS = 600_000_000;

    /** A sound server's plugin freezes with our process and shows no fault, so a pass this overdue counts by itself. */
    private static final long FROZEN_NANOS = 100_000_000;

    /** Sound with this many dropouts in a row, none further apart than the time below, cannot be played through. */
    private static final int BREAKING_UP_DROPOUTS = 10;

    private static final long BREAKING_UP_NANOS = 1_000_000_000;

    /** The underrun or overrun that the lines showed on this pass. */
    enum Xrun {
        NONE,
        /** The output is empty. If the device has not yet asked for more, nothing was lost. */
        RAN_DRY,
        LOST
    }

    private enum Phase {
        NEW,
        /** A fault is suspected, and nothing was counted yet. */
        SUSPICIOUS,
        /** The fill was moved, and the move is being checked. */
        MOVED,
        STEADY
    }

    private final Geometry geometry;
    private final BufferChoice choice;
    private final AtomicLong dropouts;
    private final DriftTracker drift;
    private final FillWindow window = new FillWindow();
    private final double[] pastMeans = new double[2];
    private final double[] pastPeaks = new double[2];
    private int windows;
    private Phase phase = Phase.NEW;
    private volatile int buffer;
    private boolean started;
    private long firstPass;
    private long lastPass;
    private long lastIn;
    private long lastOut;
    private long inAtDropout;
    private long outAtDropout;
    private int unheeded;
    private long lastUnheeded;
    private volatile boolean breakingUp;

    LatencyKeeper(Geometry geometry, BufferChoice choice, AtomicLong dropouts) {
        this.geometry = geometry;
        this.choice = choice;
        this.dropouts = dropouts;
        drift = new DriftTracker(geometry);
        buffer = choice.frames();
    }

    /** Takes one pass's reading and the lines' totals. Returns the frames to skip, or if negative the silence to insert. */
    int correction(long now, double fill, Xrun xrun, long framesIn, long framesOut) {
        if (phase == Phase.NEW) {
            firstPass = now;
            choice.restartProbation(now);
            lastPass = now;
            enter(Phase.MOVED, now);
            return (int) (fill - target() - headroom());
        }
        long gap = now - lastPass;
        lastPass = now;
        lastIn = framesIn;
        lastOut = framesOut;
        started |= now - firstPass > LONGEST_START_NANOS;
        if (breakingUp && now - lastUnheeded > BREAKING_UP_NANOS) {
            breakingUp = false;
        }
        boolean late = gap > geometry.pollNanos(buffer) + geometry.nanos(buffer / 2);
        if (late || fill < target() - geometry.swing() - buffer / 2.0) {
            choice.restartProbation(now);
        }
        boolean froze = gap > geometry.nanos(geometry.roundTrip(buffer)) + FROZEN_NANOS;
        if (froze || xrun == Xrun.LOST || (xrun == Xrun.RAN_DRY && hasSlipped(fill))) {
            countDropout(now, gap);
            enter(Phase.MOVED, now);
            return excess(fill - headroom());
        }
        if (xrun == Xrun.RAN_DRY && phase == Phase.STEADY) {
            enter(Phase.SUSPICIOUS, now);
        }
        window.add(fill, now);
        if (phase == Phase.STEADY) {
            watch(now);
            return 0;
        }
        return window.ageNanos(now) < geometry.windowNanos(CHECK_MILLIS) ? 0 : finishCheck(now);
    }

    /** Sound is known to be lost, whatever the fill shows: both lines may have lost the same. */
    void noteGap(long now) {
        countDropout(now, 0);
        enter(Phase.MOVED, now);
    }

    /** Called while the output is silent, when a smaller automatic buffer can be taken unheard. */
    int correctionInSilence(long now) {
        if (phase != Phase.STEADY || buffer != choice.frames() || !choice.shrinkIfCalm(now)) {
            return 0;
        }
        double before = target();
        followChoice();
        enter(Phase.MOVED, now);
        return (int) (before - target());
    }

    /** A reading taken between the two halves of a cycle is a step low, with nothing lost. */
    private boolean hasSlipped(double fill) {
        int excess = excess(fill);
        return excess > 0 || excess < (geometry.isOneCycle(buffer) ? -geometry.inputStep() : 0);
    }

    /** Where cycles are slow, such readings drag the mean down, so the peak has to agree with it. */
    private int windowExcess() {
        int byMean = excess(window.mean());
        int byPeak = excess(window.most());
        return !geometry.isOneCycle(buffer) || byMean > 0 ? byMean : Math.min(0, byPeak);
    }

    /** One reading can be a whole swing off, so coarse devices get extra frames until the mean is known. */
    private int headroom() {
        return Math.max(0, geometry.swing() - buffer);
    }

    private int finishCheck(long now) {
        if (phase == Phase.SUSPICIOUS && windowExcess() != 0) {
            countDropout(now, 0);
        }
        int excess = windowExcess();
        started = true;
        enter(Phase.STEADY, now);
        return excess;
    }

    private void watch(long now) {
        long age = window.ageNanos(now);
        if (age < geometry.windowNanos(WINDOW_MILLIS)) {
            return;
        }
        // A jump can straddle two windows, so each is compared with the one before last.
        int slot = windows % 2;
        if (windows > 0 && (hasJumpedSince(windows == 1 ? 0 : slot) || wasLeftOffTarget(slot))) {
            enter(Phase.SUSPICIOUS, now);
            return;
        }
        pastMeans[slot] = window.mean();
        pastPeaks[slot] = window.most();
        windows++;
        drift.observe(window, age / 1e9, target(), geometry.grain(buffer));
        window.restart(now);
    }

    private boolean hasJumpedSince(int slot) {
        return Math.abs(window.mean() - pastMeans[slot]) > JUMP + window.range() / 8
                && Math.abs(window.most() - pastPeaks[slot]) > Math.max(JUMP, 0.75 * geometry.grain(buffer));
    }

    /** A check made in a storm of late cycles can be wrong. That shows at once or as it ends; drift is slower. */
    private boolean wasLeftOffTarget(int slot) {
        boolean sudden = windows == 1 || Math.abs(window.mean() - pastMeans[slot]) > JUMP / 3.0;
        return geometry.isOneCycle(buffer) && !drift.isDrifting() && sudden && windowExcess() != 0;
    }

    private void enter(Phase next, long now) {
        phase = next;
        windows = 0;
        window.restart(now);
        drift.rebase();
    }

    /** Faults with no sound between them are one gap. */
    private void countDropout(long now, long gapNanos) {
        if (started && lastIn - inAtDropout > target() && lastOut > outAtDropout) {
            inAtDropout = lastIn;
            outAtDropout = lastOut;
            dropouts.incrementAndGet();
            if (choice.frames() <= buffer) {
                choice.onDropout(now, gapNanos);
                followChoice();
            } else {
                countUnheeded(now);
            }
        }
    }

    /** Auto has grown already, but tight rings cannot follow. */
    private void countUnheeded(long now) {
        unheeded = now - lastUnheeded < BREAKING_UP_NANOS ? unheeded + 1 : 1;
        lastUnheeded = now;
        breakingUp = unheeded >= BREAKING_UP_DROPOUTS;
    }

    boolean isBreakingUp() {
        return breakingUp;
    }

    private void followChoice() {
        if (geometry.rings() == Rings.ROOMY) {
            buffer = choice.frames();
        }
    }

    private int excess(double fill) {
        int grain = geometry.grain(buffer);
        return (int) Math.round((fill - target()) / grain) * grain;
    }

    private double target() {
        return geometry.roundTrip(buffer) + (drift.isDrifting() ? SincInterpolator.REACH : 0);
    }

    void weighByTime() {
        window.weighByTime();
    }

    int buffer() {
        return buffer;
    }

    /** Whether the start-up backlog is gone and the round trip is the chosen one. */
    boolean hasStarted() {
        return started;
    }

    double ratio() {
        return drift.ratio();
    }
}
