package apse.device.stream;

/** Notices an effect that takes longer than its sound lasts. The audio thread adds, and one other thread looks. */
final class LoadWatch {
    /** A stall of the whole computer spoils one or two looks. This many are the effect's own doing. */
    private static final int LOOKS_TO_TELL = 4;

    private static final int LOOKS_TO_FORGET = 10;

    private final double nanosPerFrame;
    /** The time spent, less the time that the sound lasted. */
    private volatile long excessNanos;

    private long seenExcess;
    private int heavyLooks;
    private int lightLooks;
    private boolean overloaded;

    LoadWatch(int rate) {
        nanosPerFrame = 1e9 / rate;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
    void add(int frames, long spentNanos) {
        excessNanos += spentNanos - (long) (frames * nanosPerFrame);
    }

    /** To be called ten times a second. */
    void look() {
        long change = excessNanos - seenExcess;
        seenExcess += change;
        if (change > 0) {
            lightLooks = 0;
            overloaded |= ++heavyLooks >= LOOKS_TO_TELL;
        } else if (change < 0) {
            heavyLooks = 0;
            overloaded &= ++lightLooks < LOOKS_TO_FORGET;
        }
    }

    boolean isOverloaded() {
        return overloaded;
    }

    /** Whether the latest sound was too much, which may yet be a passing stall. */
    boolean isBehind() {
        return heavyLooks > 0;
    }
}
