package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.app.state.Patch;
import apse.engine.Engine;
import java.util.ArrayList;
import java.util.List;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import org.junit.jupiter.api.Test;
import org.testfx.robot.Motion;

class KeysTest extends WindowTestBase {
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
        assertThat(stops).hasSizeBetween(15, 25).contains(find("#decay_seconds"), find("#freeze"), find("#bypass"));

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
        robot.sleep(600).release(MouseButton.PRIMARY);
        awaitValue(Control.FREEZE, 0);

        press("#freeze");
        awaitValue(Control.FREEZE, 1);
        robot.type(KeyCode.F);
        awaitValue(Control.FREEZE, 0);
    }

    /** Returns what has the focus afterwards. */
    private Node send(KeyCode key) {
        return onFx(() -> {
            Event.fireEvent(
                    stage.getScene().getFocusOwner(),
                    new KeyEvent(KeyEvent.KEY_PRESSED, "", "", key, false, false, false, false));
            return stage.getScene().getFocusOwner();
        });
    }
}
