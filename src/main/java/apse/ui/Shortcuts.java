package apse.ui;

import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.GridPane;
import org.jspecify.annotations.Nullable;

/** The keys of the window. One table both binds them and lists them, so the two cannot disagree. */
final class Shortcuts {
    private record Line(String keys, String meaning) {}

    private final List<Line> lines = new ArrayList<>();
    private final Map<KeyCombination, Runnable> actions = new LinkedHashMap<>();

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

    void install(Scene scene) {
        scene.addEventFilter(KeyEvent.KEY_RELEASED, event -> held.remove(event.getCode()));
        scene.getWindow().focusedProperty().addListener((property, old, now) -> held.clear());
        scene.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (belongsTo(scene.getFocusOwner(), event)) {
                return;
            }
            actions.forEach((keys, action) -> {
                if (keys.match(event)) {
                    event.consume();
                    if (event.getCode().isArrowKey() || event.isShortcutDown() || held.add(event.getCode())) {
                        action.run();
                    }
                }
            });
        });
    }

    /** Typing is left to a text field, and the arrow keys to whatever has a list open or text to scroll. */
    private static boolean belongsTo(@Nullable Node focused, KeyEvent event) {
        KeyCode code = event.getCode();
        if (code.isArrowKey()) {
            return focused instanceof TextArea
                    || (focused instanceof ComboBox<?> box && (box.isShowing() || event.isAltDown()));
        }
        boolean typing = focused instanceof TextField;
        return typing
                && !code.isFunctionKey()
                && code != KeyCode.ESCAPE
                && (!event.isShortcutDown() || code == KeyCode.Z);
    }

    Node table() {
        GridPane table = styled(new GridPane(), "shortcut-table");
        for (Line line : lines) {
            table.addRow(table.getRowCount(), unshrinkable(label(line.keys(), "key")), label(line.meaning()));
        }
        return table;
    }
}
