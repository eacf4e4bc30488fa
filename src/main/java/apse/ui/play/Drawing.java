package apse.ui.play;

import apse.app.slot.Playing;
import apse.app.state.Control;
import apse.engine.Partition;
import apse.impulse.PartLevels;
import apse.impulse.picture.Spectrogram;
import apse.impulse.tail.RoomFacts;
import apse.ui.kit.Formats;
import apse.ui.kit.Widgets;
import apse.ui.play.Outlines.Lane;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import javafx.geometry.VPos;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;

/** Turns a plot into shapes of a given size. Their colours come from the style sheet. */
final class Drawing {
    static final double AXIS_HEIGHT = 22;

    /** The names and levels stand in a margin at the right, where no response can cover them. */
    static final double MARGIN = 46;

    private static final double TICK_SPACING = 80;
    private static final double DB_PER_LINE = 20;

    /** Lower lanes have no room for a level scale. */
    private static final double SCALED_LANE_HEIGHT = 100;

    private static final double NAMED_LANE_HEIGHT = 13;

    private static final double NARROWEST_PARTITION = 3;

    /** A part that is drawn narrower has no room for its name. */
    private static final double NAMED_PART_WIDTH = 76;

    private final List<Node> nodes = new ArrayList<>();
    private final PlotData plot;
    private final Zoom view;
    private final Outlines outlines;
    private final double width;
    private final double height;

    Drawing(PlotData plot, Outlines outlines, double width, double height) {
        this.plot = plot;
        this.outlines = outlines;
        this.width = Math.max(1, width - MARGIN);
        this.height = height - AXIS_HEIGHT;
        view = plot.view();
    }

    void showIn(Group picture) {
        picture.getChildren().setAll(nodes);
        picture.applyCss();
        picture.layout();
        outlines.paint(width, height);
    }

    /** The x of a time in the drawing, or of the nearer edge. */
    private double xAt(double time) {
        return Math.max(0, Math.min(1, view.positionOf(time))) * width;
    }

    /** The x of a moment in the shaped response. */
    private double x(double seconds) {
        return xAt(plot.origin() + seconds);
    }

    void timeAxis() {
        double wanted = view.seconds() * TICK_SPACING / width;
        double decade = Math.pow(10, Math.floor(Math.log10(wanted)));
        double step = decade
                * DoubleStream.of(1, 2, 5)
                        .filter(size -> size * decade >= wanted)
                        .findFirst()
                        .orElse(10);
        boolean inMillis = view.seconds() < 1;
        for (long tick = (long) Math.ceil(view.from() / step); xAt(tick * step) < width - 1; tick++) {
            double x = Math.floor(xAt(tick * step)) + 0.5;
            add(new Line(x, 0, x, height + 5), "grid");
            // A time of many seconds has more digits than Formats.plain keeps.
            String number = BigDecimal.valueOf(Math.round(1e6 * tick * step), inMillis ? 3 : 6)
                    .stripTrailingZeros()
                    .toPlainString();
            add(new Text(x + 4, height + 15, number + (inMillis ? " ms" : " s")), "tick");
        }
    }

    void waveform(Scale scale) {
        List<String> names = plot.prepared().impulse().channelNames();
        double lane = height / names.size();
        PlotData.Layer shaped = plot.shaped();
        PlotData.Uncut uncut = plot.uncut();
        for (int channel = 0; channel < names.size(); channel++) {
            Lane place = new Lane(lane * (channel + 0.5), lane / 2 - Math.min(4, lane / 10), scale);
            add(new Line(0, place.middle(), width, place.middle()), "grid");
            if (uncut != null) {
                outline(
                        place,
                        uncut.layer(),
                        uncut.layer().overview().peaks()[channel],
                        uncut.layer().peak(),
                        "uncut");
            }
            outline(place, shaped, shaped.overview().peaks()[channel], plot.fullScale(), "peaks");
            outline(place, shaped, shaped.overview().rms()[channel], plot.fullScale(), "body");
            if (lane >= NAMED_LANE_HEIGHT) {
                inMargin(names.get(channel), place.middle() - (lane >= SCALED_LANE_HEIGHT ? 10 : 0), "channel");
            }
            if (scale == Scale.DECIBELS && lane >= SCALED_LANE_HEIGHT) {
                levelScale(place);
            }
        }
        nodes.add(outlines);
    }

