package apse.ui.play;

import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.tickItem;
import static apse.ui.kit.Widgets.unshrinkable;

import javafx.scene.control.MenuButton;
import javafx.scene.control.SeparatorMenuItem;

/** Chooses how the response is drawn. */
final class ViewMenu extends MenuButton {
    ViewMenu(Plotter plotter) {
        super("View");
        explained(
                named(unshrinkable(styled(this, "quiet")), "view-menu"),
                "Draw the response as a waveform or a spectrogram, or with the engine's partitions");
        setOnShowing(event -> {
            getItems().clear();
            for (Scale scale : Scale.values()) {
                getItems().add(tickItem(scale.title, scale == plotter.scale.get(), () -> plotter.scale.set(scale)));
            }
            boolean shown = plotter.partitions.get();
            getItems()
                    .addAll(
                            new SeparatorMenuItem(),
                            tickItem("Partitions", shown, () -> plotter.partitions.set(!shown)));
        });
    }
}
