package apse.app.slot;

import static apse.app.slot.PlayedRack.RATE;
import static apse.app.slot.TestRooms.frames;
import static apse.app.slot.TestRooms.levelDb;
import static apse.app.slot.TestRooms.octaveDb;
import static apse.app.slot.TestRooms.room;
import static apse.app.slot.TestRooms.silence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.app.state.Control;
import apse.app.state.Patch;
import apse.engine.Engine;
import apse.testing.Gate;
import apse.testing.Signals;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Decay, Bass and Treble on a tail that is ringing. The reference is the untouched tail, falling from the move on by
 * 60 dB in the new time and not in the old.
 */
@SuppressWarnings("try")
class RingingDecayTest {
    private static final double OWN_SECONDS = 3;
    private static final float[] BURST = Signals.noise(frames(0.5), 0.1, 1);

    @TempDir
    Path home;

    private static PlayedRack ringing(Patch patch, double seconds) {
        PlayedRack played = new PlayedRack(patch);
        played.play(BURST);
        played.play(silence(seconds));
        return played;
    }

    private static float[] sloped(float[] tail, double fromSeconds, double toSeconds) {
        float[] sloped = tail.clone();
        for (int i = 0; i < sloped.length; i++) {
            sloped[i] *= (float) Math.pow(10, -3 * (1 / toSeconds - 1 / fromSeconds) * i / RATE);
        }
        return sloped;
    }

    private static float[] joined(float[] first, float[] second) {
        float[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    @ParameterizedTest
    @CsvSource({
        "DECAY_TIME, 12, 12, 12, 12, NON_UNIFORM",
        "DECAY_TIME, 1, 1, 1, 1, NON_UNIFORM",
        "DECAY_TIME, 2.7, 2.7, 2.7, 2.7, NON_UNIFORM",
        "DECAY_TIME, 6, 6, 6, 6, UNIFORM",
        "DECAY_TIME, 1.5, 1.5, 1.5, 1.5, UNIFORM",
        "BASS_DECAY, 50, 1.5, 3, 3, NON_UNIFORM",
        "BASS_DECAY, 300, 9, 3, 3, NON_UNIFORM",
        "TREBLE_DECAY, 50, 3, 3, 1.5, NON_UNIFORM",
        "TREBLE_DECAY, 400, 3, 3, 12, NON_UNIFORM"
    })
    void theTailGoesOnFromItsLevelAtTheNewSlopeThoughTheResponseComesLate(
            Control control, double value, double bass, double middle, double treble, Engine engine) {
        Patch patch = room(home, 2, OWN_SECONDS).withEngine(engine);
        try (PlayedRack still = ringing(patch, 0.3);
                PlayedRack played = ringing(patch, 0.3)) {
            float[] untouched = still.play(silence(1));
            float[] meanwhile;
            try (Gate busy = played.stall()) {
                played.move(control, value);
                meanwhile = played.play(silence(0.3));
            }
            played.settle();
            float[] heard = joined(meanwhile, played.play(silence(0.7)));

            double[][] octaves = {{90, bass}, {1000, middle}, {8000, treble}};
            for (double[] octave : octaves) {
                float[] expected = sloped(untouched, OWN_SECONDS, octave[1]);
                for (double at = 0; at < 0.9; at += 0.2) {
                    assertThat(octaveDb(heard, octave[0], at, at + 0.2) - octaveDb(expected, octave[0], at, at + 0.2))
                            .as("%.0f Hz at %.1f s", octave[0], at)
                            .isCloseTo(0, within(octave[0] < 100 ? 2.0 : 1.0));
                }
            }
        }
    }

    @Test
    void aNoteThatHasDiedStaysDead() {
        try (PlayedRack played = ringing(room(home, 2, 1), 0.9)) {
            double before = levelDb(played.play(silence(0.1)), 0, 0.1);
            played.turn(Control.DECAY_TIME, 20);

            assertThat(levelDb(played.play(silence(1)), 0, 1)).isBetween(before - 7, before - 2);
        }
    }

    @Test
    void aTailThatWasShortenedCanBeLengthenedPastItsFirstEnd() {
        try (PlayedRack played = ringing(room(home, 2, 1), 0.1)) {
            played.turn(Control.DECAY_TIME, 0.4);
            double before = levelDb(played.play(silence(0.1)), 0.08, 0.1);
            played.turn(Control.DECAY_TIME, 20);

            assertThat(levelDb(played.play(silence(2.2)), 1.8, 2.2) - before).isCloseTo(-1.5 - 6, within(2.0));
        }
    }

    @Test
    void aNotePlayedBeforeTheNewResponseIsThereStartsNoLouder() {
        Patch patch = room(home, 2, 1);
        try (PlayedRack still = ringing(patch, 0);
                PlayedRack played = ringing(patch, 0);
                Gate busy = played.stall()) {
            played.move(Control.DECAY_TIME, 30);
            float[] noise = Signals.noise(frames(0.5), 0.1, 2);

            assertThat(levelDb(played.play(noise), 0, 0.5) - levelDb(still.play(noise), 0, 0.5))
                    .isBetween(-3.0, 1.0);
        }
    }

    @Test
    void newNotesGetExactlyTheNewResponseWhileTheOldTailRingsOut() {
        Patch patch = room(home, 2, OWN_SECONDS);
        try (PlayedRack tailAlone = ringing(patch, 0.3);
                PlayedRack played = ringing(patch, 0.3);
                PlayedRack noteAlone = new PlayedRack(Control.DECAY_TIME.set(patch, 0.5))) {
            tailAlone.turn(Control.DECAY_TIME, 0.5);
            played.turn(Control.DECAY_TIME, 0.5);
            float[] note = Signals.impulse(frames(0.6), frames(0.05));

            float[] heard = played.play(note);

            float[] tail = tailAlone.play(new float[note.length]);
            for (int i = 0; i < heard.length; i++) {
                heard[i] -= tail[i];
            }
            assertThat(Signals.errorDb(noteAlone.play(note), heard)).isLessThan(-90);
        }
    }
}
