package apse.ui.midi;

import static apse.ui.kit.Widgets.named;

import apse.app.Session;
import apse.app.play.Feed;
import apse.app.play.Sources;
import apse.ui.kit.Fx;
import apse.ui.kit.Widgets;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Scene;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Window;

/** Plays the demo synth from two rows of the computer's keys. While it is on, those letters are no shortcuts. */
public final class KeyPiano {
    /** From C up, white keys in the middle row and black keys in the one above. */
    private static final String LETTERS = "AWSEDFTGYHUJK";

    private static final int OCTAVE = 12;
    private static final int LOWEST_C = 24;
    private static final int HIGHEST_C = 96;
    private static final int VELOCITY = 100;

    private final Session session;
    private final Sources sources;
    private final BooleanProperty on = new SimpleBooleanProperty();
    private final Map<KeyCode, Integer> down = new EnumMap<>(KeyCode.class);
    private int firstNote = 60;

    public KeyPiano(Session session) {
        this.session = session;
        sources = session.sources();
        Fx.watch(() -> on.set(on.get() && sources.feed().get() == Feed.DEMO), sources.feed());
    }

    public ToggleButton button() {
        ToggleButton button = named(
                Widgets.toggle("Keys", "Play the demo synth yourself, on the computer's keys (Ctrl+K)", this::toggle),
                "key-piano");
        button.selectedProperty().bind(on);
        // The window that has the focus when a key comes up is the one that hears of it.
        button.sceneProperty()
                .flatMap(Scene::windowProperty)
                .flatMap(Window::focusedProperty)
                .addListener((property, old, now) -> letGo());
        return button;
    }

    public void toggle() {
        if (on.get()) {
            sources.play(Feed.OFF);
            return;
        }
        sources.synth().endPhrase();
        sources.play(Feed.DEMO);
        on.set(true);
        session.notices().news("A to K are the white keys, the row above the black ones; Z and X change octave.");
    }

    /** Whether the key was one of the piano's. */
    public boolean take(KeyEvent event) {
        KeyCode key = event.getCode();
        if (event.getEventType() == KeyEvent.KEY_RELEASED) {
            Optional.ofNullable(down.remove(key))
                    .ifPresent(note -> sources.synth().note(note, 0));
            return false;
        }
        if (!on.get() || !key.isLetterKey() || event.isShortcutDown() || event.isAltDown()) {
            return false;
        }
        int step = LETTERS.indexOf(key.getChar());
        if (step >= 0 && down.putIfAbsent(key, firstNote + step) == null) {
            sources.synth().note(firstNote + step, VELOCITY);
        } else if (key == KeyCode.Z || key == KeyCode.X) {
            firstNote = Math.max(LOWEST_C, Math.min(HIGHEST_C, firstNote + (key == KeyCode.X ? OCTAVE : -OCTAVE)));
        }
        // A finger that slips onto L or R must not go live or start a recording. Panic stays at hand.
        return key != KeyCode.P;
    }

    private void letGo() {
        down.values().forEach(note -> sources.synth().note(note, 0));
        down.clear();
    }
}
