package apse.ui.play;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.shape.Rectangle;

/** The outlines of a response. They have thousands of corners, which as nodes would be garbage at each turn of a knob. */
final class Outlines extends Canvas {
    /** One channel's place. */
    record Lane(double middle, double reach, Scale scale) {}

    /** {@code frame} is where it lies. It is never seen, but gets the outline's paint from the style sheet. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Outline(Rectangle frame, Lane lane, float[] levels, double peak) {}

    private final List<Outline> outlines = new ArrayList<>();

    /** Returns the node that has to be styled, and in the scene, before {@link #paint}. */
    Node add(Lane lane, float[] levels, double peak, double left, double right) {
        Rectangle frame = new Rectangle(left, lane.middle - lane.reach, right - left, 2 * lane.reach);
        frame.setOpacity(0);
        outlines.add(new Outline(frame, lane, levels, peak));
        return frame;
    }

    /** Shows what was added since the last time. */
    void paint(double width, double height) {
        setWidth(width);
        setHeight(height);
        GraphicsContext canvas = getGraphicsContext2D();
        canvas.clearRect(0, 0, width, height);
        for (Outline outline : outlines) {
            int last = outline.levels.length - 1;
            canvas.beginPath();
            for (int corner = 0; corner <= 2 * last + 1; corner++) {
                boolean upper = corner <= last;
                int column = upper ? corner : 2 * last + 1 - corner;
                double level = Math.min(1, outline.levels[column] / outline.peak);
                double extent = Math.max(0.25, outline.lane.reach * outline.lane.scale.height(level));
                canvas.lineTo(
                        outline.frame.getX() + outline.frame.getWidth() * column / last,
                        outline.lane.middle + (upper ? -extent : extent));
            }
            canvas.setFill(outline.frame.getFill());
            canvas.fill();
        }
        outlines.clear();
    }
}
