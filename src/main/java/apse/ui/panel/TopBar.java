package apse.ui.panel;

import static apse.ui.kit.Widgets.captioned;
import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.show;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.Workspace;
import apse.app.play.Feed;
import apse.app.play.Sources;
import apse.audiofile.AudioLocation;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;

/** Where the sound comes from and goes to, and the switch that starts it. */
public final class TopBar extends HBox {
    public TopBar(Workspace workspace, FileDialogs dialogs, Runnable toggleSettings) {
        Sources sources = workspace.session().sources();
        DevicePickers pickers = new DevicePickers(workspace);
        Runnable chooseLoop = () -> dialogs.open("Choose a dry recording to loop")
                .map(AudioLocation::of)
                .ifPresent(workspace::loop);

        Label brand = unshrinkable(label("Apse", "brand"));
        brand.setGraphic(Icon.ARCH.node());
        ToggleButton demo =
                toggle("Demo synth", "Play a built-in phrase through the effect (D)", () -> sources.toggle(Feed.DEMO));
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

        getStyleClass().addAll("row", "top-bar");
        getChildren()
                .addAll(
                        brand,
                        captioned(
                                "No instrument?",
                                styled(row(named(demo, "demo"), named(loop, "loop"), otherLoop), "tight")),
                        spacer(),
                        captioned("Input", pickers.input()),
                        captioned("Output", pickers.output()),
                        captioned("Buffer", pickers.buffer()),
                        named(iconButton(Icon.SLIDERS, "Sound and MIDI settings", toggleSettings), "settings"),
                        live);

        Fx.watch(
                () -> {
                    Feed feed = sources.feed().get();
                    demo.setSelected(feed == Feed.DEMO);
                    loop.setSelected(feed == Feed.LOOP);
                    live.setSelected(feed == Feed.INPUT);
                    live.setText(feed == Feed.INPUT ? "Live" : "Go live");
                    Optional<AudioLocation> file = sources.loopFile().get();
                    explained(
                            loop,
                            file.map(known -> "Loop " + known.name())
                                    .orElse("Loop a dry recording through the effect"));
                    show(otherLoop, file.isPresent());
                },
                sources.feed(),
                sources.loopFile());
    }
}
