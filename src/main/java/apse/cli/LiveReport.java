package apse.cli;

import apse.app.Session;
import apse.app.play.Transport;
import apse.app.slot.Playing;
import apse.app.slot.Prepared;
import apse.app.slot.Slot;
import apse.audiofile.AudioLocation;
import apse.device.DeviceStatus;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;

/** What {@code live} prints about the stream: each fact once, and again only when it has changed. */
final class LiveReport {
    private final CommandSpec command;
    private final Session session;
    private String message = "";
    private String playing = "";

    LiveReport(CommandSpec command, Session session) {
        this.command = command;
        this.session = session;
    }

    void show(DeviceStatus status) {
        if (!status.message().isEmpty() && !status.message().equals(message)) {
            Terminal.show(command, status.message());
        }
        message = status.message();
        String now = status.state() == DeviceStatus.State.RUNNING ? describe(status) : "";
        if (!now.isEmpty() && !now.equals(playing)) {
            Terminal.print(command, now);
        }
        playing = now;
    }

    /** Says, once for each file and reason, when a control that has been turned cannot act on the response. */
    void followInactiveControls(Slot slot) {
        Set<String> said = ConcurrentHashMap.newKeySet();
        Runnable say = () -> slot.prepared()
                .get()
                .map(Prepared::patch)
                .ifPresent(patch -> slot.room().get().stream()
                        .flatMap(room -> patch.recipe().shape().whyInactive(room).stream())
                        .map(why -> patch.impulse().name() + ": " + why)
                        .filter(said::add)
                        .forEach(session.notices()::warning));
        Supplier<Optional<AudioLocation>> file =
                () -> slot.prepared().get().map(ready -> ready.patch().impulse());
        AtomicReference<Optional<AudioLocation>> last = new AtomicReference<>(file.get());
        slot.room().watch(say);
        slot.playing().watch(() -> {
            // The facts of a new file come a moment later.
            if (file.get().equals(last.getAndSet(file.get()))) {
                say.run();
            }
        });
        say.run();
    }

    void showDropouts() {
        Terminal.print(command, "Dropouts: " + session.transport().dropouts());
    }

    private String describe(DeviceStatus status) {
        Transport transport = session.transport();
        double late =
                session.panel().slot().playing().get().map(Playing::latency).orElse(0.0);
        return String.format(
                Locale.ROOT,
                "Playing %s at %d Hz, buffer %d frames, round trip %.1f ms (%s)%s",
                session.panel().slot().patch().get().impulse().name(),
                status.rate(),
                status.bufferFrames(),
                1000.0 * transport.roundTripFrames() / status.rate(),
                transport.measuredRoundTrip().isPresent() ? "measured" : "estimate",
                late == 0 ? "" : String.format(Locale.ROOT, "; the wet sound comes %.1f ms later", 1000 * late));
    }
}
