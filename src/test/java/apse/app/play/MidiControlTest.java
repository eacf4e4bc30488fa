package apse.app.play;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Binding;
import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.app.store.PresetFolder;
import apse.audiofile.AudioLocation;
import apse.testing.Rig;
import apse.testing.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MidiControlTest {
    @TempDir
    Path home;

    private Rig rig;
    private MidiControl midi;

    @BeforeEach
    void start() {
        rig = new Rig(home).started();
        midi = rig.session.midi();
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    private void learn(Control control, int channel, int controller) {
        midi.learning().set(Optional.of(control));
        midi.controlChange(channel, controller, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "MIX,127,100",
        "MIX,0,0",
        "INPUT_GAIN,64,0",
        "SIZE,64,100",
        "LOW_CUT,64,200",
        "END,64,50",
        "BYPASS,64,1",
        "BYPASS,63,0",
        "SLOT_B,127,1"
    })
    void aLearnedControllerSpansItsControl(Control control, int value, double expected) {
        learn(control, 2, 74);
        midi.controlChange(2, 74, value);
        midi.controlChange(3, 74, 20);
        midi.controlChange(2, 75, 20);
        assertThat(rig.session.panel().get(control)).isEqualTo(expected);
    }

    @Test
    void aFootSwitchAddsNoLatencyToSlotA() {
        learn(Control.SLOT_B, 0, 64);
        midi.controlChange(0, 64, 127);
        midi.controlChange(0, 64, 0);
        rig.settle();
        assertThat(rig.session.rack().comparing().get()).isTrue();
        assertThat(rig.slot().playing().get().orElseThrow().latency()).isZero();
    }

    @Test
    void learningSkipsBankSelectAndReplacesOldBindings() {
        learn(Control.MIX, 0, 1);
        learn(Control.WIDTH, 0, 2);
        learn(Control.WIDTH, 0, 32);
        midi.controlChange(0, 123, 0);
        midi.controlChange(0, 1, 0);
        assertThat(midi.bindings().get()).containsExactly(new Binding(0, 1, Control.WIDTH));
    }

    @Test
    void aProgramChangeRecallsItsPresetWhileTheOldTailRings() throws IOException {
        PresetFolder folder = new PresetFolder(rig.folders);
        folder.save("One", rig.folders.firstSound());
        Patch plate = Patch.of(AudioLocation.of(rig.folders.bundled().resolve("Plate.wav")));
        folder.save("Two", new Sound(plate, new Mix(30, 0, 6)));
        rig.makeRaw();
        rig.goLive();
        rig.card.play(Signals.impulse(1000, 0));

        midi.programChange(0, 1);
        rig.awaitImpulse("Plate.wav");
        assertThat(Signals.errorDb(Arrays.copyOfRange(Rig.CATHEDRAL, 1000, 6000), rig.card.play(new float[5000])))
                .isLessThan(-100);

        midi.programChange(0, 8);
        rig.awaitNotice("No preset has MIDI program 9");
    }
}
