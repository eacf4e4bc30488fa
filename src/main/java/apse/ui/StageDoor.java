package apse.ui;

import apse.app.Session;
import apse.ui.stage.StageView;
import javafx.scene.input.KeyCombination;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Puts the stage view over the whole screen, and takes it away again. */
final class StageDoor {
    private final MainView window;
    private final Session session;
    private @Nullable StageView view;

    StageDoor(MainView window, Session session) {
        this.window = window;
        this.session = session;
    }

    void enter() {
        if (view == null) {
            view = new StageView(session, this::leave);
        }
        window.backOut();
        window.cover(view);
        Stage stage = stage();
        // The view has its own keys for leaving, and JavaFX's hint would cover the name of the song.
        stage.setFullScreenExitKeyCombination(KeyCombination.NO_MATCH);
        stage.setFullScreenExitHint("");
        stage.setFullScreen(true);
    }

    private void leave() {
        stage().setFullScreen(false);
        window.uncover();
    }

    private Stage stage() {
        return (Stage) window.getScene().getWindow();
    }
}
