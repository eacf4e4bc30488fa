package apse.app.play;

import apse.app.state.Notices;
import apse.app.state.Worker;
import apse.device.DeviceRequest;
import apse.log.Log;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Warns when another copy of Apse is live on the same output, where the two add up. Each copy keeps a small file while
 * it is live, named after its process, that says where it plays.
 */
public final class OtherCopies implements AutoCloseable {
    /** The variables that lead to another sound server, and so to another card of the same name. */
    private static final List<String> SERVER_VARIABLES = List.of("JACK_DEFAULT_SERVER", "PIPEWIRE_REMOTE");

    /** The device is empty for the default one. */
    private record Outlet(String server, String device, int firstChannel, int channels) {
        static Outlet of(DeviceRequest devices) {
            return new Outlet(
                    SERVER_VARIABLES.stream()
                            .map(name -> Objects.requireNonNullElse(System.getenv(name), ""))
                            .collect(Collectors.joining(" ")),
                    Objects.requireNonNullElse(devices.output(), "").toLowerCase(Locale.ROOT),
                    devices.outputChannels().first(),
                    devices.outputChannels().count());
        }

        /** A device may be given by a part of its name, and the default one may be any. */
        boolean mayMeet(Outlet other) {
            return server.equals(other.server)
                    && (device.contains(other.device) || other.device.contains(device))
                    && firstChannel < other.firstChannel + other.channels
                    && other.firstChannel < firstChannel + channels;
        }
    }

    private final Path folder;
    private final Path own;
    private final Transport transport;
    private final Sources sources;
    private final Notices notices;
    private final Worker worker;
    private @Nullable Outlet announced;

    public OtherCopies(Path folder, Transport transport, Sources sources, Notices notices) {
        this.folder = folder;
        this.transport = transport;
        this.sources = sources;
        this.notices = notices;
        own = folder.resolve(ProcessHandle.current().pid() + "-" + System.identityHashCode(this));
        worker = new Worker("other-copies", notices);
        List.of(transport.status(), transport.setup(), sources.feed())
                .forEach(value -> value.watch(() -> worker.runNewest(this::follow)));
    }

    private void follow() {
        Outlet now = sources.feed().get() == Feed.INPUT && transport.isRunning()
                ? Outlet.of(transport.setup().get().devices())
                : null;
        if (Objects.equals(now, announced)) {
            return;
        }
        announced = now;
        try {
            Files.deleteIfExists(own);
            if (now != null) {
                // Before it looks, so that of two that start together at least one sees the other.
                announce(now);
                warnOfOthers(now);
            }
        } catch (IOException | UncheckedIOException failure) {
            Log.warning("Other copies of Apse cannot be looked for: " + failure);
        }
    }

    private void announce(Outlet outlet) throws IOException {
        Files.createDirectories(folder);
        Files.write(
                own,
                List.of(
                        commandOf(ProcessHandle.current()),
                        outlet.server(),
                        outlet.device(),
                        String.valueOf(outlet.firstChannel()),
                        String.valueOf(outlet.channels())));
    }

    private void warnOfOthers(Outlet outlet) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(other -> !other.equals(own)).toList()) {
                if (outletOf(file).filter(outlet::mayMeet).isPresent()) {
                    notices.warning("Another copy of Apse is already live on this output. The two add up, by as much"
                            + " as 6 dB, so close one of them.");
                    return;
                }
            }
        }
    }

    /** Empty if that copy has gone. One that crashed has left its file, which is then cleared away. */
    private static Optional<Outlet> outletOf(Path file) {
        try {
            Optional<ProcessHandle> process = ProcessHandle.of(
                    Long.parseLong(String.valueOf(file.getFileName()).replaceFirst("-.*", "")));
            if (process.isEmpty()) {
                Files.delete(file);
                return Optional.empty();
            }
            List<String> lines = Files.readAllLines(file);
            // After a restart of the computer, another program may have the same number.
            return lines.size() == 5 && lines.get(0).equals(commandOf(process.get()))
                    ? Optional.of(new Outlet(
                            lines.get(1), lines.get(2), Integer.parseInt(lines.get(3)), Integer.parseInt(lines.get(4))))
                    : Optional.empty();
        } catch (IOException | NumberFormatException goneOrNotOurs) {
            return Optional.empty();
        }
    }

    private static String commandOf(ProcessHandle process) {
        return process.info().command().orElse("");
    }

    @Override
    public void close() {
        worker.close();
        own.toFile().delete();
    }
}
