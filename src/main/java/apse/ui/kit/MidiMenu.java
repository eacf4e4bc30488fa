package apse.ui.kit;

import apse.app.Presets;
import apse.app.Session;
import apse.app.play.MidiControl;
import apse.app.play.Panel;
import apse.app.state.Binding;
import apse.app.state.Control;
import apse.app.state.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.RadioMenuItem;
import javafx.scene.control.SeparatorMenuItem;

/** The right-click menu that binds a control to a MIDI controller. */
public final class MidiMenu {
    private MidiMenu() {}

    public static void install(Node node, Control control, MidiControl midi) {
        install(node, control, midi, List::of);
    }

    /** The same with a knob's ranges, and with the expression pedal of the preset that plays. */
    static void installOnKnob(Node node, Control control, Session session) {
        install(node, control, session.midi(), () -> knobItems(control, session));
    }

    private static void install(Node node, Control control, MidiControl midi, Supplier<List<MenuItem>> more) {
        node.setOnContextMenuRequested(event -> {
            ContextMenu menu = new ContextMenu(Widgets.menuItem("Learn a MIDI controller", () -> midi.learn(control)));
            midi.bindingOf(control).ifPresent(binding -> {
                menu.getItems().add(Widgets.menuItem("Forget " + describe(binding), () -> midi.forget(control)));
                menu.getItems().add(new SeparatorMenuItem());
                for (Binding.Mode mode : binding.modes()) {
                    RadioMenuItem item = new RadioMenuItem(describe(mode, control));
                    item.setSelected(mode == binding.mode());
                    item.setOnAction(chosen -> midi.setMode(control, mode));
                    menu.getItems().add(item);
                }
            });
            menu.getItems().addAll(more.get());
            menu.show(node.getScene().getWindow(), event.getScreenX(), event.getScreenY());
            event.consume();
        });
        Fx.watch(
                () -> Widgets.mark(node, "learning", midi.learning().get().equals(Optional.of(control))),
                midi.learning());
    }

    private static List<MenuItem> knobItems(Control control, Session session) {
        Panel panel = session.panel();
        double now = Math.max(control.min(), panel.get(control));
        List<MenuItem> items = new ArrayList<>();
        session.midi()
                .bindingOf(control)
                .ifPresent(binding -> items.add(rangeMenu("Range", binding.target(), now, session.midi()::setRange)));
        Presets presets = session.presets();
        presets.currentIfOwn().filter(any -> Target.OF_PEDAL.contains(control)).ifPresent(preset -> {
            Optional<Target> onPedal = onPedal(control, session);
            items.add(Widgets.tickItem(
                    "On the expression pedal in “" + preset.name() + "”",
                    onPedal.isPresent(),
                    () -> onPedal.ifPresentOrElse(
                            target -> presets.takeOffPedal(preset, control),
                            () -> presets.aimPedal(preset, Target.whole(control)))));
            onPedal.ifPresent(
                    target -> items.add(rangeMenu("Pedal range", target, now, next -> presets.aimPedal(preset, next))));
        });
        if (control == Control.MIX) {
            items.add(Widgets.tickItem(
                    Control.LOCK_MIX.title(), panel.rig().get().mixLocked(), () -> panel.toggle(Control.LOCK_MIX)));
        }
        if (!items.isEmpty()) {
            items.add(0, new SeparatorMenuItem());
        }
        return items;
    }

    private static Menu rangeMenu(String title, Target range, double now, Consumer<Target> change) {
        Control control = range.control();
        String here = " here, at " + control.format(now);
        return new Menu(
                title + ": " + range.describeRange(),
                null,
                Widgets.menuItem("Start" + here, () -> change.accept(new Target(control, now, range.to()))),
                Widgets.menuItem("End" + here, () -> change.accept(new Target(control, range.from(), now))),
                Widgets.menuItem("Turn it round", () -> change.accept(range.reversed())),
                Widgets.menuItem("The whole range", () -> change.accept(Target.whole(control))));
    }

    private static Optional<Target> onPedal(Control control, Session session) {
        return session.panel().pedal().get().stream()
                .filter(target -> target.control() == control)
                .findFirst();
    }

    /** How far the preset's pedal moves this control, or else its own controller. */
    static Optional<Target> rangeOf(Control control, Session session) {
        return onPedal(control, session)
                .or(() -> session.midi().bindingOf(control).map(Binding::target));
    }

    /** Sentences to add to a knob's help. */
    static String describeMovers(Control control, Session session) {
        return session.midi()
                        .bindingOf(control)
                        .filter(binding -> !control.isSwitch())
                        .map(binding -> " " + describe(binding) + ": "
                                + binding.target().describeRange() + ".")
                        .orElse("")
                + onPedal(control, session)
                        .map(target -> " Expression pedal: " + target.describeRange() + ".")
                        .orElse("");
    }

    public static String describe(Binding binding) {
        return binding.describeController();
    }

    /** Middle C, note 60, is C4. */
    public static String noteName(int key) {
        return Binding.noteName(key);
    }

    public static String describe(Binding.Mode mode, Control control) {
        return switch (mode) {
            case DIRECT -> control.isAction() ? "On each press" : control.isSwitch() ? "On while down" : "Jump";
            case PICK_UP -> "Pick up";
            case TOGGLE -> "Press on, press off";
            case LATCHING -> "Latching switch";
            case ENCODER_1_127 -> "Encoder 1 / 127";
            case ENCODER_65_63 -> "Encoder 65 / 63";
            case ENCODER_1_65 -> "Encoder 1 / 65";
        };
    }
}
