package apse.device.wasapi;

import java.util.function.LongSupplier;

/**
 * Compares the frames that a device has moved with the time that has passed. Windows does not say when an output has
 * run dry, and events that come while the thread is late count as one. Either leaves the frames a period behind.
 */
final class DeviceClock {
    /** Twice the drift that two clocks can be expected to have. */
    private static final int NANOS_PER_DRIFT = 500;

    private final LongSupplier clock;
    private final double nanosPerFrame;
    private final long mostLate;
    private boolean running;
    /** When the last of the frames was moved, by the earliest that they have been seen. */
    private long due;

    DeviceClock(LongSupplier clock, int rate, int period) {
        this.clock = clock;
        nanosPerFrame = 1e9 / rate;
        // A little less than a period, as the earliest sight of an event is itself a little late.
        mostLate = (long) (0.95 * period * nanosPerFrame);
    }

    /** The device has moved these frames since the last call. Returns whether it should have moved a period more. */
    boolean isBehindAfter(int frames) {
        long now = clock.getAsLong();
        long span = (long) (frames * nanosPerFrame);
        due += span + span / NANOS_PER_DRIFT;
        if (!running || now - due < 0) {
            running |= frames > 0;
            due = now;
        }
        return now - due >= mostLate;
    }

    /** What was missed has been counted. */
    void catchUp() {
        due = clock.getAsLong();
    }
}
