package apse.device.asio;

import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import apse.log.Log;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The drivers of this process. Each is loaded once at most, whether it is examined, played or shows its panel. */
final class Drivers {
    private static final Map<InstalledDriver, DriverThread> LOADED = new HashMap<>();
    private static final Map<InstalledDriver, Channels> KNOWN = new ConcurrentHashMap<>();
    private static final Map<InstalledDriver, String> PROBLEMS = new ConcurrentHashMap<>();
    private static @Nullable CrashMarks marks;

    /** What a driver has. */
    record Channels(List<Asio.Channel> inputs, List<Asio.Channel> outputs) {}

    private Drivers() {}

    /** The marks lie beside the log. */
    static synchronized CrashMarks marks() {
        if (marks == null) {
            Path folder = Log.path().map(Path::getParent).orElse(Path.of(System.getProperty("java.io.tmpdir"), "apse"));
            marks = new CrashMarks(folder);
            Runtime.getRuntime().addShutdownHook(new Thread(marks::unloadedAll));
        }
        return marks;
    }

    /** Loads the driver unless it is loaded. It stays so for a few seconds, or for as long as it plays. */
    static DriverThread load(InstalledDriver driver) throws DeviceException {
        DriverThread old;
        synchronized (LOADED) {
            old = LOADED.get(driver);
        }
        if (old != null && !old.keep()) {
            old.awaitEnd();
        }
        synchronized (LOADED) {
            DriverThread thread = LOADED.get(driver);
            if (thread == null || thread.hasEnded()) {
                thread = new DriverThread(driver, marks());
                LOADED.put(driver, thread);
            }
            return thread;
        }
    }

    /** Two drivers may want the same interface. */
    static void unloadAllBut(InstalledDriver driver) {
        for (DriverThread other : loaded()) {
            if (!other.installed().equals(driver) && !other.isPlaying()) {
                other.unloadAndWait();
            }
        }
    }

    private static List<DriverThread> loaded() {
        synchronized (LOADED) {
            return List.copyOf(LOADED.values());
        }
    }

    static Channels readChannels(DriverThread thread) throws DeviceException {
        Channels channels =
                thread.call(asio -> new Channels(asio.channels(Direction.INPUT), asio.channels(Direction.OUTPUT)));
        KNOWN.put(thread.installed(), channels);
        PROBLEMS.remove(thread.installed());
        return channels;
    }

    static Optional<InstalledDriver> playing() {
        return loaded().stream()
                .filter(DriverThread::isPlaying)
                .map(DriverThread::installed)
                .findFirst();
    }

    /** Known once the driver has been opened. */
    static Optional<Channels> channels(InstalledDriver driver) {
        return Optional.ofNullable(KNOWN.get(driver));
    }

    static void noteProblem(InstalledDriver driver, String reason) {
        PROBLEMS.put(driver, reason);
    }

    /** Why the driver could not be opened when that was last tried. */
    static Optional<String> problem(InstalledDriver driver) {
        return Optional.ofNullable(PROBLEMS.get(driver));
    }
}
