package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SecondRoomTest extends WindowTestBase {
    @Test
    void aDroppedSecondRoomHasItsOwnKnobsAndCanBeSwappedRemovedAndUndone() throws Exception {
        Path file = Wavs.write(home.resolve("Cabinet.wav"), 48_000, Signals.decayingNoise(4000, 60, 7));
        drop(file, "#add-room", () -> awaitText("#room-2", "Cabinet"));
        awaitText("#room-1", "Cathedral");
        awaitText("#impulse-name", "Cabinet");

        rig.session.panel().set(Control.SIZE, 150);
        press("#room-1");
        awaitText("#impulse-name", "Cathedral");
        awaitValue(Control.SIZE, 100);
        Patch both = rig.slot().patch().get();
        assertThat(Control.SIZE.get(both.seenFrom(Room.SECOND))).isEqualTo(150);

        press("#swap-rooms");
        awaitText("#impulse-name", "Cabinet");
        awaitValue(Control.SIZE, 150);
        press("#remove-room");
        awaitText("#impulse-name", "Cathedral");
        find("#add-room");

        rig.slot().undo();
        rig.slot().undo();
        assertThat(rig.slot().patch().get()).isEqualTo(both);
    }
}
