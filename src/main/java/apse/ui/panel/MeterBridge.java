package apse.ui.panel;

import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.styled;

import apse.app.Session;
import apse.dsp.Decibels;
import apse.effect.Meters;
import apse.engine.Taps;
import apse.ui.kit.Fx;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Rectangle;

/** Peak meters for input and output, with lamps that stay lit after a clip until they are clicked. */
public final class MeterBridge extends HBox {
    private static final double RANGE_DB = 60;
    private static final double FALL_DB_PER_REFRESH = 24 * Fx.METER_MILLIS / 1000.0;

    /** A converter that clips delivers its largest code, which is just under one. */
    private static final double CLIP = 0.999;

    private static final List<Integer> MARKS = List.of(0, -6, -12, -24, -36, -48, -60);

    private final Session session;
    private final List<Bar> bars = new ArrayList<>();

    public MeterBridge(Session session) {
        this.session = session;
        Meters meters = session.rack().meters();
        getStyleClass().add("meters");
        getChildren().addAll(meter("In", meters.input()), scale(), meter("Out", meters.output()));
        Fx.poll(this, () -> bars.forEach(Bar::update), Fx.METER_MILLIS, session.transport());
        Fx.watch(
                () -> getChildren()
                        .forEach(part -> part.setVisible(!session.comparison().isBlind())),
                session.comparison().blind());
    }

    private Node meter(String name, Meters.Peak peak) {
        Button lamp = named(styled(new Button(), "lamp"), "clip-" + name.toLowerCase(Locale.ROOT));
        explained(lamp, "Lights when the signal reaches full scale. Click to clear.");
        lamp.setFocusTraversable(false);
        lamp.setAccessibleText(name + " clip lamp");
        lamp.setOnAction(event -> light(lamp, false));
        HBox pair = growing(styled(new HBox(), "pair"));
        for (int side : List.of(Taps.LEFT, Taps.RIGHT)) {
            Bar bar = new Bar(peak, side, lamp);
            bars.add(bar);
            pair.getChildren().add(bar);
        }
        return styled(new VBox(lamp, pair, label(name, "caption")), "meter");
    }

    /** Tab stops at a lamp only while there is something to clear. */
    private static void light(Node lamp, boolean on) {
        mark(lamp, "lit", on);
        lamp.setFocusTraversable(on);
    }

    private static Node scale() {
        Pane marks = new Pane();
        for (int decibels : MARKS) {
            Label mark = label(String.valueOf(decibels).replace('-', '−'), "mark");
            mark.layoutYProperty()
                    .bind(marks.heightProperty()
                            .multiply(-decibels / RANGE_DB)
                            .subtract(mark.heightProperty().divide(2)));
            marks.getChildren().add(mark);
        }
        marks.setPrefHeight(0);
        return styled(new VBox(styled(new Region(), "lamp-gap"), growing(marks), label("dB", "caption")), "meter");
    }

    /** A lit strip, and a cover that slides over the part above the level. */
    private final class Bar extends Region {
        private final Meters.Peak peak;
        private final int side;
        private final Node lamp;
        private final Rectangle cover = styled(new Rectangle(), "cover");
        private double decibels = -RANGE_DB;

        Bar(Meters.Peak peak, int side, Node lamp) {
            this.peak = peak;
            this.side = side;
            this.lamp = lamp;
            cover.setManaged(false);
            getChildren().add(cover);
            getStyleClass().add("bar");
        }

        void update() {
            double level = peak.take(side);
            if (level >= CLIP) {
                light(lamp, true);
            }
            decibels = session.transport().isRunning()
                    ? Math.max(-RANGE_DB, Math.max(Math.min(0, Decibels.ofGain(level)), decibels - FALL_DB_PER_REFRESH))
                    : -RANGE_DB;
            layoutChildren();
        }

        @Override
        protected void layoutChildren() {
            cover.setWidth(getWidth());
            cover.setHeight(Math.rint(-decibels / RANGE_DB * getHeight()));
        }
    }
}
