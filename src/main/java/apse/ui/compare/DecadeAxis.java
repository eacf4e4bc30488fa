package apse.ui.compare;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import javafx.scene.chart.ValueAxis;

/** A fixed axis whose values are powers of ten, with a tick at each whole one and none at its ends. */
final class DecadeAxis extends ValueAxis<Number> {
    /** In decades, so that a dot at the end of the axis is whole. */
    private static final double MARGIN = 0.15;

    private final List<Number> powers;
    private final DoubleFunction<String> tick;

    DecadeAxis(int lowestPower, int highestPower, DoubleFunction<String> tick) {
        super(lowestPower - MARGIN, highestPower + MARGIN);
        this.tick = tick;
        powers = IntStream.rangeClosed(lowestPower, highestPower)
                .<Number>mapToObj(power -> power)
                .toList();
        setTickMarkVisible(false);
    }

    @Override
    protected List<Number> calculateTickValues(double length, Object range) {
        return powers;
    }

    @Override
    protected List<Number> calculateMinorTickMarks() {
        return List.of();
    }

    @Override
    protected String getTickMarkLabel(Number power) {
        return tick.apply(Math.pow(10, power.doubleValue()));
    }

    @Override
    protected Object getRange() {
        return powers;
    }

    @Override
    protected void setRange(Object range, boolean animate) {
        // Only an axis that ranges by itself is given a range.
    }
}
