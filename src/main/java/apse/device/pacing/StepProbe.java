package apse.device.pacing;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Measures how many frames a started line moves at a time, which no driver tells. */
public final class StepProbe {
    private static final int MOVES = 7;

    /** Coarse steps are seldom merged or split, and waiting for all their moves would delay the sound by seconds. */
    private static final int COARSE_MOVES = 3;

    private static final long COARSE_NANOS = 120_000_000;
    private static final long POLL_NANOS = 200_000;

    /** A sleeping sound server or a Bluetooth device can take this long to begin. */
    private static final long PATIENCE_NANOS = 2_500_000_000L;

    private final LongSupplier clock;
    private final LongConsumer sleep;
    private final float[] scratch = new float[Line.BLOCK];

    /** Both are in nanoseconds. */
    public StepProbe(LongSupplier clock, LongConsumer sleep) {
        this.clock = clock;
        this.sleep = sleep;
    }

    /** Discards what it reads. Returns 0 if the line does not move. */
    public int ofInput(Line line) {
        return measure(line, 0);
    }

    /** Keeps up to {@code fill} frames of silence queued. Returns 0 if the line does not move. */
    public int ofOutput(Line line, int fill) {
        Arrays.fill(scratch, 0);
        return measure(line, Math.max(0, line.capacity() - fill));
    }

    /** Each poll brings what is available down to {@code rest}; whatever is above that next time is one move. */
    private int measure(Line line, int rest) {
        int[] moves = new int[MOVES];
        int seen = -1;
        long start = clock.getAsLong();
        long firstMove = start;
        int wanted = MOVES;
        while (seen < wanted && clock.getAsLong() - start < PATIENCE_NANOS) {
            int moved = line.available() - rest;
            if (moved > 0 && transfer(line, moved)) {
                // The first is the backlog from before the probe.
                if (seen >= 0) {
                    moves[seen] = moved;
                } else {
                    firstMove = clock.getAsLong();
                }
                seen++;
                if (seen == COARSE_MOVES && clock.getAsLong() - firstMove > COARSE_NANOS) {
                    wanted = COARSE_MOVES;
                }
            }
            sleep.accept(POLL_NANOS);
        }
        // A late poll merges moves and a sound server may split one, so neither end of the order is trusted.
        Arrays.sort(moves, 0, wanted);
        return seen < wanted ? 0 : moves[wanted / 3];
    }

    private boolean transfer(Line line, int frames) {
        for (int done = 0; done < frames; done += Line.BLOCK) {
            if (line.transfer(scratch, scratch, Math.min(frames - done, Line.BLOCK)) == 0) {
                return false;
            }
        }
        return true;
    }
}
