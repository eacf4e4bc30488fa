package apse.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.app.bench.Showdown.Point;
import apse.engine.Engine;
import java.io.StringReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class ShowdownTest {
    private static final List<Point> POINTS = List.of(
            new Point(Engine.DIRECT, 0.1, 1, 0),
            new Point(Engine.DIRECT, 10, 100, 0),
            new Point(Engine.UNIFORM, 1, 0.25, 1024));

    private final Showdown showdown = new Showdown(List.of(0.01, 0.1), 64, 256, Duration.ofMillis(20));

    @Test
    void streamsEachPointAndItsProgress() throws InterruptedException {
        List<Point> streamed = new ArrayList<>();
        List<Double> progress = new ArrayList<>();

        List<Point> points = showdown.run(streamed::add, progress::add);

        assertThat(points).isEqualTo(streamed).hasSize(8);
        assertThat(points).filteredOn(p -> p.engine() == Engine.UNIFORM).allMatch(p -> p.latencyFrames() == 256);
        assertThat(progress).isSorted().startsWith(0.0).endsWith(1.0);
    }

    @Test
    void anInterruptCancelsIt() {
        List<Point> streamed = new ArrayList<>();

        assertThatThrownBy(() -> showdown.run(
                        point -> {
                            streamed.add(point);
                            Thread.currentThread().interrupt();
                        },
                        share -> {}))
                .isInstanceOf(InterruptedException.class);
        assertThat(streamed).hasSize(1);
    }

    @Test
    void csvHasAHeaderAndARowForEachPoint() {
        assertThat(Showdown.csv(POINTS)).isEqualTo("""
                engine,ir_seconds,cpu_percent,latency_frames,latency_ms
                direct,0.1,1.0000,0,0.00
                direct,10.0,100.0000,0,0.00
                uniform,1.0,0.2500,1024,21.33
                """);
    }

    @Test
    void theChartMarksOnlyMeasuredPointsAndPutsAFullCoreOnTheLimit() throws Exception {
        String svg = ShowdownChart.svg(POINTS);
        Document chart =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));

        NodeList marks = chart.getElementsByTagName("circle");
        int legend = Engine.values().length;
        assertThat(marks.getLength()).isEqualTo(legend + 2 * POINTS.size());
        String fullCore = ((Element) marks.item(legend + 1)).getAttribute("cy");
        assertThat(svg.lines().filter(line -> line.contains("dasharray")))
                .singleElement()
                .asString()
                .contains(" " + fullCore + " ");
    }

    @Test
    void aChartOfNothingIsStillWellFormed() {
        assertThat(ShowdownChart.svg(List.of())).contains("real-time limit").doesNotContain("NaN", "Infinity");
    }
}
