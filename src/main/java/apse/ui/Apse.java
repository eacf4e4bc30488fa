package apse.ui;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;

/** Starts JavaFX. Linux desktops match a window to its menu entry by this class's name: see {@code apse.desktop}. */
public final class Apse extends Application {
    private static final AtomicBoolean LAUNCHED = new AtomicBoolean();
    private static final CompletableFuture<Stage> STAGE = new CompletableFuture<>();

    /** JavaFX calls this on its own thread. */
    public Apse() {
        if (System.getProperty("os.name", "").startsWith("Mac")) {
            OpenWith.listen();
        }
    }

    static void launchOnce() {
        if (!LAUNCHED.getAndSet(true)) {
            Thread launcher = new Thread(Apse::runToolkit, "apse-toolkit");
            launcher.setDaemon(true);
            launcher.start();
        }
    }

    /** Fails if there is no screen. */
    static Stage awaitStage() throws ExecutionException, InterruptedException {
        launchOnce();
        return STAGE.get();
    }

    private static void runToolkit() {
        try {
            Platform.setImplicitExit(false);
            launch(Apse.class);
        } catch (RuntimeException | LinkageError noScreen) {
            STAGE.completeExceptionally(noScreen);
        }
    }

    @Override
    public void start(Stage stage) {
        Window.loadTheme();
        STAGE.complete(stage);
    }
}
