package apse.ui.stage;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.halves;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.spacer;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.toggle;
import static apse.ui.kit.Widgets.unshrinkable;
import static apse.ui.kit.Widgets.withStyleSheet;

import apse.app.Session;
import apse.app.play.Feed;
import apse.app.play.Panel;
import apse.app.state.Control;
import apse.app.state.Notice;
import apse.ui.kit.Fx;
import apse.ui.kit.MidiMenu;
import apse.ui.midi.MidiLamp;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/**
 * What a player needs during a concert, readable from across the stage. Only the keys of a page-turner pedal act alone;
 * every other one needs Ctrl, so that nothing that falls on the keyboard changes the sound.
 */
public final class StageView extends VBox {

    /** Everything is sized in em, and the screen is this many of them across and down. */
    private static final double EMS_ACROSS = 48;

    private static final double EMS_DOWN = 27;
    private static final double MIX_STEP = 5;

    private final Session session;
    private final Panel panel;
    private final StageMeters meters;
    private final Label headline = named(unshrinkable(label("", "sign-headline")), "stage-sign");
    private final Label detail = named(label("", "sign-detail"), "stage-detail");
    private final Label notice = named(label("", "stage-notice"), "stage-notice");
    private final Button goLive;
    private final Map<KeyCombination, Runnable> keys = new HashMap<>();
    private final Set<KeyCode> held = EnumSet.noneOf(KeyCode.class);
    private @Nullable KeepAwake awake;

    public StageView(Session session, Runnable leave) {
        this.session = session;
        panel = session.panel();
        meters = new StageMeters(session.rack().meters());
        goLive = named(button("Go live", "", () -> session.sources().play(Feed.INPUT)), "stage-go-live");
        MidiMenu.install(goLive, Control.GO_LIVE, session.midi());
        detail.setWrapText(true);
        HBox sign = styled(
                new HBox(
                        headline,
                        detail,
                        spacer(),
                        goLive,
                        new MidiLamp(session.midi()),
                        named(button("Leave", "", leave), "leave-stage")),
                "sign");
        HBox switches = styled(
                new HBox(
                        switchFor(Control.PREVIOUS, "‹ Previous", "←"),
                        switchFor(Control.NEXT, "Next ›", "→"),
                        switchFor(Control.FREEZE, "Freeze", "Shortcut+F"),
                        switchFor(Control.BYPASS, "Bypass", "Shortcut+B"),
                        switchFor(Control.PANIC, "Panic", "Shortcut+P")),
                "stage-switches");
        VBox body = growing(styled(
                new VBox(
                        growing(new Songs(session)),
                        notice,
                        styled(
                                halves(
                                        meters,
                                        styled(
                                                new VBox(fader(Control.MIX, "Wet"), fader(Control.MASTER, "Master")),
                                                "stage-meters",
                                                "stage-faders")),
                                "stage-levels"),
                        switches),
                "stage-body"));
        withStyleSheet(named(this, "stage"), "stage.css");
        getChildren().addAll(sign, body);
        setMinSize(0, 0);
        layoutBoundsProperty()
                .addListener((property, old, size) -> setStyle("-fx-font-size: "
                        + Math.max(1, (int) Math.min(size.getWidth() / EMS_ACROSS, size.getHeight() / EMS_DOWN))
                        + "px;"));

        bindKeys(leave);
        sceneProperty()
                .flatMap(Scene::windowProperty)
                .flatMap(Window::showingProperty)
                .orElse(false)
                .addListener((property, old, shown) -> showing(shown));
        Fx.poll(this, this::refresh, Fx.METER_MILLIS, session.transport());
        Fx.watch(this::refresh, session.sources().feed(), panel.bypassed());
        Fx.watch(
                this::renderNotice,
                session.notices().shown(),
                session.midi().learning(),
                session.midiPorts().present());
    }

    private Node switchFor(Control control, String text, String key) {
        Runnable press = () -> panel.toggle(control);
        ToggleButton button = named(growing(toggle("", "", press)), "stage-" + control.id());
        String hint = key;
        if (key.startsWith("Shortcut")) {
            keys.put(KeyCombination.valueOf(key), press);
            hint = KeyCombination.valueOf(key).getDisplayText();
        }
        button.setText(text);
        button.setGraphic(label(hint, "key-hint"));
        button.setMinWidth(0);
        button.setPrefWidth(0);
        button.setMaxWidth(Double.MAX_VALUE);
        MidiMenu.install(button, control, session.midi());
        Fx.watchSlot(() -> button.setSelected(panel.get(control) != 0), session);
        return button;
    }

