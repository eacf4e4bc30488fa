package apse.ui.library;

import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.styled;

import apse.app.library.Traits;
import java.util.Objects;
import javafx.scene.layout.Region;
import javafx.scene.shape.Polygon;
import org.jspecify.annotations.Nullable;

/** A response's level over time, as small as a word. A longer one is wider, and a darker one has a darker colour. */
final class TailPicture extends Region {
    private static final double WIDTH = 40;
    private static final double HEIGHT = 12;

    /** The width goes with the root of the time, so that a booth can still be seen beside a cathedral. */
    private static final double FULL_WIDTH_SECONDS = 8;

    private static final double LEAST_WIDTH = 5;

    private final Polygon shape = styled(new Polygon(), "tail");
    private @Nullable Traits shown;

    TailPicture() {
        shape.setManaged(false);
        getChildren().add(shape);
        setMinSize(WIDTH, HEIGHT);
        setMaxSize(WIDTH, HEIGHT);
    }

    /** Null leaves it empty. */
    void show(@Nullable Traits traits) {
        if (Objects.equals(traits, shown)) {
            return;
        }
        shown = traits;
        shape.getPoints().clear();
        if (traits == null) {
            return;
        }
        double width = Math.max(LEAST_WIDTH, WIDTH * Math.sqrt(Math.min(1, traits.seconds() / FULL_WIDTH_SECONDS)));
        int steps = traits.tail().length();
        shape.getPoints().addAll(width, HEIGHT, 0.0, HEIGHT);
        for (int step = 0; step < steps; step++) {
            shape.getPoints().addAll(width * step / (steps - 1), HEIGHT * (1 - traits.level(step)));
        }
        mark(shape, "dark", traits.brightness() == Traits.Brightness.DARK);
        mark(shape, "bright", traits.brightness() == Traits.Brightness.BRIGHT);
    }
}
