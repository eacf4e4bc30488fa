package apse.ui;

import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.ui.kit.ValueField;
import apse.ui.kit.Widgets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ComboBox;
import javafx.scene.control.ListView;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.GridPane;
import org.jspecify.annotations.Nullable;

/**
 * The window's keys, and the list of them that F1 shows. {@link #add} binds a key and lists it; keys that share one
 * line of the list are given with {@link #list} and {@link #bind}. A key that the focused control needs is left to it.
 */
final class Shortcuts {
    private record Line(String keys, String meaning) {}

    private final List<Line> lines = new ArrayList<>();
    private final Map<KeyCombination, Runnable> actions = new LinkedHashMap<>();

    private final Map<KeyCode, Runnable> releases = new EnumMap<>(KeyCode.class);
    private final List<Predicate<KeyEvent>> claimants = new ArrayList<>();
    private boolean suspended;

    /** Keys that are down. A held key repeats, and would make a switch flutter. */
    private final Set<KeyCode> held = EnumSet.noneOf(KeyCode.class);

    Shortcuts list(String keys, String meaning) {
        lines.add(new Line(keys, meaning));
        return this;
    }

    /** The keys are written as {@link KeyCombination#valueOf} reads them. */
    Shortcuts bind(String keys, Runnable action) {
        actions.put(KeyCombination.valueOf(keys), action);
        return this;
    }

    Shortcuts add(String keys, String meaning, Runnable action) {
        return list(KeyCombination.valueOf(keys).getDisplayText(), meaning).bind(keys, action);
    }

    /** Runs {@code action} when the key comes up, or the window loses it, after it has acted as a shortcut. */
    Shortcuts onRelease(KeyCode key, Runnable action) {
        releases.put(key, action);
        return this;
    }

    /** Shows presses and releases to {@code claimant} before anything else, except while text is typed. It returns whether it took the key. */
    Shortcuts first(Predicate<KeyEvent> claimant) {
        claimants.add(claimant);
        return this;
    }

    /** Leaves all keys to a view that has its own. */
    void suspend(boolean on) {
        suspended = on;
    }

    void install(Scene scene) {
        TabOrder tabOrder = new TabOrder(scene);
        scene.getWindow()
                .focusedProperty()
                .addListener((property, old, now) -> List.copyOf(held).forEach(this::letGo));
        scene.addEventFilter(KeyEvent.KEY_RELEASED, event -> {
            // While Command is down, macOS does not tell of other keys coming up.
            boolean command = event.getCode() == KeyCode.COMMAND || event.getCode() == KeyCode.META;
            (command ? List.copyOf(held) : List.of(event.getCode())).forEach(this::letGo);
            isClaimed(scene, event);
        });
        scene.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (!suspended
                    && (isClaimed(scene, event)
                            || tabOrder.handle(event)
                            || (!belongsTo(scene.getFocusOwner(), event) && act(event)))) {
                event.consume();
            }
        });
    }

    private boolean isClaimed(Scene scene, KeyEvent event) {
        boolean typing = scene.getFocusOwner() instanceof TextField
                && event.getEventType().equals(KeyEvent.KEY_PRESSED);
        return !typing && claimants.stream().anyMatch(claimant -> claimant.test(event));
    }

    private boolean act(KeyEvent event) {
        Optional<Runnable> action = actions.entrySet().stream()
                .filter(entry -> entry.getKey().match(event))
                .map(Map.Entry::getValue)
                .findFirst();
        KeyCode code = event.getCode();
        boolean repeats = code.isArrowKey() || (event.isShortcutDown() && (code == KeyCode.Z || code == KeyCode.Y));
        action.filter(any -> repeats || held.add(code)).ifPresent(Runnable::run);
        return action.isPresent();
    }

    private void letGo(KeyCode key) {
        if (held.remove(key)) {
            releases.getOrDefault(key, () -> {}).run();
        }
    }

    private static boolean belongsTo(@Nullable Node focused, KeyEvent event) {
        KeyCode code = event.getCode();
        // A page-turner pedal must step through the songs whatever was touched last.
        boolean pedal = code == KeyCode.PAGE_UP || code == KeyCode.PAGE_DOWN;
        if (focused == null || code.isFunctionKey() || pedal) {
            return false;
        }
        if (event.isShortcutDown()) {
            return focused instanceof TextField && (code == KeyCode.Z || code == KeyCode.Y);
        }
        if (focused instanceof TextField) {
            // The search field lends the library its up and down keys, and is left with Esc.
            boolean lent = code == KeyCode.UP || code == KeyCode.DOWN || code == KeyCode.ESCAPE;
            boolean isValue = focused.getParent() instanceof ValueField;
            return isValue || !lent || (code != KeyCode.ESCAPE && !"search".equals(focused.getId()));
        }
        if (focused.getAccessibleRole() == AccessibleRole.SLIDER) {
            return code.isNavigationKey() || code.isDigitKey();
        }
        if (focused instanceof ComboBox<?> box) {
            // Closed, it would change the device at a touch. Space opens it.
            return box.isShowing() || event.isAltDown();
        }
        if (focused.getParent() != null && focused.getParent().getParent() instanceof Question) {
            // These go from one answer to the other.
            return code == KeyCode.LEFT || code == KeyCode.RIGHT;
        }
        boolean scrollsItself =
                focused instanceof TextArea || (focused instanceof ListView<?> && !"library".equals(focused.getId()));
        return scrollsItself && code.isNavigationKey();
    }

    Node table() {
        GridPane table = styled(new GridPane(), "shortcut-table");
        for (Line line : lines) {
            table.addRow(table.getRowCount(), unshrinkable(label(line.keys(), "key")), Widgets.prose(line.meaning()));
        }
        return table;
    }
}
