package apse.ui;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.named;

import apse.app.Workspace;
import apse.app.play.Feed;
import apse.app.record.Capture;
import apse.ui.kit.Fx;
import java.util.Optional;
import javafx.stage.WindowEvent;

/** Asks before the window closes on a player who is live, or on work that is under way. */
final class ClosingQuestion {
    private final Workspace workspace;
    private final Question card;

    ClosingQuestion(Workspace workspace) {
        this.workspace = workspace;
        card = new Question(
                "closing",
                "Close Apse?",
                this::stay,
                named(button("Stop and close", "", this::closeWindow), "stop-and-close"),
                named(button("Stay", "", this::stay), "stay"));
        Fx.watch(
                () -> unfinished().filter(text -> card.isVisible()).ifPresentOrElse(card::ask, card::close),
                workspace.session().sources().feed(),
                workspace.recorder().recording(),
                workspace.render().progress(),
                workspace.capture().state());
    }

    Question card() {
        return card;
    }

    private void stay() {
        card.close();
    }

    private void closeWindow() {
        card.getScene().getWindow().hide();
    }

    void intercept(WindowEvent closeRequest) {
        unfinished().ifPresent(text -> {
            closeRequest.consume();
            card.ask(text);
            card.takeFocus();
        });
    }

    private Optional<String> unfinished() {
        if (workspace.render().progress().get().isPresent()) {
            return Optional.of("A file is still being rendered, and would be lost.");
        }
        if (workspace.capture().state().get().step() != Capture.Step.IDLE) {
            return Optional.of("A capture is running, and would be lost.");
        }
        if (workspace.recorder().recording().get()) {
            return Optional.of("You are recording. What has been recorded so far is kept.");
        }
        return workspace.session().sources().feed().get() == Feed.INPUT
                ? Optional.of("You are live. All sound through Apse would stop.")
                : Optional.empty();
    }
}
