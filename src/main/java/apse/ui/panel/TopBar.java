package apse.ui.panel;

import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Workspace;
import apse.app.play.Feed;
import apse.app.play.Sources;
import apse.app.state.Control;
import apse.app.state.Watched;
import apse.audiofile.AudioLocation;
import apse.device.DeviceStatus;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import apse.ui.kit.MidiMenu;
import apse.ui.kit.Widgets;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;

/** Where the sound comes from and goes to, and the switch that starts it. */
public final class TopBar extends HBox {
    public TopBar(Workspace workspace, FileDialogs dialogs, Runnable toggleSettings) {
        this(workspace, dialogs, toggleSettings, new Region());
    }

    /** {@code keys} is the switch that lets the computer's keys play the demo synth. */
    public TopBar(Workspace workspace, FileDialogs dialogs, Runnable toggleSettings, Node keys) {
        Sources sources = workspace.session().sources();
        Watched<DeviceStatus> status = workspace.session().transport().status();
        DevicePickers pickers = new DevicePickers(workspace);
        Runnable chooseLoop = () -> dialogs.open("Choose a dry recording to loop")
                .map(AudioLocation::of)
                .ifPresent(workspace::loop);

        Label brand = unshrinkable(label("Apse", "brand"));
        brand.setGraphic(Icon.ARCH.node());
        ToggleButton demo = toggle(
                "Demo synth",
                "No instrument? Play a built-in phrase through the effect (D)",
                () -> sources.toggle(Feed.DEMO));
        demo.setGraphic(Icon.KEYS.node());
        ToggleButton loop = toggle("Loop a file", "", () -> {
            if (sources.loopFile().get().isPresent()) {
                sources.toggle(Feed.LOOP);
            } else {
                chooseLoop.run();
            }
        });
        loop.setGraphic(Icon.LOOP.node());
        Button otherLoop = iconButton(Icon.FOLDER, "Choose another file to loop", chooseLoop);
        ToggleButton live = named(
                toggle(
                        "",
                        "Play the input through the effect (L). With a microphone, wear headphones.",
                        () -> sources.toggle(Feed.INPUT)),
                "go-live");
        live.setGraphic(Icon.DOT.node());
        MidiMenu.install(live, Control.GO_LIVE, workspace.session().midi());

        Node input = explained(pickers.input(), "Where your instrument or microphone is plugged in");
        Node output = explained(pickers.output(), "Where your speakers or headphones are plugged in");
        Widgets.oneStop(styled(this, "row", "top-bar"));
        getChildren()
                .addAll(
                        brand,
                        styled(row(named(demo, "demo"), keys, named(loop, "loop"), otherLoop), "tight", "quiet"),
                        spacer(),
                        styled(row(unshrinkable(label("Input", "caption")), input), "tight"),
                        styled(row(unshrinkable(label("Output", "caption")), output), "tight"),
                        named(iconButton(Icon.SLIDERS, "Sound and MIDI settings (F2)", toggleSettings), "settings"),
                        live);

        Fx.watch(
                () -> {
                    Feed feed = sources.feed().get();
                    DeviceStatus.State state = status.get().state();
                    renderSource(demo, feed == Feed.DEMO, state);
                    renderSource(loop, feed == Feed.LOOP, state);
                    renderSource(live, feed == Feed.INPUT, state);
                    live.setText(feed == Feed.INPUT ? describeLive(state) : "Go live");
                    Optional<AudioLocation> file = sources.loopFile().get();
                    explained(
                            loop,
                            file.map(known -> "Loop " + known.name())
                                    .orElse("Loop a dry recording through the effect"));
                    otherLoop.setVisible(file.isPresent());
                },
                sources.feed(),
                sources.loopFile(),
                status);
    }

    /** A source that is chosen looks as if it plays only while it does. */
    private static void renderSource(ToggleButton button, boolean chosen, DeviceStatus.State state) {
        button.setSelected(chosen);
        Widgets.mark(button, "playing", chosen && state == DeviceStatus.State.RUNNING);
        Widgets.mark(button, "problem", chosen && state == DeviceStatus.State.FAILED);
    }

    private static String describeLive(DeviceStatus.State state) {
        return switch (state) {
            case CLOSED, OPENING -> "Starting…";
            case FAILED -> "No sound";
            case RUNNING -> "Live";
        };
    }
}
