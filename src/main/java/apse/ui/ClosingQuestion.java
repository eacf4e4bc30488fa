package apse.ui;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;

import apse.app.Workspace;
import apse.app.record.Capture;
import apse.ui.kit.Fx;
import java.util.Optional;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import javafx.stage.WindowEvent;

/** Asks before the window closes on work that is under way. It is no dialog: everything plays on meanwhile. */
final class ClosingQuestion extends VBox {
    private final Workspace workspace;
    private final Label reason = named(label("", "muted"), "closing-reason");
    private final Button stay = named(button("Stay", "", () -> setVisible(false)), "stay");

    ClosingQuestion(Workspace workspace) {
        this.workspace = workspace;
        Button close =
                named(button("Stop and close", "", () -> getScene().getWindow().hide()), "stop-and-close");
        getStyleClass().addAll("column", "card", "question");
        getChildren().addAll(label("Close Apse?", "heading"), reason, row(spacer(), close, styled(stay, "accent")));
        setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        setVisible(false);
        Fx.watch(
                () -> unfinished().ifPresentOrElse(reason::setText, () -> setVisible(false)),
                workspace.recorder().recording(),
                workspace.render().progress(),
                workspace.capture().state());
    }

    void intercept(WindowEvent closeRequest) {
        unfinished().ifPresent(text -> {
            closeRequest.consume();
            reason.setText(text);
            setVisible(true);
            stay.requestFocus();
        });
    }

    private Optional<String> unfinished() {
        if (workspace.render().progress().get().isPresent()) {
            return Optional.of("A file is still being rendered, and would be lost.");
        }
        if (workspace.capture().state().get().step() != Capture.Step.IDLE) {
            return Optional.of("A capture is running, and would be lost.");
        }
        return workspace.recorder().recording().get()
                ? Optional.of("You are recording. What has been recorded so far is kept.")
                : Optional.empty();
    }
}
