package apse.app.bench;

import apse.app.bench.Showdown.Point;
import apse.engine.Engine;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Draws a showdown as SVG: cost and latency against the length of the response, on logarithmic axes. */
public final class ShowdownChart {
    private static final int WIDTH = 920;
    private static final int HEIGHT = 450;
    private static final int TOP = 76;
    private static final int BOTTOM = 396;
    private static final int PANEL_WIDTH = 370;
    private static final int COST_LEFT = 70;
    private static final int LATENCY_LEFT = 530;
    private static final double REAL_TIME_PERCENT = 100;

    /** By engine. Told apart with any common colour blindness. */
    private static final List<String> COLOURS = List.of("#d55e00", "#cc79a7", "#0072b2", "#009e73");

    /** Whole decades from {@code low} to {@code high}, between two pixel positions. Zero sits on the low end. */
    private record Axis(int low, int high, double from, double to) {
        static Axis around(DoubleSummaryStatistics values, double from, double to) {
            int low = (int) Math.floor(Math.log10(values.getMin()));
            return new Axis(low, Math.max(low + 1, (int) Math.ceil(Math.log10(values.getMax()))), from, to);
        }

        double at(double value) {
            return from + (to - from) * (Math.max(low, Math.log10(value)) - low) / (high - low);
        }
    }

    private final StringBuilder svg = new StringBuilder();
    private final List<Point> points;

    private ShowdownChart(List<Point> points) {
        this.points = points;
    }

    public static String svg(List<Point> points) {
        return new ShowdownChart(points).draw();
    }

    private String draw() {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
                        + " font-family='sans-serif' font-size='13' fill='#222'>",
                WIDTH, HEIGHT);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        for (Engine engine : Engine.values()) {
            int x = COST_LEFT + 140 * engine.ordinal();
            add("<circle cx='%d' cy='22' r='5' fill='%s'/>", x, COLOURS.get(engine.ordinal()));
            text(x + 12, 27, "start", engine.title());
        }

        Axis cost = Axis.around(range(Point::cpuPercent, 2 * REAL_TIME_PERCENT), BOTTOM, TOP);
        panel(COST_LEFT, "CPU, % of one core", cost, label(cost.low()), Point::cpuPercent);
        double limit = cost.at(REAL_TIME_PERCENT);
        add("<path d='M%d %.1f h%d' stroke='#222' stroke-dasharray='6 4'/>", COST_LEFT, limit, PANEL_WIDTH);
        text(COST_LEFT + 6, limit - 6, "start", "real-time limit");

        // One decade more, whose line stands for zero.
        Axis late = Axis.around(range(Point::latencyMillis, 10), BOTTOM, TOP);
        Axis latency = new Axis(late.low() - 1, late.high(), BOTTOM, TOP);
        panel(LATENCY_LEFT, "Latency, ms", latency, "0", Point::latencyMillis);
        add("</svg>");
        return svg.toString();
    }

    private void panel(int left, String title, Axis y, String lowestLabel, ToDoubleFunction<Point> value) {
        Axis x = Axis.around(range(Point::irSeconds, 1), left, left + PANEL_WIDTH);
        text(left, TOP - 14, "start", title);
        text(left + PANEL_WIDTH / 2.0, BOTTOM + 42, "middle", "Length of the response, s");
        for (int decade = x.low(); decade <= x.high(); decade++) {
            double at = x.at(Math.pow(10, decade));
            add("<path d='M%.1f %d V%d' stroke='#ddd'/>", at, TOP, BOTTOM);
            text(at, BOTTOM + 22, "middle", label(decade));
        }
        for (int decade = y.low(); decade <= y.high(); decade++) {
            double at = y.at(Math.pow(10, decade));
            add("<path d='M%d %.1f h%d' stroke='#ddd'/>", left, at, PANEL_WIDTH);
            text(left - 10, at + 4, "end", decade == y.low() ? lowestLabel : label(decade));
        }
        for (Engine engine : Engine.values()) {
            series(engine, x, y, value);
        }
    }

    private void series(Engine engine, Axis x, Axis y, ToDoubleFunction<Point> value) {
        List<Point> own =
                points.stream().filter(point -> point.engine() == engine).toList();
        String colour = COLOURS.get(engine.ordinal());
        String corners = own.stream()
                .map(point -> String.format(
                        Locale.ROOT, "%.1f,%.1f", x.at(point.irSeconds()), y.at(value.applyAsDouble(point))))
                .collect(Collectors.joining(" "));
        add("<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>", corners, colour);
        // Direct is drawn first and larger, to show behind non-uniform where both have no latency.
        double radius = engine == Engine.DIRECT ? 5.5 : 3.5;
        for (Point point : own) {
            add(
                    "<circle cx='%.1f' cy='%.1f' r='%.1f' fill='%s'/>",
                    x.at(point.irSeconds()), y.at(value.applyAsDouble(point)), radius, colour);
        }
    }

    /** The positive values, and one that the axis should show in any case. */
    private DoubleSummaryStatistics range(ToDoubleFunction<Point> value, double shown) {
        DoubleSummaryStatistics range =
                points.stream().mapToDouble(value).filter(v -> v > 0).summaryStatistics();
        range.accept(shown);
        return range;
    }

    private static String label(int decade) {
        return BigDecimal.ONE.scaleByPowerOfTen(decade).toPlainString();
    }

    private void text(double x, double y, String anchor, String text) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, text);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would put Error Prone on the class path.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
