package apse.device.jack;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jaudiolibs.jnajack.Jack;
import org.jaudiolibs.jnajack.JackException;

/** Loads the JACK library once, and keeps it off the terminal: failures reach the user as a status. */
final class JackLoader {
    /** Held, as a logger that is collected forgets its level. */
    private static final Logger LOG = Logger.getLogger("org.jaudiolibs.jnajack");

    private static final Optional<Jack> JACK = load();

    private JackLoader() {}

    static Optional<Jack> jack() {
        return JACK;
    }

    private static Optional<Jack> load() {
        LOG.setLevel(Level.OFF);
        try {
            Jack jack = Jack.getInstance();
            silenceLibrary();
            return Optional.of(jack);
        } catch (JackException | LinkageError e) {
            return Optional.empty();
        }
    }

    /** The handler is a harmless function of JACK's own: a Java one would pull its real-time threads into the JVM. */
    private static void silenceLibrary() {
        try {
            String name = !Platform.isWindows() ? "jack" : Platform.is64Bit() ? "libjack64" : "libjack";
            NativeLibrary library = NativeLibrary.getInstance(name);
            Object[] ignoreMessage = {library.getFunction("jack_get_version_string")};
            library.getFunction("jack_set_error_function").invokeVoid(ignoreMessage);
            library.getFunction("jack_set_info_function").invokeVoid(ignoreMessage);
        } catch (UnsatisfiedLinkError e) {
            // A library without these calls still plays.
        }
    }
}