    private void outline(Lane lane, PlotData.Layer layer, float[] levels, double peak, String style) {
        add(outlines.add(lane, levels, peak, xAt(layer.from()), xAt(layer.to())), style);
    }

    /** Marks where the direct sound and the early reflections lie, and how much of each is heard. */
    void parts(RoomFacts room) {
        PartLevels levels = plot.shape().parts();
        part(0, room.directSeconds(), Control.DIRECT, levels.direct(), "direct-part");
        part(room.directSeconds(), room.earlySeconds(), Control.EARLY, levels.early(), "early-part");
    }

    private void part(double from, double to, Control control, double level, String style) {
        double first = xAt(plot.timeline().timeOf(from));
        double last = xAt(plot.timeline().timeOf(to));
        double left = Math.min(first, last);
        double across = Math.abs(last - first);
        if (across > 0) {
            add(new Rectangle(left, 0, Math.max(1, across), height), style);
            add(new Rectangle(left, height - 2, Math.max(1, across), 2), style + "-mark");
        }
        if (across >= NAMED_PART_WIDTH) {
            boolean roomy = across >= 2 * NAMED_PART_WIDTH && level < 1;
            String name = control.title() + (roomy ? " " + control.format(100 * level) : "");
            Label label = Widgets.label(name, "tag", "part-name", style + "-name");
            label.relocate(left + 2, height - 20);
            nodes.add(label);
        }
    }

    private void levelScale(Lane lane) {
        for (double down = DB_PER_LINE; down < Scale.RANGE_DB; down += DB_PER_LINE) {
            double y = lane.middle() + lane.reach() * (1 - down / Scale.RANGE_DB);
            inMargin(Formats.decibels(-down), y, "tick");
        }
    }

    void spectrogram(Image image) {
        ImageView spectrum = new ImageView(image);
        spectrum.setX(xAt(plot.shaped().from()));
        spectrum.setFitWidth(Math.max(1, xAt(plot.shaped().to()) - spectrum.getX()));
        spectrum.setFitHeight(height);
        nodes.add(spectrum);
        for (double hertz = 100; hertz < plot.highHz(); hertz *= 10) {
            double share = Math.log(hertz / Spectrogram.LOW_HZ) / Math.log(plot.highHz() / Spectrogram.LOW_HZ);
            double y = Math.floor(height * (1 - share)) + 0.5;
            add(new Line(0, y, width, y), "grid");
            inMargin(hertz < 1000 ? Formats.plain(hertz) + " Hz" : Formats.rate(hertz), y, "tick");
        }
    }

    void partitions(Playing playing) {
        StringJoiner legend = new StringJoiner("  +  ", "Partitions, in frames:  ", "");
        for (Partition run : playing.partitions()) {
            legend.add(run.count() + " × " + run.size());
            double seconds = (double) run.size() / playing.rate();
            double start = (double) run.start() / playing.rate();
            if (seconds / view.seconds() * width < NARROWEST_PARTITION) {
                band(start, start + seconds * run.count(), "dense-partitions");
                continue;
            }
            for (int part = 0; part < run.count(); part++) {
                double from = start + part * seconds;
                band(from, from + seconds, part % 2 == 0 ? "partition" : "other-partition");
            }
        }
        tag(legend.toString(), 12, height - 24, "legend");
    }

    void unplayedPart(Playing playing) {
        band(playing.played(), playing.whole(), "unplayed");
        tag("Not played", Math.min(x(playing.played()) + 8, width - 110), height / 2 - 11, "unplayed-tag");
    }

    private void band(double from, double to, String style) {
        if (x(to) > x(from)) {
            add(new Rectangle(x(from), 0, x(to) - x(from), height), style);
        }
    }

    private void tag(String text, double x, double y, String style) {
        Label label = Widgets.label(text, "tag", style);
        label.relocate(x, y);
        nodes.add(label);
    }

    private void inMargin(String text, double middle, String style) {
        Text label = new Text(width + 10, middle, text);
        label.setTextOrigin(VPos.CENTER);
        add(label, style);
    }

    private void add(Node node, String style) {
        nodes.add(Widgets.styled(node, style));
    }
}
