package apse.device.javasound;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.Optional;

/**
 * The JDK lists its devices again only when their number changes, so a card that was once busy, or was swapped for
 * another, stays unusable until its private list is emptied.
 */
final class MixerCache {
    private static final String CONSEQUENCE =
            "A sound card that was busy or swapped may stay unusable until Apse is restarted, because ";

    private MixerCache() {}

    static void empty() {
        reach(true);
    }

    /** Why the list cannot be emptied, if it cannot. */
    static Optional<String> problem() {
        return reach(false);
    }

    private static Optional<String> reach(boolean empty) {
        try {
            Class<?> provider = Class.forName("com.sun.media.sound.DirectAudioDeviceProvider");
            Field infos = provider.getDeclaredField("infos");
            infos.setAccessible(true);
            if (empty) {
                synchronized (provider) {
                    infos.set(null, Array.newInstance(infos.getType().getComponentType(), 0));
                }
            }
            return Optional.empty();
        } catch (InaccessibleObjectException closed) {
            return Optional.of(CONSEQUENCE + "Java was started without "
                    + "--add-opens=java.desktop/com.sun.media.sound=ALL-UNNAMED. Start Apse with its launcher.");
        } catch (ReflectiveOperationException | RuntimeException moved) {
            return Optional.of(CONSEQUENCE + "this Java keeps its list of devices elsewhere (" + moved
                    + "). Use the Java that comes with Apse's packages.");
        }
    }
}
