package apse.ui.compare;

import apse.app.bench.Showdown;
import apse.engine.Engine;
import apse.ui.kit.Formats;
import apse.ui.kit.Widgets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import javafx.scene.Group;
import javafx.scene.chart.LineChart;
import javafx.scene.layout.StackPane;

/** One measured quantity against the length of the response, for each engine, on logarithmic axes. */
final class LogChart extends LineChart<Number, Number> {

    private static final double SCALE_WIDTH = 54;

    private final Map<Engine, Series<Number, Number>> lines = new EnumMap<>(Engine.class);
    private final ToDoubleFunction<Showdown.Point> quantity;
    private final int lowestPower;

    /** The axis runs between two powers of ten; {@code tick} names a value on it. */
    LogChart(
            String title,
            int lowestPower,
            int highestPower,
            DoubleFunction<String> tick,
            ToDoubleFunction<Showdown.Point> quantity) {
        super(
                new DecadeAxis(-2, 2, seconds -> Formats.plain(seconds) + " s"),
                new DecadeAxis(lowestPower, highestPower, tick));
        this.quantity = quantity;
        this.lowestPower = lowestPower;
        setTitle(title);
        setAccessibleText(title);
        getXAxis().setLabel("Length of the impulse response");
        setAnimated(false);
        setHorizontalZeroLineVisible(false);
        setVerticalZeroLineVisible(false);
        getYAxis().setPrefWidth(SCALE_WIDTH);
        setLegendVisible(false);
        setPrefSize(0, 0);
        setMinSize(0, 0);
        for (Engine engine : Engine.values()) {
            Series<Number, Number> line = new Series<>();
            lines.put(engine, line);
            getData().add(line);
        }
    }

    /** Draws a level line with a label. */
    void markLimit(double value, String name) {
        Data<Number, Number> start = new Data<>(-2, Math.log10(value));
        Data<Number, Number> end = new Data<>(2, Math.log10(value));
        start.setNode(Widgets.styled(new StackPane(Widgets.unshrinkable(Widgets.label(name))), "limit-name"));
        end.setNode(new Group());
        Series<Number, Number> limit = new Series<>();
        limit.getData().addAll(List.of(start, end));
        getData().add(limit);
        Widgets.styled(limit.getNode(), "limit");
    }

    void show(List<Showdown.Point> points) {
        lines.forEach((engine, line) -> line.getData()
                .setAll(points.stream()
                        .filter(point -> point.engine() == engine)
                        .map(point -> new Data<Number, Number>(
                                Math.log10(point.irSeconds()),
                                Math.max(lowestPower, Math.log10(quantity.applyAsDouble(point)))))
                        .toList()));
    }
}
