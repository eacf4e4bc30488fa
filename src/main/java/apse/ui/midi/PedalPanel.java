package apse.ui.midi;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.menuItem;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;

import apse.app.Presets;
import apse.app.Session;
import apse.app.state.Binding;
import apse.app.state.Control;
import apse.app.state.Target;
import apse.app.store.Preset;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.VBox;

/** What the expression pedal moves in the preset that plays. */
public final class PedalPanel extends VBox {
    private final Session session;
    private final Presets presets;
    private final Label state = named(prose("", "muted"), "pedal-state");
    private final MenuButton add = named(new MenuButton("Add a control"), "pedal-add");
    private final VBox rows = oneStop(styled(new VBox(), "tight"));
    private List<Control> listed = List.of();
    private List<RangeFields> ranges = List.of();

    public PedalPanel(Session session) {
        this.session = session;
        presets = session.presets();
        for (Control control : Target.OF_PEDAL) {
            add.getItems()
                    .add(menuItem(
                            control.title(), () -> change(preset -> presets.aimPedal(preset, Target.whole(control)))));
        }
        Node learn = named(
                button(
                        "Learn the pedal",
                        "Then move your expression pedal",
                        () -> session.midi().learn(Control.EXPRESSION)),
                "pedal-learn");
        getStyleClass().add("midi-panel");
        getChildren().addAll(state, rows, oneStop(row(add, learn)));
        Fx.watch(
                this::render,
                session.panel().pedal(),
                presets.current(),
                presets.all(),
                session.midi().bindings());
    }

    private void change(Consumer<Preset> change) {
        presets.currentIfOwn().ifPresent(change);
    }

    private void render() {
        List<Target> targets = session.panel().pedal().get();
        Optional<Preset> own = presets.currentIfOwn();
        String pedal = "the pedal ("
                + session.midi()
                        .bindingOf(Control.EXPRESSION)
                        .map(Binding::describeController)
                        .orElse("CC 11") + ")";
        state.setText(own.map(preset -> "In “" + preset.name() + "”, " + pedal
                        + (targets.isEmpty() ? " has no work of its own yet." : " moves:"))
                .orElse("Each of your own presets can give " + pedal + " work of its own. Play or save one first."));
        add.setDisable(own.isEmpty());
        rows.setDisable(own.isEmpty());
        List<Control> controls = targets.stream().map(Target::control).toList();
        // The rows stay while only ranges change, so that the field being typed in keeps the keys.
        if (!controls.equals(listed)) {
            listed = controls;
            ranges = targets.stream()
                    .map(target -> new RangeFields(
                            "pedal-" + target.control().id(),
                            target,
                            next -> change(preset -> presets.aimPedal(preset, next))))
                    .toList();
            rows.getChildren().clear();
            for (int index = 0; index < controls.size(); index++) {
                rows.getChildren().add(rowOf(controls.get(index), ranges.get(index)));
            }
        }
        for (int index = 0; index < targets.size(); index++) {
            ranges.get(index).show(targets.get(index));
        }
    }

    private Node rowOf(Control control, RangeFields range) {
        Node remove = iconButton(
                Icon.CLOSE,
                "Take " + control.title() + " off the pedal",
                () -> change(preset -> presets.takeOffPedal(preset, control)));
        return styled(row(label(control.title()), spacer(), range, remove), "tight", "binding");
    }
}
