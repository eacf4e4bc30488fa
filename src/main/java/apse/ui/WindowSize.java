package apse.ui;

import apse.app.state.Watched;
import apse.app.state.WindowState;
import java.util.List;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import javafx.util.Duration;

/** Opens the window at the size it was left at, as far as the screen allows, and keeps track of that size. */
final class WindowSize {
    /** Half of 1920 by 1080, less a title bar and a desktop's panel. */
    private static final double LEAST_WIDTH = 960;

    private static final double LEAST_HEIGHT = 490;

    /** Room for the title bar, whose height is not known before the window shows. */
    private static final double TITLE_BAR = 36;

    private static final Duration MAPPING = Duration.seconds(2);

    /** The size changes a moment before the window says that it is maximised. */
    private static final Duration SETTLING = Duration.millis(300);

    private WindowSize() {}

    static Scene sceneFor(Stage stage, Watched<WindowState> state) {
        WindowState saved = state.get();
        Rectangle2D place = placeOn(Screen.getPrimary().getVisualBounds(), saved);
        Scene scene = new Scene(new Region(), place.getWidth(), place.getHeight(), Color.BLACK);
        // JavaFX would centre it without counting the title bar, which could then lie off the screen.
        stage.setX(place.getMinX());
        stage.setY(place.getMinY());
        stage.setMinWidth(LEAST_WIDTH);
        stage.setMinHeight(LEAST_HEIGHT);
        stage.setMaximized(saved.maximised());
        keepFirstSize(stage, scene);

        PauseTransition settled = new PauseTransition(SETTLING);
        settled.setOnFinished(event -> remember(stage, scene, state));
        List.of(scene.widthProperty(), scene.heightProperty(), stage.maximizedProperty())
                .forEach(value -> value.addListener((property, old, now) -> settled.playFromStart()));
        stage.addEventHandler(WindowEvent.WINDOW_HIDING, event -> {
            settled.stop();
            remember(stage, scene, state);
        });
        return scene;
    }

    /** The top left corner of the window's frame, with the size of its content. */
    static Rectangle2D placeOn(Rectangle2D screen, WindowState saved) {
        double width = Math.max(LEAST_WIDTH, Math.min(saved.width(), screen.getWidth()));
        double height = Math.max(LEAST_HEIGHT, Math.min(saved.height(), screen.getHeight() - TITLE_BAR));
        double left = Math.max(0, screen.getWidth() - width) / 2;
        double top = Math.max(0, screen.getHeight() - TITLE_BAR - height) / 3;
        return new Rectangle2D(Math.rint(screen.getMinX() + left), Math.rint(screen.getMinY() + top), width, height);
    }

    private static void remember(Stage stage, Scene scene, Watched<WindowState> state) {
        if (stage.isFullScreen() || stage.isIconified()) {
            return;
        }
        state.update(old -> stage.isMaximized()
                ? old.withMaximised(true)
                : old.withMaximised(false).withSize((int) scene.getWidth(), (int) scene.getHeight()));
    }

    /** On X11, JavaFX 21 sometimes loses the size while the window is being mapped, and falls to the minimum. */
    private static void keepFirstSize(Stage stage, Scene scene) {
        double width = scene.getWidth();
        double height = scene.getHeight();
        InvalidationListener restore = changed -> Platform.runLater(() -> {
            if (stage.getWidth() <= LEAST_WIDTH && stage.getHeight() <= LEAST_HEIGHT && height > LEAST_HEIGHT) {
                stage.setWidth(width + stage.getWidth() - scene.getWidth());
                stage.setHeight(height + stage.getHeight() - scene.getHeight());
            }
        });
        stage.widthProperty().addListener(restore);
        stage.heightProperty().addListener(restore);
        PauseTransition mapping = new PauseTransition(MAPPING);
        mapping.setOnFinished(event -> {
            stage.widthProperty().removeListener(restore);
            stage.heightProperty().removeListener(restore);
        });
        stage.setOnShown(event -> mapping.play());
    }
}
