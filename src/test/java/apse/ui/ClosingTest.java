package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Gate;
import javafx.application.Platform;
import org.junit.jupiter.api.Test;

class ClosingTest extends WindowTestBase {
    @Test
    void theWindowGoesWithoutWaitingForABusyWorker() {
        try (Gate busy = new Gate()) {
            robot.interact(() -> ((MainView) stage.getScene().getRoot()).closeWith(busy::pass));

            Platform.runLater(stage::close);

            assertThat(busy.awaitArrival().getName()).doesNotContain("JavaFX");
            await("the window has gone", () -> !stage.isShowing());
        }
    }
}
