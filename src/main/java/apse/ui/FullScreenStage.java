package apse.ui;

import apse.app.Workspace;
import apse.ui.stage.StageView;
import javafx.scene.input.KeyCombination;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Puts the stage view over the whole screen, and takes it away again. */
final class FullScreenStage {
    private final MainView window;
    private final Workspace workspace;
    private @Nullable StageView view;

    FullScreenStage(MainView window, Workspace workspace) {
        this.window = window;
        this.workspace = workspace;
    }

    void enter() {
        if (view == null) {
            view = new StageView(workspace.session(), this::leave);
        }
        window.backOut();
        window.cover(view);
        workspace.window().update(old -> old.withStage(true));
        Stage stage = stage();
        // The view has its own keys for leaving, and JavaFX's hint would cover the name of the song.
        stage.setFullScreenExitKeyCombination(KeyCombination.NO_MATCH);
        stage.setFullScreenExitHint("");
        stage.setFullScreen(true);
    }

    private void leave() {
        stage().setFullScreen(false);
        window.uncover();
        workspace.window().update(old -> old.withStage(false));
    }

    private Stage stage() {
        return (Stage) window.getScene().getWindow();
    }
}
