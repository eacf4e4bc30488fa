package apse.device.stream;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import org.jspecify.annotations.Nullable;

/** libjack prints several lines each time it misses its server, also when it is reached through ALSA. */
public final class JackMessages {
    private static boolean tried;

    /** Held, as JNA unloads a library that is collected. */
    private static @Nullable NativeLibrary silenced;

    private JackMessages() {}

    /** The handler is a harmless function of JACK's own: a Java one would pull its real-time threads into the JVM. */
    public static synchronized void silence() {
        if (tried) {
            return;
        }
        tried = true;
        try {
            NativeLibrary library = NativeLibrary.getInstance(libraryName());
            Object[] ignoreMessage = {library.getFunction("jack_get_version_string")};
            library.getFunction("jack_set_error_function").invokeVoid(ignoreMessage);
            library.getFunction("jack_set_info_function").invokeVoid(ignoreMessage);
            silenced = library;
        } catch (LinkageError e) {
            // No library, no messages.
        }
    }

    /** What the library calls itself, or nothing if there is none. */
    public static synchronized String version() {
        silence();
        return silenced == null
                ? ""
                : silenced.getFunction("jack_get_version_string").invokeString(new Object[0], false);
    }

    public static String libraryName() {
        if (Platform.isWindows()) {
            return Platform.is64Bit() ? "libjack64" : "libjack";
        }
        return Platform.isLinux() ? "libjack.so.0" : "jack";
    }
}
