package apse.ui.midi;

import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;

import apse.app.play.MidiControl;
import apse.ui.kit.Fx;
import javafx.animation.PauseTransition;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;
import javafx.util.Duration;

/** Lights for a moment with each MIDI message. */
public final class MidiLamp extends Label {
    private static final Duration LIT = Duration.millis(200);

    public MidiLamp(MidiControl midi) {
        super("MIDI", styled(new Region(), "bulb"));
        PauseTransition glow = new PauseTransition(LIT);
        glow.setOnFinished(event -> mark(this, "lit", false));
        unshrinkable(styled(this, "midi-lamp"));
        explained(this, "Lights when a MIDI message arrives. Choose the ports in the settings.");
        Fx.watch(
                () -> {
                    if (midi.latest().get().isPresent()) {
                        mark(this, "lit", true);
                        glow.playFromStart();
                    }
                },
                midi.latest());
    }
}
