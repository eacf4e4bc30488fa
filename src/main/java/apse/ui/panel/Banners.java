package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;

import apse.app.Session;
import apse.app.Workspace;
import apse.app.slot.Playing;
import apse.app.state.Notice;
import apse.device.Backend;
import apse.device.DeviceStatus;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Duration;

/** Problems and news, in place and never modal. A condition shows while it lasts; a notice can be dismissed. */
public final class Banners extends VBox {
    private static final int REFRESH_MILLIS = 250;

    /** A shorter wait for the wet sound is felt as latency, and needs no word. */
    private static final double NOTABLE_WAIT_SECONDS = 0.25;

    private static final Map<Notice.Severity, Integer> SECONDS_SHOWN =
            Map.of(Notice.Severity.NEWS, 8, Notice.Severity.WARNING, 20);

    private final Workspace workspace;
    private final Session session;
    private final FileDialogs dialogs;
    private final Label device = condition("device-banner");
    private final Label cut = condition("cut-banner");
    private final Label waiting = condition("waiting-banner");
    private final Label learning = condition("learning-banner");
    private final Map<Notice, Node> notices = new HashMap<>();

    public Banners(Workspace workspace, FileDialogs dialogs) {
        this.workspace = workspace;
        this.dialogs = dialogs;
        session = workspace.session();
        getStyleClass().add("banners");
        Fx.watch(this::renderNotices, session.notices().shown());
        Fx.watch(
                this::renderConditions,
                workspace.devices().listing(),
                session.midi().learning(),
                session.comparison().blind());
        Fx.watchSlot(this::renderConditions, session);
        Fx.poll(this::renderConditions, REFRESH_MILLIS, session.transport());
    }

    private Label condition(String id) {
        Label banner = named(prose("", "banner"), id);
        banner.setMaxWidth(Double.MAX_VALUE);
        getChildren().add(banner);
        return banner;
    }

    private void renderConditions() {
        DeviceStatus status = session.transport().status().get();
        boolean failed = status.state() == DeviceStatus.State.FAILED;
        boolean noCard = status.state() == DeviceStatus.State.CLOSED
                && workspace.devices().hasNoOutput();
        say(
                device,
                failed ? Notice.Severity.PROBLEM : Notice.Severity.WARNING,
                noCard ? noOutputText() : status.message());

        Optional<Playing> playing = session.panel()
                .slot()
                .playing()
                .get()
                .filter(any -> !session.comparison().isBlind());
        say(cut, Notice.Severity.WARNING, playing.flatMap(Playing::warning).orElse(""));
        double wait =
                playing.filter(slow -> slow.latency() > NOTABLE_WAIT_SECONDS).isPresent()
                        ? session.secondsUntilWet()
                        : 0;
        say(
                waiting,
                Notice.Severity.NEWS,
                wait > 0 ? "Wet sound is on its way: " + (int) Math.ceil(wait) + " s to go." : "");
        say(
                learning,
                Notice.Severity.NEWS,
                session.midi()
                        .learning()
                        .get()
                        .map(control -> "Move a MIDI controller to bind it to " + control.title() + ". Esc cancels.")
                        .orElse(""));
    }

    private String noOutputText() {
        return session.transport().setup().get().devices().backend() == Backend.JACK
                ? "No JACK server is running. Start one, or choose Java Sound in the settings."
                : "No sound card was found, so nothing can be heard. Connect one; meanwhile you can look at impulse responses.";
    }

    private static void say(Label banner, Notice.Severity severity, String text) {
        banner.setText(text);
        mark(banner, severity);
        show(banner, !text.isEmpty());
    }

    private void renderNotices() {
        List<Notice> current = session.notices().shown().get();
        notices.entrySet()
                .removeIf(entry ->
                        !current.contains(entry.getKey()) && getChildren().remove(entry.getValue()));
        for (Notice notice : current) {
            if (!notices.containsKey(notice)) {
                Node banner = banner(notice);
                notices.put(notice, banner);
                getChildren().add(banner);
            }
        }
    }

    private Node banner(Notice notice) {
        Runnable dismiss = () -> session.notices().dismiss(notice);
        HBox banner = styled(row(prose(notice.text(), "notice-text"), spacer()), "banner");
        mark(banner, notice.severity());
        if (notice.offer() instanceof Notice.LocateImpulse missing) {
            banner.getChildren()
                    .add(button(
                            "Locate…",
                            "Point to where the file is now",
                            () -> dialogs.open("Where is "
                                            + missing.patch().impulse().file().getFileName() + "?")
                                    .ifPresent(found -> {
                                        dismiss.run();
                                        workspace.locate(missing, found);
                                    })));
        } else if (notice.offer() instanceof Notice.LoopInstead offer) {
            banner.getChildren().add(button("Loop it as the source", "Play this file through the effect", () -> {
                dismiss.run();
                workspace.loopInstead(offer);
            }));
        } else if (session.notices().isFault(notice)) {
            banner.getChildren().add(ReportButton.of(workspace));
        } else if (SECONDS_SHOWN.containsKey(notice.severity())) {
            PauseTransition timeout = new PauseTransition(Duration.seconds(SECONDS_SHOWN.get(notice.severity())));
            timeout.setOnFinished(event -> dismiss.run());
            timeout.play();
        }
        banner.getChildren().add(iconButton(Icon.CLOSE, "Dismiss", dismiss));
        return banner;
    }
}
