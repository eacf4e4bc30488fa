package apse.device.pacing;

/** One direction of a device, counted in frames, with Java Sound's manners: it is polled and reports no error. */
public interface Line {
    /** The most frames that one transfer takes. */
    int BLOCK = 512;

    int capacity();

    /** The frames that can be read or written without waiting. A line in trouble may say 0 or its whole capacity. */
    int available();

    /** Reads into the arrays or writes from them. Waits if asked for more than is there; moves less on an error. */
    int transfer(float[] left, float[] right, int frames);

    void flush();

    /** Whether the device is known to have lost or made up frames since this was last asked. */
    default boolean takeGap() {
        return false;
    }
}
