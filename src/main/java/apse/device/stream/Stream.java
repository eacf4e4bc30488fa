package apse.device.stream;

/** Running sound, as the supervisor thread sees it. No method touches a line that the audio thread uses. */
public interface Stream extends AutoCloseable {
    /** Throws if the sound has stopped. To be called ten times a second. */
    void check() throws DeviceException;

    /** Whether the devices are well, but the stream has to be opened again to follow a change. */
    boolean needsReopening();

    /** Whether opening it again would be worth the gap, if nothing is being captured or recorded. */
    default boolean prefersReopening() {
        return false;
    }

    int bufferFrames();

    int roundTripFrames();

    /** What the user should know about how the request was met, or nothing. */
    String notice();

    /** Returns in bounded time, even if the driver hangs. */
    @Override
    void close();
}
