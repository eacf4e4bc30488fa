package apse.device.pacing;

import java.util.concurrent.TimeUnit;

/** The buffer size: fixed, or the smallest that proves clean. Outlives a stream, so that reopening forgets nothing. */
public final class BufferChoice {
    /** -70 dBFS. */
    private static final float QUIET_PEAK = 3e-4f;

    private static final int LARGEST_AUTOMATIC = 2048;

    /** One dropout is an accident. This many within the time below show that the buffer is too small. */
    private static final int DROPOUTS_TO_GROW = 2;

    /** Past a round trip that players notice, a rare click is the lesser evil. */
    private static final int DROPOUTS_TO_GROW_RELUCTANTLY = 8;

    private static final long DROPOUT_MEMORY_NANOS = TimeUnit.SECONDS.toNanos(20);

    /** No playable buffer would have hidden a longer gap, so it says nothing about the size. */
    private static final long LONGEST_CURABLE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private static final long FIRST_PROBATION_NANOS = TimeUnit.SECONDS.toNanos(15);
    private static final long RESUMED_PROBATION_NANOS = TimeUnit.MINUTES.toNanos(10);
    private static final long LONGEST_PROBATION_NANOS = TimeUnit.HOURS.toNanos(1);

    private final int largest;
    private int smallest;
    private volatile int frames;
    private int playable = Integer.MAX_VALUE;
    private int recentDropouts;
    private long firstDropout;
    private long lastDropout;
    private long calmSince;
    private long probationNanos = FIRST_PROBATION_NANOS;

    private BufferChoice(int smallest, int first, int largest) {
        this.smallest = smallest;
        this.largest = largest;
        frames = first;
    }

    public static BufferChoice fixed(int frames) {
        return new BufferChoice(frames, frames, frames);
    }

    /** Starts one size above the smallest, so that the first minute is not spent finding out by ear. */
    public static BufferChoice automatic(int smallest) {
        return new BufferChoice(smallest, 2 * smallest, Math.max(2 * smallest, LARGEST_AUTOMATIC));
    }

    /** Grows past this size only if dropouts are frequent. */
    public BufferChoice reluctantAbove(int size) {
        playable = size;
        return this;
    }

    /** Starts at a size that was settled on before, and is slow to doubt it. */
    public void resumeAt(int size) {
        frames = Math.max(smallest, Math.min(largest, Integer.highestOneBit(size)));
        probationNanos = RESUMED_PROBATION_NANOS;
    }

    public int frames() {
        return frames;
    }

    /** Keeps an automatic buffer from sizes that are known not to work. Returns whether it had to change. */
    public boolean avoidBelow(int least) {
        int before = frames;
        if (smallest < Math.min(least, largest)) {
            smallest = Math.min(least, largest);
            frames = Math.max(frames, Math.min(2 * smallest, largest));
        }
        return frames != before;
    }

    /** The same, for a size that is known to be enough: Auto starts there and not above it. */
    public void keepAtLeast(int least) {
        smallest = Math.max(smallest, Math.min(least, largest));
        frames = Math.max(frames, smallest);
    }

    public void onDropout(long now, long gapNanos) {
        calmSince = now;
        if (gapNanos > LONGEST_CURABLE_NANOS) {
            return;
        }
        // Late cycles come in bursts, and a burst is one accident.
        boolean reluctant = frames >= playable;
        if (reluctant && recentDropouts > 0 && now - lastDropout < LONGEST_CURABLE_NANOS) {
            return;
        }
        if (recentDropouts == 0 || now - firstDropout >= DROPOUT_MEMORY_NANOS) {
            recentDropouts = 0;
            firstDropout = now;
        }
        recentDropouts++;
        lastDropout = now;
        if (recentDropouts >= (reluctant ? DROPOUTS_TO_GROW_RELUCTANTLY : DROPOUTS_TO_GROW)) {
            recentDropouts = 0;
            frames = Math.min(largest, 2 * frames);
            probationNanos = Math.min(LONGEST_PROBATION_NANOS, 4 * probationNanos);
        }
    }

    /** The lines are new, or a pass was so close that half the buffer would not have done. */
    public void restartProbation(long now) {
        calmSince = now;
    }

    /** Halves a buffer that has long been more than enough. Each size that has failed lengthens the wait. */
    public boolean shrinkIfCalm(long now) {
        if (frames == smallest || now - calmSince < probationNanos) {
            return false;
        }
        frames = Math.max(smallest, frames / 2);
        calmSince = now;
        return true;
    }

    /** Whether a block is so quiet that a change of buffer would not be heard. */
    public static boolean isQuiet(float[] left, float[] right, int frames) {
        for (int i = 0; i < frames; i++) {
            if (Math.abs(left[i]) + Math.abs(right[i]) > QUIET_PEAK) {
                return false;
            }
        }
        return true;
    }
}
