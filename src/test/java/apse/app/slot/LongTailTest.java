package apse.app.slot;

import static apse.app.slot.TestRooms.frames;
import static apse.app.slot.TestRooms.room;
import static apse.app.slot.TestRooms.silence;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.app.state.Patch;
import apse.testing.Eventually;
import apse.testing.Gate;
import apse.testing.Signals;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("try")
class LongTailTest {
    @TempDir
    Path home;

    /** Each step is too short in the treble to hold the tail before, though it is as long a response. */
    @Test
    void turningTrebleDownInALongRoomPilesUpNoEngines() {
        try (PlayedRack played = new PlayedRack(Control.DECAY_TIME.set(room(home, 2, 1), 30))) {
            for (double treble : new double[] {70, 50, 35, 25}) {
                played.play(Signals.noise(frames(0.2), 0.1, 1));
                played.play(silence(12));
                played.turn(Control.TREBLE_DECAY, treble);
                assertThat(played.rack.engineBytes()).isLessThanOrEqualTo(EngineMemory.BUDGET);
            }
        }
    }

    /** The reference is the same tail with no change of song. */
    @Test
    void aLongTailWithItsShimmerRingsOnUnchangedUnderTheNextSongWithoutItsEngine() {
        Patch endless = Control.SHIMMER.set(Control.DECAY_TIME.set(room(home, 2, 1), 20), 20);
        float[] burst = Signals.noise(frames(0.5), 0.1, 1);
        try (PlayedRack still = new PlayedRack(endless);
                PlayedRack played = new PlayedRack(endless)) {
            for (PlayedRack rack : List.of(still, played)) {
                rack.play(burst);
                rack.play(silence(0.1));
            }
            played.slot.load(room(home, 2, 0.3));
            played.settle();
            long withEngine = played.rack.engineBytes();

            // Played faster than in real time, the sound could otherwise catch up with the rack's thread.
            try (Gate busy = played.stall()) {
                assertThat(Signals.errorDb(still.play(silence(1)), played.play(silence(1))))
                        .isLessThan(-90);
            }
            Eventually.holds("the engine is given back", () -> played.rack.engineBytes() < withEngine - (20 << 20));
            assertThat(Signals.errorDb(still.play(silence(17)), played.play(silence(17))))
                    .isLessThan(-90);
            assertThat(played.notices).isEmpty();
        }
    }
}
