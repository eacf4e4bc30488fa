package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.play.Feed;
import apse.app.state.Control;
import apse.app.state.Patch;
import apse.engine.Engine;
import apse.ui.kit.FreezeSwitch;
import apse.ui.stage.StageView;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import javafx.event.Event;
import javafx.event.EventType;
import javafx.scene.Node;
import javafx.scene.control.Menu;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import org.junit.jupiter.api.Test;
import org.testfx.robot.Motion;

class KeysTest extends SharedWindowTestBase {
    @Test
    void aValueIsTypedAndNothingElseChanges() {
        rig.session.panel().set(Control.PRE_DELAY, 30);
        robot.doubleClickOn(find("#pre_delay_ms .value"), Motion.DIRECT);
        robot.type(KeyCode.DIGIT2, KeyCode.DIGIT5, KeyCode.DIGIT0);
        awaitValue(Control.PRE_DELAY, 30);
        robot.type(KeyCode.ENTER);
        awaitValue(Control.PRE_DELAY, 250);

        robot.type(KeyCode.UP);
        awaitValue(Control.PRE_DELAY, 255);
        robot.type(KeyCode.DIGIT1, KeyCode.DIGIT0, KeyCode.ENTER);
        awaitValue(Control.PRE_DELAY, 10);
        robot.type(KeyCode.DIGIT3, KeyCode.ESCAPE, KeyCode.UP);
        awaitValue(Control.PRE_DELAY, 15);

        Patch patch = rig.slot().patch().get();
        assertThat(patch.engine().engine()).isEqualTo(Engine.NON_UNIFORM);
        assertThat(patch.impulse().name()).isEqualTo("Cathedral.wav");
        assertThat(rig.session.panel().bypassed().get()).isFalse();
    }

    @Test
    void tabGoesRoundInFewStopsAndKeysSwitchViews() {
        List<Node> stops = new ArrayList<>();
        for (Node next = send(KeyCode.TAB); !stops.contains(next); next = send(KeyCode.TAB)) {
            stops.add(next);
        }
        assertThat(stops)
                .startsWith(find("#mix"))
                .hasSizeBetween(15, 25)
                .contains(find("#decay_seconds"), find("#freeze"), find("#bypass"));

        while (send(KeyCode.TAB) != find("#bypass")) {
            assertThat(stops.remove(0)).isNotNull();
        }
        assertThat(send(KeyCode.RIGHT)).isEqualTo(find("#panic"));
        Region panic = (Region) find("#panic");
        assertThat(panic.getBorder().getStrokes().get(0).getWidths().getTop()).isEqualTo(2);

        robot.push(KeyCode.SHORTCUT, KeyCode.DIGIT2);
        find("#question");
    }

    @Test
    void freezeStartsAsItsButtonGoesDown() {
        rig.goLive();
        robot.moveTo(find("#freeze"), Motion.DIRECT).press(MouseButton.PRIMARY);
        awaitValue(Control.FREEZE, 1);
        robot.release(MouseButton.PRIMARY);
        rig.workspace.panic();
        awaitValue(Control.FREEZE, 0);

        press("#freeze");
        awaitValue(Control.FREEZE, 1);
        robot.type(KeyCode.F);
        awaitValue(Control.FREEZE, 0);
    }

    @Test
    void aLongPressOfFreezeHoldsItOnlyThatLongAndAShortOneLatchesIt() {
        rig.goLive();
        AtomicLong nanos = new AtomicLong();
        FreezeSwitch freeze = new FreezeSwitch(rig.session, nanos::get);
        Node button = onFx(freeze::button);
        for (int millis : new int[] {600, 400}) {
            act(() -> button.fireEvent(mouse(MouseEvent.MOUSE_PRESSED)));
            awaitValue(Control.FREEZE, 1);
            nanos.addAndGet(TimeUnit.MILLISECONDS.toNanos(millis));
            act(() -> button.fireEvent(mouse(MouseEvent.MOUSE_RELEASED)));
            assertThat(rig.session.panel().get(Control.FREEZE)).isEqualTo(millis > 500 ? 0 : 1);
        }
    }

    private static MouseEvent mouse(EventType<MouseEvent> type) {
        return new MouseEvent(
                type,
                0,
                0,
                0,
                0,
                MouseButton.PRIMARY,
                1,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                false,
                null);
    }

    @Test
    void aStrayDigitChoosesNoEngineOutsideCompare() {
        for (View view : View.values()) {
            act(() -> main().show(view));
            send(KeyCode.DIGIT3);
            assertThat(rig.slot().patch().get().engine().engine())
                    .as(view.title)
                    .isEqualTo(view == View.COMPARE ? Engine.UNIFORM : Engine.NON_UNIFORM);
            rig.slot().edit(patch -> patch.withEngine(Engine.NON_UNIFORM));
        }
    }

    @Test
    void ctrlFFreezesInEveryViewAndCtrlESearches() {
        rig.goLive();
        List<Runnable> views = new ArrayList<>();
        Stream.of(View.values()).forEach(view -> views.add(() -> main().show(view)));
        views.add(() -> main().cover(new StageView(rig.session, () -> {})));
        for (Runnable view : views) {
            act(view);
            send(KeyCode.F, true);
            awaitValue(Control.FREEZE, 1);
            send(KeyCode.F, true);
            awaitValue(Control.FREEZE, 0);
        }
        act(main()::uncover);
        assertThat(send(KeyCode.E, true)).isEqualTo(find("#search"));
    }

    private Node send(KeyCode key) {
        return send(key, false);
    }

    /** Presses and releases a key at once. Returns what has the focus afterwards. */
    private Node send(KeyCode key, boolean shortcut) {
        boolean mac = System.getProperty("os.name").startsWith("Mac");
        return onFx(() -> {
            for (EventType<KeyEvent> type : List.of(KeyEvent.KEY_PRESSED, KeyEvent.KEY_RELEASED)) {
                Event.fireEvent(
                        stage.getScene().getFocusOwner(),
                        new KeyEvent(type, "", "", key, false, shortcut && !mac, false, shortcut && mac));
            }
            return stage.getScene().getFocusOwner();
        });
    }

    @Test
    void keysChooseEnginesAndStepThroughTheLibraryButNotWhileTyping() {
        awaitText(".library .name", "Plate");
        robot.push(KeyCode.SHORTCUT, KeyCode.DIGIT2);
        find("#question");
        robot.type(KeyCode.DIGIT3).push(KeyCode.SHORTCUT, KeyCode.DIGIT1).type(KeyCode.DOWN);
        awaitText("#impulse-name", "Plate");
        awaitText("#late", "The reverb is 21 ms late");
        assertThat(menuOf("#engine"))
                .anyMatch(item -> item instanceof Menu partitions
                        && !partitions.getItems().isEmpty());

        click("#search");
        robot.type(KeyCode.C, KeyCode.A, KeyCode.T, KeyCode.H, KeyCode.E, KeyCode.D);
        await("one match is left", () -> shown(".library .time").size() == 1);
        robot.type(KeyCode.DOWN);
        awaitText("#impulse-name", "Cathedral");
        assertThat(rig.session.sources().feed().get()).isEqualTo(Feed.OFF);
        assertThat(rig.slot().patch().get().engine().engine()).isEqualTo(Engine.UNIFORM);
        act(((TextField) find("#search"))::clear);
    }
}
