package apse.ui.play;

import apse.app.slot.Playing;
import apse.engine.Partition;
import apse.impulse.picture.Overview;
import apse.impulse.picture.Spectrogram;
import apse.ui.kit.Formats;
import apse.ui.kit.Widgets;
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
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;

/** Turns a portrait into shapes of a given size. Their colours come from the style sheet. */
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

    private final List<Node> nodes = new ArrayList<>();
    private final Portrait portrait;
    private final double width;
    private final double height;

    Drawing(Portrait portrait, double width, double height) {
        this.portrait = portrait;
        this.width = Math.max(1, width - MARGIN);
        this.height = height - AXIS_HEIGHT;
    }

    void showIn(Group picture) {
        picture.getChildren().setAll(nodes);
        picture.applyCss();
        picture.layout();
    }

    /** The x of a moment in the shaped response. */
    private double x(double seconds) {
        return Math.min(width, (portrait.origin() + seconds) / portrait.drawnSeconds() * width);
    }

    void timeAxis() {
        double wanted = portrait.drawnSeconds() * TICK_SPACING / width;
        double decade = Math.pow(10, Math.floor(Math.log10(wanted)));
        double step = decade
                * DoubleStream.of(1, 2, 5)
                        .filter(size -> size * decade >= wanted)
                        .findFirst()
                        .orElse(10);
        boolean inMillis = portrait.drawnSeconds() < 1;
        for (int tick = 0; tick * step / portrait.drawnSeconds() * width < width - 1; tick++) {
            double x = Math.floor(tick * step / portrait.drawnSeconds() * width) + 0.5;
            add(new Line(x, 0, x, height + 5), "grid");
            String number = Formats.plain(tick * step * (inMillis ? 1000 : 1));
            add(new Text(x + 4, height + 15, number + (inMillis ? " ms" : " s")), "tick");
        }
    }

    void waveform(Scale scale) {
        List<String> names = portrait.prepared().impulse().channelNames();
        double lane = height / names.size();
        double end = x(portrait.prepared().impulse().seconds());
        Overview shaped = portrait.shaped();
        Portrait.Uncut uncut = portrait.uncut();
        for (int channel = 0; channel < names.size(); channel++) {
            Lane place = new Lane(lane * (channel + 0.5), lane / 2 - Math.min(4, lane / 10), scale);
            add(new Line(0, place.middle, width, place.middle), "grid");
            if (uncut != null) {
                double start = portrait.preDelay() / portrait.drawnSeconds() * width;
                add(
                        place.outline(
                                uncut.overview().peaks()[channel], Portrait.peakOf(uncut.overview()), start, width),
                        "uncut");
            }
            add(place.outline(shaped.peaks()[channel], portrait.fullScale(), x(0), end), "peaks");
            add(place.outline(shaped.rms()[channel], portrait.fullScale(), x(0), end), "body");
            if (lane >= NAMED_LANE_HEIGHT) {
                inMargin(names.get(channel), place.middle - (lane >= SCALED_LANE_HEIGHT ? 10 : 0), "channel");
            }
            if (scale == Scale.DECIBELS && lane >= SCALED_LANE_HEIGHT) {
                levelScale(place);
            }
        }
    }

    private record Lane(double middle, double reach, Scale scale) {
        Polygon outline(float[] levels, double peak, double left, double right) {
            double[] points = new double[4 * levels.length];
            for (int column = 0; column < levels.length; column++) {
                double x = left + (right - left) * column / (levels.length - 1);
                double extent = Math.max(0.25, reach * scale.height(Math.min(1, levels[column] / peak)));
                int mirrored = points.length - 2 - 2 * column;
                points[2 * column] = x;
                points[2 * column + 1] = middle - extent;
                points[mirrored] = x;
                points[mirrored + 1] = middle + extent;
            }
            return new Polygon(points);
        }
    }

    private void levelScale(Lane lane) {
        for (double down = DB_PER_LINE; down < Scale.RANGE_DB; down += DB_PER_LINE) {
            double y = lane.middle + lane.reach * (1 - down / Scale.RANGE_DB);
            inMargin(Formats.decibels(-down), y, "tick");
        }
    }

    void spectrogram(Image image) {
        ImageView view = new ImageView(image);
        view.setX(x(0));
        view.setFitWidth(Math.max(1, x(portrait.prepared().impulse().seconds()) - x(0)));
        view.setFitHeight(height);
        nodes.add(view);
        for (double hertz = 100; hertz < portrait.highHz(); hertz *= 10) {
            double share = Math.log(hertz / Spectrogram.LOW_HZ) / Math.log(portrait.highHz() / Spectrogram.LOW_HZ);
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
            if (seconds / portrait.drawnSeconds() * width < NARROWEST_PARTITION) {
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
        add(new Rectangle(x(from), 0, x(to) - x(from), height), style);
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
