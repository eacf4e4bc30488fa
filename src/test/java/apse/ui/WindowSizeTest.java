package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.WindowState;
import javafx.geometry.Rectangle2D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowSizeTest {
    /** Openbox's title bar is 20 high, and those of Windows and macOS about 30. */
    private static final double TITLE_BAR = 32;

    @ParameterizedTest
    @CsvSource({"0,0,1280,720", "0,27,1366,741", "0,25,1440,790", "64,0,1536,1000", "-1920,0,1920,1040"})
    void theFirstWindowLiesOnTheScreenWithItsTitleBar(double x, double y, double width, double height) {
        Rectangle2D screen = new Rectangle2D(x, y, width, height);
        Rectangle2D place = WindowSize.placeOn(screen, WindowState.FIRST);
        assertThat(screen.contains(place.getMinX(), place.getMinY(), place.getWidth(), place.getHeight() + TITLE_BAR))
                .isTrue();
        assertThat(place.getWidth()).isEqualTo(WindowState.FIRST.width());
    }
}
