package apse.device.jack;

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
            return Optional.of(Jack.getInstance());
        } catch (JackException | LinkageError e) {
            return Optional.empty();
        }
    }
}
