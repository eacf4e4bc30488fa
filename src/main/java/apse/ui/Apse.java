package apse.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;

/** Starts JavaFX. Linux desktops match a window to its menu entry by this class's name: see {@code apse.desktop}. */
public final class Apse extends Application {
    private static final String FRAMES_WITHOUT_CARD = "25";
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
            spareTheProcessor();
            Platform.setImplicitExit(false);
            launch(Apse.class);
        } catch (RuntimeException | LinkageError noScreen) {
            STAGE.completeExceptionally(noScreen);
        }
    }

    /** With no graphics card the processor draws every frame, and the sound needs it more. */
    private static void spareTheProcessor() {
        if (System.getProperty("os.name", "").equals("Linux")
                && Stream.of("/dev/dri", "/dev/nvidia0", "/dev/dxg")
                        .map(Path::of)
                        .noneMatch(Files::exists)) {
            System.getProperties().putIfAbsent("javafx.animation.pulse", FRAMES_WITHOUT_CARD);
            // Or JavaFX would first load a large imitation of one, only to turn it down.
            System.getProperties().putIfAbsent("prism.order", "sw");
        }
    }

    @Override
    public void start(Stage stage) {
        Theme.load();
        STAGE.complete(stage);
    }
}
