package apse.ui;

import apse.app.Workspace;
import apse.app.state.Notices;
import apse.ui.kit.FileDialogs;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;

/** Opens the window. */
public final class Window {

    private static final long HIDE_SECONDS = 30;

    private final CountDownLatch closed = new CountDownLatch(1);

    /** Starts JavaFX in the background, so that it gets ready while the caller assembles the rest. */
    public static void prepare() {
        Apse.launchOnce();
        Theme.prepare();
    }

    /** Returns once the window shows. */
    public void show(Workspace workspace) throws IOException, InterruptedException {
        Stage stage;
        try {
            stage = Apse.awaitStage();
        } catch (ExecutionException noScreen) {
            Throwable cause = Objects.requireNonNullElse(noScreen.getCause(), noScreen);
            throw new IOException(
                    "the window cannot be opened (" + cause.getMessage() + "); 'apse live' plays without one", cause);
        }
        CompletableFuture.runAsync(
                        () -> {
                            open(stage, workspace);
                            OpenWith.passTo(workspace::open);
                            stage.setOnHidden(event -> closed.countDown());
                        },
                        Platform::runLater)
                .join();
    }

    /** Returns when the window has been closed, or when the time is up, which closes it. */
    public void awaitClosing(Optional<Duration> longest) throws InterruptedException {
        if (!closed.await(longest.map(Duration::toMillis).orElse(Long.MAX_VALUE), TimeUnit.MILLISECONDS)) {
            // On Windows, JavaFX frees its fonts as the process ends, which crashes a frame that is still being drawn.
            Platform.runLater(() -> List.copyOf(Stage.getWindows()).forEach(shown -> shown.hide()));
            closed.await(HIDE_SECONDS, TimeUnit.SECONDS);
        }
    }

    static MainView open(Stage stage, Workspace workspace) {
        Notices notices = workspace.session().notices();
        Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> notices.fault(fault));
        MainView view = new MainView(workspace, new FileDialogs(stage));
        Scene scene = WindowSize.sceneFor(stage, workspace.window());
        scene.getStylesheets()
                .addAll(
                        Theme.resource("apse.css"),
                        Theme.resource("library.css"),
                        Theme.resource("presets.css"),
                        Theme.resource("picture.css"));
        stage.setScene(scene);
        // Last, as each step above would style all of it anew.
        scene.setRoot(view);
        view.shortcuts().install(scene);
        stage.setTitle("Apse");
        stage.getIcons().add(new Image(Theme.resource("icon.png"), true));
        stage.setOnCloseRequest(view.questions()::intercept);
        stage.addEventHandler(WindowEvent.WINDOW_HIDING, event -> view.close());
        stage.show();
        // Otherwise the first text field would take the focus, and with it the shortcuts.
        view.requestFocus();
        view.questions().takeFocus();
        return view;
    }
}
