package apse.ui;

import static java.util.Objects.requireNonNull;

import apse.app.state.Control;
import apse.ui.kit.Widgets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.TextField;
import javafx.scene.control.Toggle;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/**
 * Moves the focus from the keyboard, and marks it with the pseudo-class {@code keyed} when it came that way. A group
 * made with {@link Widgets#oneStop} is a single stop for Tab; the left and right keys move inside it.
 */
final class TabOrder {
    private static final String KEYED = "keyed";

    private final Scene scene;
    private @Nullable Node keyed;

    TabOrder(Scene scene) {
        this.scene = scene;
        scene.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> unmark());
        scene.focusOwnerProperty().addListener((property, old, now) -> unmark());
    }

    /** Returns whether the key was one that moves the focus here. */
    boolean handle(KeyEvent event) {
        if (event.isShortcutDown() || event.isAltDown()) {
            return false;
        }
        return switch (event.getCode()) {
            case TAB -> tab(event.isShiftDown() ? -1 : 1);
            case LEFT -> moveInGroup(-1);
            case RIGHT -> moveInGroup(1);
            default -> false;
        };
    }

    private boolean tab(int direction) {
        List<Node> stops = stopsIn(scene.getRoot(), true).toList();
        if (stops.isEmpty()) {
            return false;
        }
        // From nowhere, Tab goes straight to the control that is used most.
        Node first = scene.lookup("#" + Control.MIX.id());
        boolean fromNowhere = lineage(scene.getFocusOwner()).noneMatch(stops::contains);
        Node stop = fromNowhere && direction > 0 && stops.contains(first) ? first : stops.get(next(stops, direction));
        List<Node> members = stopsIn(stop, false).toList();
        focus(members.stream()
                .filter(member -> stop.getStyleClass().contains("segments")
                        && member instanceof Toggle toggle
                        && toggle.isSelected())
                .findFirst()
                .orElse(members.get(0)));
        return true;
    }

    /** Only after Tab: otherwise a click on a button would take these keys from a page-turner pedal. */
    private boolean moveInGroup(int direction) {
        Optional<Node> group = lineage(keyed).filter(TabOrder::isGroup).reduce((inner, outer) -> outer);
        if (group.isEmpty()
                || keyed instanceof TextField
                || requireNonNull(keyed).getAccessibleRole() == AccessibleRole.SLIDER) {
            return false;
        }
        List<Node> members = stopsIn(group.get(), false).toList();
        if (!members.isEmpty()) {
            focus(members.get(next(members, direction)));
        }
        return true;
    }

    /** The place after, or before, the node that holds the focus. */
    private int next(List<Node> nodes, int direction) {
        int now = lineage(scene.getFocusOwner()).mapToInt(nodes::indexOf).max().orElse(-1);
        return Math.floorMod(now < 0 && direction < 0 ? -1 : now + direction, nodes.size());
    }

    private static Stream<Node> stopsIn(Node node, boolean groupsAsOne) {
        if (!node.isVisible() || node.isDisabled()) {
            return Stream.empty();
        }
        if (node.isFocusTraversable()) {
            return Stream.of(node);
        }
        if (groupsAsOne && isGroup(node)) {
            return stopsIn(node, false).limit(1).map(member -> node);
        }
        return node instanceof Parent parent
                ? parent.getChildrenUnmodifiable().stream().flatMap(child -> stopsIn(child, groupsAsOne))
                : Stream.empty();
    }

    private static boolean isGroup(Node node) {
        return node.getStyleClass().contains("one-stop");
    }

    private static Stream<Node> lineage(@Nullable Node node) {
        return Stream.iterate(node, Objects::nonNull, Node::getParent);
    }

    private void focus(Node node) {
        node.requestFocus();
        keyed = node;
        Widgets.mark(node, KEYED, true);
    }

    private void unmark() {
        if (keyed != null) {
            Widgets.mark(keyed, KEYED, false);
            keyed = null;
        }
    }
}
