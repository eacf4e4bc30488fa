package apse.device.pacing;

/**
 * How a pair of lines moves sound, from which the round trip follows.
 *
 * @param inputStep the frames that the input delivers at a time
 * @param outputStep the frames that the output takes at a time
 */
public record Geometry(int rate, int inputStep, int outputStep, Rings rings, Clocks clocks) {
    /** Anything finer is below the noise of measuring a fill by polling. */
    private static final int FINEST_GRAIN = 16;

    /** Frames by which polls come sooner than a buffer, so that they never lock to the device's cycle. */
    private static final int POLL_LEAD = 11;

    private static final long LONGEST_POLL_NANOS = 5_000_000;

    /** How the lines' own buffers are sized. */
    public enum Rings {
        /** Far larger than the round trip, so a stall loses no input and the buffer can change while playing. */
        ROOMY,
        /** Two periods of one buffer each, because the device's step grows with its ring. */
        TIGHT
    }

    public enum Clocks {
        /** One device serves both directions, so drift is unlikely. */
        SHARED,
        SEPARATE
    }

    /** How far the frames in flight swing about their mean, only because the lines move in steps. */
    public int swing() {
        return (inputStep + outputStep) / 2;
    }

    public int largerStep() {
        return Math.max(inputStep, outputStep);
    }

    /** The mean frames in flight: what the steps take at their worst phase, and two buffers to be late in. */
    public int roundTrip(int buffer) {
        return swing() + 2 * buffer;
    }

    /** Whether both lines seem to follow one sound server's cycle, which moves first one and then the other. */
    boolean isOneCycle(int buffer) {
        return clocks == Clocks.SHARED && rings == Rings.ROOMY && inputStep == outputStep && inputStep <= buffer;
    }

    /** Corrections are multiples of this. One device slips only by whole steps, so its round trip returns exactly. */
    int grain(int buffer) {
        int step = Math.min(inputStep, outputStep);
        return clocks == Clocks.SHARED ? Math.max(FINEST_GRAIN, Math.min(step, buffer)) : FINEST_GRAIN;
    }

    /**
     * Waking costs more than the effect does, so it is done about once a buffer. A tight ring has only one period to
     * spare, and is polled more often.
     */
    long pollNanos(int buffer) {
        return Math.min(LONGEST_POLL_NANOS, nanos(rings == Rings.TIGHT ? buffer / 4 : buffer - POLL_LEAD));
    }

    /** At least {@code millis}, and long enough for the steps to average out. */
    long windowNanos(int millis) {
        return Math.max(millis * 1_000_000L, nanos(8 * largerStep()));
    }

    long nanos(int frames) {
        return frames * 1_000_000_000L / rate;
    }
}
