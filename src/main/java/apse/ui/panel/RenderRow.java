package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.record.FileRender;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;

/** A render's progress, for the message line. */
final class RenderRow extends HBox {
    private final FileRender render;
    private final Label text = named(label(""), "render-progress");
    private final ProgressBar bar = unshrinkable(new ProgressBar(0));

    RenderRow(FileRender render) {
        this.render = render;
        bar.setAccessibleText("Progress of the render");
        Button cancel =
                named(styled(button("Cancel", "Stop, and write no file", render::cancel), "small"), "cancel-render");
        getStyleClass().addAll("row", "banner");
        getChildren().addAll(text, spacer(), bar, cancel);
    }

    void update() {
        render.progress().get().ifPresent(progress -> {
            text.setText("Rendering “" + progress.input().getFileName() + "”: " + progress.percent() + " %");
            bar.setProgress(progress.percent() / 100.0);
        });
    }
}
