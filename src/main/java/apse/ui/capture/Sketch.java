package apse.ui.capture;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.layout.Region;
import javafx.scene.shape.Polyline;

/** A line drawing of a signal, stretched to the room there is. */
final class Sketch extends Region {
    private static final int POINTS = 700;
    private static final double TALLEST = 110;

    private final Polyline line = new Polyline();
    private final DoubleUnaryOperator signal;

    /** The signal is drawn from 0 to 1, and stays within plus and minus one. */
    private Sketch(DoubleUnaryOperator signal) {
        this.signal = signal;
        line.setManaged(false);
        getChildren().add(line);
        getStyleClass().add("sketch");
        setMinSize(0, 0);
        setPrefSize(0, 0);
        layoutBoundsProperty().addListener((property, old, now) -> draw());
    }

    static Sketch ofPop() {
        return new Sketch(
                t -> t < 0.1 ? 0 : Math.exp(-5 * (t - 0.1)) * (0.6 * Math.sin(310 * t) + 0.4 * Math.sin(521 * t)));
    }

    static Sketch ofSweep() {
        return new Sketch(t -> 0.8 * Math.sin(5 * Math.expm1(3.4 * t)));
    }

    private void draw() {
        double reach = Math.min(TALLEST, getHeight()) / 2;
        line.getPoints()
                .setAll(IntStream.rangeClosed(0, POINTS)
                        .mapToObj(point -> (double) point / POINTS)
                        .flatMap(t -> Stream.of(t * getWidth(), getHeight() / 2 - reach * signal.applyAsDouble(t)))
                        .toList());
    }
}
