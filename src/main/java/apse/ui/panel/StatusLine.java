package apse.ui.panel;

import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.play.Transport;
import apse.app.slot.Playing;
import apse.audiofile.AudioLocation;
import apse.device.DeviceRequest;
import apse.device.DeviceStatus;
import apse.ui.kit.Formats;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import apse.ui.kit.Widgets;
import apse.ui.midi.MidiLamp;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** The status bar: what the sound card is doing, what decides the delay, and the round trip, load and dropouts. */
public final class StatusLine extends HBox {
    private static final int REFRESH_MILLIS = 1000;

    /** A reverb that is later than this is heard as late. */
    private static final double LATE_SECONDS = 0.005;

    private final Session session;
    private final Label state = named(label("", "state"), "state");
    private final Label roundTrip = named(unshrinkable(label("")), "round-trip");
    private final Label load = named(unshrinkable(label("")), "load");
    private final Label dropouts = named(unshrinkable(label("")), "dropouts");
    private @Nullable DeviceRequest counted;
    private long earlierDropouts;

    /** With the buffer, the engine and the offer of a faster sound system beside the round trip. */
    public StatusLine(Workspace workspace, Runnable toggleShortcuts) {
        this(workspace.session(), toggleShortcuts);
        Node buffer = explained(
                new DevicePickers(workspace).buffer(),
                "A smaller buffer is quicker, and a larger one is safer from dropouts. Auto finds the smallest that is clean.");
        Node engine = new EngineMenu(session);
        Node offer = FasterOffer.of(workspace);
        HBox timing = new HBox(label("Buffer"), styled(buffer, "quiet"), label("Engine"), engine, offer);
        getChildren().add(getChildren().indexOf(roundTrip), unshrinkable(oneStop(styled(timing, "timing"))));
        Fx.watch(
                () -> mark(this, "offering", workspace.devices().faster().get().isPresent()),
                workspace.devices().faster());
        // In a blind test another engine would end the test.
        Fx.watch(
                () -> engine.setDisable(session.comparison().isBlind()),
                session.comparison().blind());
    }

    public StatusLine(Session session, Runnable toggleShortcuts) {
        this.session = session;
        state.setGraphic(Icon.DOT.node());
        explained(
                roundTrip,
                "How late the reverb is, from the input socket to the output socket and with the engine's delay. Measure it in the settings.");
        explained(load, "The share of the available time that the effect takes");
        explained(
                dropouts,
                "Gaps in the sound since the devices or the buffer were last changed. A larger buffer prevents them.");
        getStyleClass().addAll("row", "status-line");
        getChildren()
                .addAll(
                        state,
                        spacer(),
                        roundTrip,
                        load,
                        dropouts,
                        new MidiLamp(session.midi()),
                        named(
                                Widgets.noStop(iconButton(Icon.KEYBOARD, "List the keys (F1)", toggleShortcuts)),
                                "shortcuts"));
        Fx.watchSlot(this::render, session);
        Fx.poll(this, this::render, REFRESH_MILLIS, session.transport());
        Fx.watch(this::render, session.sources().feed(), session.comparison().blind());
    }

    private void render() {
        Transport transport = session.transport();
        DeviceStatus status = transport.status().get();
        boolean running = status.state() == DeviceStatus.State.RUNNING;
        state.setText(describe(status));
        mark(state, "running", running);
        mark(state, "problem", status.state() == DeviceStatus.State.FAILED);
        // In a blind test the engine's share would give X away.
        double engine = session.comparison().isBlind()
                ? 0
                : session.panel().slot().playing().get().map(Playing::latency).orElse(0.0);
        String trip = running
                ? Formats.time((double) transport.roundTripFrames() / status.rate() + engine)
                        + (transport.measuredRoundTrip().isPresent() ? " (measured)" : " (estimate)")
                : "–";
        roundTrip.setText("Round trip " + trip);
        mark(roundTrip, "warning", running && engine > LATE_SECONDS);
        boolean showsLoad = running && !session.comparison().isBlind();
        load.setText("DSP "
                + (showsLoad ? Formats.percent(session.rack().meters().total().share()) : "–"));
        DeviceRequest devices = transport.setup().get().devices();
        if (!devices.equals(counted)) {
            counted = devices;
            earlierDropouts = transport.dropouts();
        }
        long count = transport.dropouts() - earlierDropouts;
        dropouts.setText("Dropouts " + count);
        mark(dropouts, "warning", count > 0);
    }

    private String describe(DeviceStatus status) {
        return switch (status.state()) {
            case CLOSED -> "Silent. Press Go live, or try the demo synth.";
            case OPENING -> "Opening the sound card…";
            case FAILED -> "No sound. Apse keeps trying.";
            case RUNNING -> describeFeed() + " at " + Formats.rate(status.rate());
        };
    }

    private String describeFeed() {
        return switch (session.sources().feed().get()) {
            case OFF -> "No source; the sound card is open";
            case INPUT -> session.transport().setup().get().directMonitoring() ? "Live with direct monitoring" : "Live";
            case DEMO -> "Playing the demo synth";
            case LOOP ->
                "Looping "
                        + session.sources()
                                .loopFile()
                                .get()
                                .map(AudioLocation::name)
                                .orElse("");
        };
    }
}
