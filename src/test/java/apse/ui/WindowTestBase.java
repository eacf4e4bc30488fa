package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import apse.app.state.Control;
import apse.testing.Display;
import apse.testing.Eventually;
import apse.testing.Rig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.robot.Motion;
import org.testfx.util.WaitForAsyncUtils;

/** Opens the real window on a simulated card for each test, and works it with a real pointer and keys. */
abstract class WindowTestBase {
    @TempDir
    Path home;

    final FxRobot robot = new FxRobot();
    Rig rig;
    Stage stage;

    @BeforeAll
    static void startJavaFx() throws TimeoutException {
        Display.require();
        FxToolkit.registerPrimaryStage();
        FxToolkit.setupFixture(Theme::load);
        Platform.setImplicitExit(false);
    }

    @BeforeEach
    void openWindow() {
        showWindow();
        awaitText("#impulse-name", "Cathedral");
        awaitText("#figures", "48 kHz");
    }

    /** Starts from what an earlier window of this test has saved. */
    void showWindow() {
        rig = new Rig(home);
        stage = onFx(() -> {
            Stage fresh = new Stage();
            Window.open(fresh, rig.workspace);
            return fresh;
        });
        robot.targetWindow(stage);
        rig.started();
        await(
                "the window has the keys",
                () -> stage.isFocused()
                        && stage.getScene().getWidth()
                                == rig.workspace.window().get().width()
                        && stage.getWidth() > 990);
    }

    @AfterEach
    void closeWindow() {
        robot.interact(stage::close);
        rig.close();
        assertThat(rig.notices).noneMatch(notice -> notice.text().contains("inside Apse"));
    }

    MainView main() {
        return (MainView) stage.getScene().getRoot();
    }

    String textOf(String query) {
        return onFx(((Labeled) find(query))::getText);
    }

    static <T> T onFx(Callable<T> work) {
        return WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(work));
    }

    void await(String what, Callable<Boolean> condition) {
        Eventually.holds(what, () -> onFx(condition));
    }

    /** The nodes that can be seen, of those that match a selector or a text. */
    List<Node> shown(String query) {
        Node root = stage.getScene().getRoot();
        // TestFX would take the star for a text.
        return (query.equals("*")
                        ? root.lookupAll(query)
                        : robot.from(root).lookup(query).queryAll())
                .stream()
                        .filter(node -> Stream.iterate(node, Objects::nonNull, Node::getParent)
                                .allMatch(Node::isVisible))
                        .toList();
    }

    Node find(String query) {
        return Eventually.present(
                query + " shows",
                () -> onFx(() -> {
                    stage.getScene().getRoot().applyCss();
                    stage.getScene().getRoot().layout();
                    return shown(query).stream().findFirst();
                }));
    }

    void click(String query) {
        robot.clickOn(find(query), Motion.DIRECT);
    }

    /** Drags a file onto a node from another program, again and again until {@code arrival} returns. */
    void drop(Path file, String query, Runnable arrival) throws IOException, InterruptedException {
        assumeTrue(Display.isX11(), "The drag is made for X11");
        Point2D target = robot.point(find(query)).query();
        Process fileManager = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        FileDragger.class.getName(),
                        String.valueOf((int) target.getX()),
                        String.valueOf((int) target.getY()),
                        file.toString())
                .start();
        try {
            arrival.run();
        } finally {
            fileManager.destroyForcibly().waitFor();
            // The button may still be down. Let it go where a click does nothing.
            robot.moveTo(find(".brand"), Motion.DIRECT)
                    .press(MouseButton.PRIMARY)
                    .release(MouseButton.PRIMARY);
        }
    }

    void awaitText(String query, String part) {
        await(
                query + " says " + part,
                () -> shown(query).stream()
                        .anyMatch(node -> ((Labeled) node).getText().contains(part)));
    }

    void awaitValue(Control control, double value) {
        Eventually.holds(control + " is " + value, () -> rig.session.panel().get(control) == value);
    }

    /** Works a button without the pointer, which is far quicker where the click itself is not the point. */
    void press(String query) {
        ButtonBase button = (ButtonBase) find(query);
        act(button::fire);
    }

    /** Opens a menu, and closes it again with its items in hand. */
    List<MenuItem> menuOf(String query) {
        MenuButton menu = (MenuButton) find(query);
        return onFx(() -> {
            menu.show();
            menu.hide();
            return List.copyOf(menu.getItems());
        });
    }

    void chooseFrom(String query, String start) {
        act(menuOf(query).stream()
                .filter(item -> String.valueOf(item.getText()).startsWith(start))
                .findFirst()
                .orElseThrow()::fire);
    }

    static void act(Runnable work) {
        onFx(Executors.callable(work));
    }
}
