package apse.app.play;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.device.Backend;
import apse.device.MidiEvent;
import apse.testing.Eventually;
import apse.testing.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MidiPortsTest {
    private static final String KEYS = "Keys [hw:1,0,0]";
    private static final String PEDALS = "Pedals [hw:2,0,0]";

    @TempDir
    Path home;

    private Rig start() {
        Rig rig = new Rig(home);
        rig.session.midiPorts().start(rig.folders);
        return rig;
    }

    @Test
    void aNewUsersPortsAreOpenOnlyWhileLearningAndThenOnlyTheOneThatTaught() {
        try (Rig rig = start()) {
            MidiPorts ports = rig.session.midiPorts();
            assertThat(List.of(KEYS, PEDALS)).noneMatch(ports::isWanted);
            rig.session.midi().learning().set(Optional.of(Control.WIDTH));
            assertThat(List.of(KEYS, PEDALS)).allMatch(ports::isWanted);
            ports.hearing().message(new MidiEvent(KEYS, 0x90, 60, 0, 0));
            for (int value = 10; value < 20; value++) {
                ports.hearing().message(new MidiEvent(PEDALS, 0xb0, 11, value, 0));
            }
            assertThat(ports.chosen()).containsExactly(PEDALS);
        }
        try (Rig rig = start()) {
            MidiPorts ports = rig.session.midiPorts();
            assertThat(ports.isWanted(KEYS)).isFalse();
            assertThat(ports.isWanted("Pedals [hw:3,0,0]"))
                    .as("in another socket")
                    .isTrue();
            assertThat(ports.isWanted("Pedals [hw:2,0,1]"))
                    .as("its second port")
                    .isFalse();
        }
    }

    @Test
    void whoeverHadPresetsBeforeThereWasAChoiceKeepsEveryPortUntilTheyChoose() throws IOException {
        Files.createDirectories(home.resolve("config/presets"));
        Files.writeString(home.resolve("config/presets/Verse.json"), "{}");
        try (Rig rig = new Rig(home)) {
            MidiPorts ports = rig.session.midiPorts();
            ports.start(rig.folders);
            ports.close();
            ports.present().set(List.of(KEYS, PEDALS));
            assertThat(List.of(KEYS, PEDALS)).allMatch(ports::isWanted);
            ports.choose(KEYS, false);
            assertThat(rig.session.transport().setup().get().midiPorts()).containsExactly(PEDALS);
        }
    }

    @Test
    void aChosenPortKeepsApseInThePatchbayWithItsInputClosed() {
        try (Rig rig = start()) {
            rig.session.transport().setup().update(old -> old.withBackend(Backend.JACK));
            rig.session.midiPorts().choose("keys:out", true);
            Eventually.holds("it plays", rig.session.transport()::isRunning);
            assertThat(rig.card.request().channels().isOpen()).isFalse();
            rig.session.midiPorts().choose("keys:out", false);
            Eventually.holds("it lets go", () -> rig.card.request() == null);
        }
    }
}
