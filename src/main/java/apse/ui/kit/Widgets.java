package apse.ui.kit;

import static java.util.Objects.requireNonNull;

import apse.app.state.Notice;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;

/** Builds plain controls in one line. No text is read for mnemonics, since file names have underscores. */
public final class Widgets {
    private static final int TOOLTIP_WIDTH = 340;

    private Widgets() {}

    public static <T extends Node> T styled(T node, String... classes) {
        node.getStyleClass().addAll(classes);
        return node;
    }

    public static <T extends Node> T named(T node, String id) {
        node.setId(id);
        return node;
    }

    public static Label label(String text, String... classes) {
        return styled(new Label(text), classes);
    }

    /** Text that wraps and is never cut short. */
    public static Label prose(String text, String... classes) {
        Label label = label(text, classes);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    public static Button button(String text, String help, Runnable action) {
        Button button = explained(unshrinkable(new Button(text)), help);
        button.setMnemonicParsing(false);
        button.setOnAction(event -> action.run());
        return button;
    }

    public static Button iconButton(Icon icon, String name, Runnable action) {
        Button button = styled(button("", name, action), "icon-button", "flat");
        button.setGraphic(icon.node());
        button.setAccessibleText(name);
        return button;
    }

    /** A click only runs {@code action}. Whether the button is lit is for the view to set, from the real state. */
    public static ToggleButton toggle(String text, String help, Runnable action) {
        ToggleButton toggle = new ToggleButton(text) {
            @Override
            public void fire() {
                if (!isDisabled()) {
                    action.run();
                }
            }
        };
        toggle.setMnemonicParsing(false);
        return explained(unshrinkable(toggle), help);
    }

    /** A toggle for a choice that belongs to the view alone. */
    public static ToggleButton toggle(String text, String help, BooleanProperty on) {
        ToggleButton toggle = toggle(text, help, () -> on.set(!on.get()));
        toggle.selectedProperty().bind(on);
        return toggle;
    }

    /** Buttons of which exactly one is lit. */
    public static <T> HBox segments(ObjectProperty<T> choice, List<T> options, Function<T, String> title) {
        HBox row = oneStop(styled(new HBox(), "segments"));
        for (T option : options) {
            ToggleButton segment = toggle(title.apply(option), "", () -> choice.set(option));
            segment.selectedProperty().bind(choice.isEqualTo(option));
            row.getChildren().add(segment);
        }
        return row;
    }

    public static MenuItem menuItem(String text, Runnable action) {
        MenuItem item = new MenuItem(text);
        item.setMnemonicParsing(false);
        item.setOnAction(event -> action.run());
        return item;
    }

    /** The tick shows what is so when the menu opens. */
    public static MenuItem tickItem(String text, boolean ticked, Runnable action) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setMnemonicParsing(false);
        item.setSelected(ticked);
        item.setOnAction(event -> action.run());
        return item;
    }

    /** Gives a part of the window a style sheet of its own, which is not read before that part shows. */
    public static <T extends Parent> T withStyleSheet(T part, String name) {
        part.getStylesheets()
                .add(requireNonNull(Widgets.class.getResource("/apse/ui/" + name), name)
                        .toExternalForm());
        return part;
    }

    public static <T extends Node> T explained(T control, String help) {
        if (help.isEmpty()) {
            return control;
        }
        boolean first = control.getAccessibleHelp() == null;
        control.setAccessibleHelp(help);
        if (first) {
            // Only while a message takes the place of the help line. Each tooltip is a window, so none is made ahead.
            control.setOnMouseEntered(event -> {
                Node line = control.getScene().lookup("#help");
                Tooltip.uninstall(control, null);
                if (line == null || !line.isVisible()) {
                    Tooltip.install(control, tooltipFor(control));
                }
            });
        }
        return control;
    }

    private static Tooltip tooltipFor(Node node) {
        Tooltip tooltip = new Tooltip();
        tooltip.textProperty().bind(node.accessibleHelpProperty());
        tooltip.setWrapText(true);
        tooltip.setMaxWidth(TOOLTIP_WIDTH);
        tooltip.setShowDelay(Duration.seconds(1.2));
        tooltip.setShowDuration(Duration.seconds(20));
        return tooltip;
    }

    public static <T extends Region> T unshrinkable(T region) {
        region.setMinWidth(Region.USE_PREF_SIZE);
        return region;
    }

    /** Tab treats the controls inside as one stop, and the left and right keys move among them. */
    public static <T extends Parent> T oneStop(T group) {
        return styled(group, "one-stop");
    }

    /** For a control that has a key of its own, and so need not lengthen the way of the Tab key. */
    public static <T extends Node> T noStop(T control) {
        control.setFocusTraversable(false);
        return control;
    }

    public static HBox row(Node... children) {
        return styled(new HBox(children), "row");
    }

    public static VBox column(Node... children) {
        return styled(new VBox(children), "column");
    }

    /** Two parts of the same width, whatever they hold. */
    public static HBox halves(Region left, Region right) {
        for (Region half : List.of(left, right)) {
            growing(half).setMinWidth(0);
            half.setPrefWidth(0);
        }
        return row(left, right);
    }

    /** A control under a small heading. */
    public static VBox captioned(String caption, Node control) {
        Label label = label(caption, "caption");
        label.setLabelFor(control);
        return styled(new VBox(label, control), "captioned");
    }

    public static Region spacer() {
        return growing(new Region());
    }

    public static <T extends Node> T growing(T node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    /** A node that is not shown takes no room. */
    public static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    public static void showWhile(Node node, ObservableValue<Boolean> condition) {
        node.visibleProperty().bind(condition);
        node.managedProperty().bind(condition);
    }

    /** Runs {@code action} whenever the node is taken out of the window. */
    public static void whenLeft(Node node, Runnable action) {
        node.sceneProperty().addListener((property, old, scene) -> {
            if (scene == null) {
                action.run();
            }
        });
    }

    /** Sets a pseudo-class for the style sheet. */
    public static void mark(Node node, String state, boolean on) {
        node.pseudoClassStateChanged(PseudoClass.getPseudoClass(state), on);
    }

    public static void mark(Node node, Notice.Severity severity) {
        for (Notice.Severity any : Notice.Severity.values()) {
            mark(node, any.name().toLowerCase(Locale.ROOT), any == severity);
        }
    }
}
