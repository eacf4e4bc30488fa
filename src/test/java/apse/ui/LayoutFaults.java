package apse.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.chart.Chart;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.ListView;
import javafx.scene.text.Text;

/** Finds controls that are clipped, overlapped or cut short in a scene that has been laid out. */
final class LayoutFaults {
    /** Pixels that rounding may cost. */
    private static final double SLACK = 1.5;

    /** Lower than this, a picture or a list shows nothing useful. */
    private static final double LEAST_PICTURE_HEIGHT = 40;

    private LayoutFaults() {}

    static List<String> in(Parent root) {
        List<Node> controls = controlsIn(root).toList();
        List<String> faults = new ArrayList<>();
        for (Node control : controls) {
            Stream.<Node>iterate(control, node -> node != root, Node::getParent)
                    .map(Node::getParent)
                    .filter(parent -> !holds(boundsOf(parent), boundsOf(control)))
                    .findFirst()
                    .ifPresent(parent -> faults.add(name(control) + " sticks out of " + name(parent)));
            controls.subList(0, controls.indexOf(control)).stream()
                    .filter(other -> overlap(boundsOf(control), boundsOf(other)))
                    .forEach(other -> faults.add(name(control) + " overlaps " + name(other)));
            control.lookupAll(".text").stream()
                    .filter(text -> text instanceof Text && isSeen(text) && !(control instanceof ListView))
                    .map(text -> ((Text) text).getText())
                    .filter(text -> text != null && text.endsWith("..."))
                    .forEach(text -> faults.add(name(control) + " is cut short: " + text));
        }
        Stream.concat(
                        root.lookupAll(".picture").stream(),
                        controls.stream().filter(any -> any instanceof ListView || any instanceof Chart))
                .filter(picture -> isSeen(picture) && boundsOf(picture).getHeight() < LEAST_PICTURE_HEIGHT)
                .forEach(picture -> faults.add(name(picture) + " is squeezed flat"));
        return faults;
    }

    private static Stream<Node> controlsIn(Node node) {
        if (!node.isVisible() || node.getOpacity() == 0 || !node.isManaged()) {
            return Stream.empty();
        }
        if (node instanceof Control
                || node instanceof Chart
                || node.getStyleClass().contains("dial")) {
            boolean blank = node instanceof Label label && label.getText().isEmpty();
            // The marks of the meter's scale are centred on its two ends.
            return blank || node.getStyleClass().contains("mark") ? Stream.empty() : Stream.of(node);
        }
        return node instanceof Parent parent
                ? parent.getChildrenUnmodifiable().stream().flatMap(LayoutFaults::controlsIn)
                : Stream.empty();
    }

    private static boolean isSeen(Node node) {
        return Stream.iterate(node, Objects::nonNull, Node::getParent).allMatch(Node::isVisible);
    }

    static Bounds boundsOf(Node node) {
        return node.localToScene(node.getLayoutBounds());
    }

    private static boolean holds(Bounds outer, Bounds inner) {
        return inner.getMinX() > outer.getMinX() - SLACK
                && inner.getMinY() > outer.getMinY() - SLACK
                && inner.getMaxX() < outer.getMaxX() + SLACK
                && inner.getMaxY() < outer.getMaxY() + SLACK;
    }

    static boolean overlap(Bounds one, Bounds other) {
        return Math.min(one.getMaxX(), other.getMaxX()) - Math.max(one.getMinX(), other.getMinX()) > SLACK
                && Math.min(one.getMaxY(), other.getMaxY()) - Math.max(one.getMinY(), other.getMinY()) > SLACK;
    }

    private static String name(Node node) {
        String text = node instanceof Labeled labeled ? " '" + labeled.getText() + "'" : "";
        return (node.getId() == null ? node.getStyleClass().toString() : "#" + node.getId()) + text;
    }
}
