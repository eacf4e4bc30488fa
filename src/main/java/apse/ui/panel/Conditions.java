package apse.ui.panel;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.slot.Playing;
import apse.app.state.Notice;
import apse.device.Backend;
import apse.device.DeviceStatus;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What is worth saying for as long as it lasts. Unlike a notice, it cannot be dismissed. */
final class Conditions {
    /** A shorter wait for the wet sound is felt as latency, and needs no word. */
    private static final double NOTABLE_WAIT_SECONDS = 0.25;

    /** The id stays the same while the text changes. */
    record Condition(String id, Notice.Severity severity, String text) {}

    private final Workspace workspace;
    private final Session session;

    Conditions(Workspace workspace) {
        this.workspace = workspace;
        session = workspace.session();
    }

    /** The weightiest last. */
    List<Condition> now() {
        Optional<Playing> playing = session.panel()
                .slot()
                .playing()
                .get()
                .filter(any -> !session.comparison().isBlind());
        return Stream.of(
                        new Condition(
                                "cut-banner",
                                Notice.Severity.WARNING,
                                playing.flatMap(Playing::warning).orElse("")),
                        new Condition("waiting-banner", Notice.Severity.NEWS, waiting(playing)),
                        new Condition("learning-banner", Notice.Severity.NEWS, learning()),
                        device())
                .filter(condition -> !condition.text().isEmpty())
                .toList();
    }

    private String waiting(Optional<Playing> playing) {
        double wait =
                playing.filter(slow -> slow.latency() > NOTABLE_WAIT_SECONDS).isPresent()
                        ? session.secondsUntilWet()
                        : 0;
        return wait > 0 ? "Wet sound is on its way: " + (int) Math.ceil(wait) + " s to go." : "";
    }

    private String learning() {
        return session.midi()
                .learning()
                .get()
                .map(session.midiPorts()::promptFor)
                .orElse("");
    }

    private Condition device() {
        DeviceStatus status = session.transport().status().get();
        boolean noCard = status.state() == DeviceStatus.State.CLOSED
                && workspace.devices().hasNoOutput();
        return new Condition(
                "device-banner",
                status.state() == DeviceStatus.State.FAILED ? Notice.Severity.PROBLEM : Notice.Severity.WARNING,
                noCard ? noOutputText() : status.message());
    }

    private String noOutputText() {
        return session.transport().setup().get().devices().backend() == Backend.JACK
                ? "No JACK server is running. Start one, or choose Java Sound in the settings."
                : "No sound card was found, so nothing can be heard. Connect one; meanwhile you can look at impulse responses.";
    }
}
