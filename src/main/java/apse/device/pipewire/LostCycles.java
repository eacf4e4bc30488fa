package apse.device.pipewire;

import apse.device.stream.Threads;
import java.util.function.LongSupplier;

/**
 * Finds the cycles that the graph has run without the plugin's streams. Input and output then lose the same frames, so
 * the lines show nothing. But the frames played fall behind the graph's clock, and stay behind.
 *
 * <p>A single reading of that lag can be too high, while a cycle is under way or the audio thread has yet to look, and
 * is never too low. So it is the least lag that counts.
 */
final class LostCycles {
    /** Longer than the audio thread takes to find a dropout that does show in the lines. */
    private static final int LOOKS_TO_DOUBT = 6;

    private static final int CLOSE_READINGS = 60;

    private final LongSupplier lag;
    private final LongSupplier dropouts;
    private final int tolerance;
    private long least;
    private long dropoutsAtLeast;
    private int looksAbove;

    /** The lag and the quantum are in the lines' frames. {@code dropouts} are those that are counted already. */
    LostCycles(LongSupplier lag, int quantum, LongSupplier dropouts) {
        this.lag = lag;
        this.dropouts = dropouts;
        tolerance = quantum / 2;
        dropoutsAtLeast = dropouts.getAsLong();
        least = leastSoon(Long.MIN_VALUE);
    }

    /** Returns whether sound was lost that nobody has counted. To be called ten times a second. */
    boolean look() {
        long now = lag.getAsLong();
        if (now > least + tolerance) {
            if (++looksAbove < LOOKS_TO_DOUBT) {
                return false;
            }
            now = leastSoon(least + tolerance);
        }
        boolean lost = now > least + tolerance;
        boolean counted = dropouts.getAsLong() != dropoutsAtLeast;
        least = lost ? now : Math.min(least, now);
        looksAbove = 0;
        dropoutsAtLeast = dropouts.getAsLong() + (lost && !counted ? 1 : 0);
        return lost && !counted;
    }

    private long leastSoon(long lowEnough) {
        long found = lag.getAsLong();
        for (int reading = 0; reading < CLOSE_READINGS && found > lowEnough; reading++) {
            Threads.sleep(1);
            found = Math.min(found, lag.getAsLong());
        }
        return found;
    }
}
