package apse.device.stream;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/**
 * The streams that may hold a libjack client, directly or behind ALSA's default device. When its server has gone,
 * libjack frees all such clients as soon as another is opened, and closing them then crashes the process. Listing
 * devices opens one, so it has to wait until each stream is either seen to run or closed.
 */
public final class JackClients {
    /** Longer than libjack's own timeouts. A stream that is still stuck by then is stuck for another reason. */
    private static final int PATIENCE_MILLIS = 10_000;

    private static final int LOOK_MILLIS = 5;
    private static final Map<Stream, LongSupplier> OPEN = new ConcurrentHashMap<>();

    private JackClients() {}

    public static void add(Stream stream, LongSupplier progress) {
        OPEN.put(stream, progress);
    }

    public static void remove(Stream stream) {
        OPEN.remove(stream);
    }

    public static void awaitSafeToOpen() {
        OPEN.forEach((stream, progress) -> {
            long seen = progress.getAsLong();
            for (int waited = 0; OPEN.containsKey(stream) && progress.getAsLong() == seen; waited += LOOK_MILLIS) {
                if (waited >= PATIENCE_MILLIS) {
                    remove(stream);
                }
                Threads.sleep(LOOK_MILLIS);
            }
        });
    }
}