    /** It moves by dragging only, so that a stray click or wheel leaves the level alone. */
    private Region fader(Control control, String name) {
        Bar bar = named(new Bar(name), "stage-" + control.id());
        Label value = named(label("", "bar-value"), "stage-" + control.id() + "-value");
        bar.getChildren().add(value);
        Region strip = bar.strip();
        strip.setOnMousePressed(press -> {
            double start = control.positionOf(panel.get(control));
            strip.setOnMouseDragged(drag ->
                    panel.set(control, control.valueAt(start + (drag.getX() - press.getX()) / strip.getWidth())));
        });
        bar.setAccessibleRole(AccessibleRole.SLIDER);
        MidiMenu.install(bar, control, session.midi());
        Fx.watch(
                () -> {
                    bar.light(control.positionOf(panel.get(control)));
                    value.setText(control.format(panel.get(control)));
                    bar.setAccessibleText(control.title() + " " + value.getText());
                },
                panel.mix(),
                panel.rig());
        return bar;
    }

    private void bindKeys(Runnable leave) {
        Stream.of("Right", "Down", "Page Down").forEach(key -> bind(key, session.setLists()::next));
        Stream.of("Left", "Up", "Page Up").forEach(key -> bind(key, session.setLists()::previous));
        bind("Shortcut+Up", () -> panel.set(Control.MIX, panel.get(Control.MIX) + MIX_STEP));
        bind("Shortcut+Down", () -> panel.set(Control.MIX, panel.get(Control.MIX) - MIX_STEP));
        bind("Shortcut+G", () -> panel.set(Control.GRAB, 1));
        bind("Shortcut+L", goLive::fire);
        bind("F11", leave);
        bind("Esc", () -> {
            if (session.midi().learning().get().isPresent()) {
                session.midi().learning().set(Optional.empty());
            } else {
                leave.run();
            }
        });
        addEventFilter(KeyEvent.ANY, this::takeKey);
    }

    private void bind(String key, Runnable action) {
        keys.put(KeyCombination.valueOf(key), action);
    }

    /** A pedal that is held down repeats its key, and must still turn one page. */
    private void takeKey(KeyEvent event) {
        if (event.getEventType() == KeyEvent.KEY_RELEASED) {
            held.remove(event.getCode());
        } else if (event.getEventType() == KeyEvent.KEY_PRESSED && held.add(event.getCode())) {
            keys.entrySet().stream()
                    .filter(entry -> entry.getKey().match(event))
                    .findFirst()
                    .ifPresent(entry -> entry.getValue().run());
        }
        event.consume();
    }

    private void showing(boolean shown) {
        held.clear();
        if (awake != null) {
            awake.close();
        }
        awake = shown ? new KeepAwake() : null;
        if (shown) {
            session.setLists().expectSteps();
            refresh();
        }
    }

    private void refresh() {
        if (getScene() == null) {
            return;
        }
        Feed feed = session.sources().feed().get();
        meters.update(session.transport().isRunning(), feed == Feed.INPUT);
        Sign sign = Sign.of(session, meters.inputIsDead());
        headline.setText(sign.headline());
        detail.setText(sign.detail());
        mark(this, "silent", sign.severity() == Sign.Severity.SILENT);
        mark(this, "doubt", sign.severity() == Sign.Severity.DOUBT);
        goLive.setVisible(feed != Feed.INPUT);
    }

    private void renderNotice() {
        Optional<Control> learned = session.midi().learning().get();
        Optional<Notice> latest = session.notices().shown().get().stream().reduce((earlier, later) -> later);
        notice.setText(learned.map(control -> session.midiPorts().promptFor(control))
                .or(() -> latest.map(Notice::text))
                .orElse(""));
        mark(
                notice,
                latest.filter(any -> learned.isEmpty()).map(Notice::severity).orElse(Notice.Severity.NEWS));
    }
}
