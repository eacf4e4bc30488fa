package apse.app.slot;

import static apse.app.slot.PlayedRack.RATE;
import static apse.app.slot.TestRooms.frames;
import static apse.app.slot.TestRooms.levelDb;
import static apse.app.slot.TestRooms.octaveDb;
import static apse.app.slot.TestRooms.room;
import static apse.app.slot.TestRooms.side;
import static apse.app.slot.TestRooms.silence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.app.state.Control;
import apse.app.state.Patch;
import apse.app.state.Side;
import apse.audiofile.AudioFileException;
import apse.effect.ChainState;
import apse.effect.Monitor;
import apse.engine.Engine;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recording;
import apse.testing.Eventually;
import apse.testing.Gate;
import apse.testing.Signals;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The filters, width and pre-delay, and the controls that exchange the response, on a tail that is ringing. */
@SuppressWarnings("try")
class RingingToneTest {
    private static final float[] BURST = Signals.noise(frames(0.2), 0.05, 1);
    private static final float[] OTHER_BURST = Signals.noise(BURST.length, 0.05, 2);

    @TempDir
    Path home;

    /** What a burst leaves in a room that had this patch all along, from the end of the burst on. */
    private static float[][] tailOf(Patch patch, float[] left, float[] right, int late) throws AudioFileException {
        float[][] taps = ImpulseResponse.prepare(Recording.load(patch.impulse()), patch.recipe(), RATE)
                .channels();
        float[][] tail = new float[2][frames(0.4)];
        for (int side = 0; side < 2; side++) {
            for (int from = 0; from < 2; from++) {
                if (taps.length == 4 || from == side) {
                    double[] wet = Signals.convolve(
                            from == 0 ? left : right, taps[taps.length == 4 ? 2 * from + side : side % taps.length]);
                    for (int i = 0; i < tail[side].length && left.length + i - late < wet.length; i++) {
                        tail[side][i] += (float) wet[left.length + i - late];
                    }
                }
            }
        }
        return tail;
    }

    private static double errorDbFrom(double seconds, float[][] expected, float[][] heard) {
        double worst = Double.NEGATIVE_INFINITY;
        for (int side = 0; side < 2; side++) {
            worst = Math.max(
                    worst,
                    Signals.errorDb(
                            Arrays.copyOfRange(expected[side], frames(seconds), heard[side].length),
                            Arrays.copyOfRange(heard[side], frames(seconds), heard[side].length)));
        }
        return worst;
    }

    private static float[][] ring(PlayedRack played) {
        return played.play(silence(0.4), silence(0.4));
    }

    @ParameterizedTest
    @CsvSource({
        "LOW_CUT, 800, 2, NON_UNIFORM", "HIGH_CUT, 1500, 1, NON_UNIFORM", "WIDTH, 0, 2, NON_UNIFORM",
        "WIDTH, 190, 4, NON_UNIFORM", "WIDTH, 200, 2, UNIFORM", "HIGH_CUT, 3000, 4, UNIFORM"
    })
    void theTailObeysWithin50MsWhileTheLoaderIsBusy(Control control, double value, int channels, Engine engine)
            throws AudioFileException {
        Patch patch = room(home, channels, 1).withEngine(engine);
        try (PlayedRack played = new PlayedRack(patch);
                Gate busy = played.stall()) {
            played.play(BURST);
            played.move(control, value);
            int late = frames(played.slot.playing().get().orElseThrow().latency());

            assertThat(errorDbFrom(0.05, tailOf(control.set(patch, value), BURST, BURST, late), ring(played)))
                    .isLessThan(-60);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "WIDTH, 0, 100, NON_UNIFORM",
        "WIDTH, 150, 0, NON_UNIFORM",
        "SIZE, 100, 90, NON_UNIFORM",
        "FLATTEN, 0, 100, NON_UNIFORM",
        "END, 100, 30, NON_UNIFORM",
        "SIZE, 100, 104, UNIFORM",
        "ATTACK, 0, 1, DIRECT"
    })
    void anotherResponseTakesTheWholeTailOver(Control control, double from, double to, Engine engine)
            throws AudioFileException {
        Patch patch =
                control.set(room(home, 2, engine == Engine.DIRECT ? 0.15 : 1).withEngine(engine), from);
        try (PlayedRack played = new PlayedRack(patch)) {
            assertThat(played.slot.playing().get().orElseThrow().isCut()).isFalse();
            played.play(BURST, OTHER_BURST);
            played.turn(control, to);
            int late = frames(played.slot.playing().get().orElseThrow().latency());

            assertThat(errorDbFrom(0.04, tailOf(control.set(patch, to), BURST, OTHER_BURST, late), ring(played)))
                    .isLessThan(-60);
        }
    }

    @Test
    void whatOverlapSaveStillHoldsBackIsHeardInTheNewResponse() throws AudioFileException {
        Patch patch = room(home, 2, 0.3).withEngine(Engine.OVERLAP_SAVE);
        try (PlayedRack played = new PlayedRack(patch)) {
            played.play(BURST, OTHER_BURST);
            played.turn(Control.SIZE, 110);
            played.turn(Control.HIGH_CUT, 2000);
            played.play(silence(played.slot.playing().get().orElseThrow().latency()));

            assertThat(errorDbFrom(0, tailOf(played.slot.patch().get(), BURST, OTHER_BURST, 0), ring(played)))
                    .isLessThan(-60);
        }
    }

    @Test
    void aLargerRoomBringsNoDeadNoteBack() {
        try (PlayedRack played = new PlayedRack(Control.SIZE.set(room(home, 2, 1), 50))) {
            played.play(BURST);
            float[] before = played.play(silence(0.5));
            played.turn(Control.SIZE, 200);

            assertThat(levelDb(played.play(silence(0.4)), 0, 0.4)).isLessThan(levelDb(before, 0.4, 0.5));
        }
    }

    @Test
    void anotherRoomLeavesTheOldTailItsTone() throws AudioFileException {
        Patch dark = Control.HIGH_CUT.set(room(home, 2, 1), 1000);
        try (PlayedRack played = new PlayedRack(dark)) {
            played.play(BURST, OTHER_BURST);
            played.slot.load(room(home, 1, 0.5));
            played.settle();
            played.turn(Control.LOW_CUT, 2000);
            played.turn(Control.WIDTH, 0);

            assertThat(errorDbFrom(0, tailOf(dark, BURST, OTHER_BURST, 0), ring(played)))
                    .isLessThan(-60);
        }
    }

    @Test
    void whileAnotherRoomLoadsTheKnobsStillReachTheOneThatIsHeard() throws AudioFileException {
        Patch patch = room(home, 2, 1);
        try (PlayedRack played = new PlayedRack(patch);
                Gate busy = played.stall()) {
            played.play(BURST);
            played.slot.load(Control.LOW_CUT.set(room(home, 1, 0.5), 1000));
            played.move(Control.HIGH_CUT, 2000);

            assertThat(errorDbFrom(0.05, tailOf(Control.HIGH_CUT.set(patch, 2000), BURST, BURST, 0), ring(played)))
                    .isLessThan(-60);
        }
    }

    @Test
    void theTailOfTheEngineBeforeStillFollowsTheKnobs() throws AudioFileException {
        Patch patch = room(home, 2, 1);
        try (PlayedRack played = new PlayedRack(patch)) {
            played.play(BURST);
            played.slot.edit(old -> old.withEngine(Engine.UNIFORM));
            played.settle();
            played.turn(Control.LOW_CUT, 900);

            assertThat(errorDbFrom(0.05, tailOf(Control.LOW_CUT.set(patch, 900), BURST, BURST, 0), ring(played)))
                    .isLessThan(-60);
        }
    }

    @Test
    void inCompareEachSlotFollowsItsOwnKnobs() throws AudioFileException {
        Patch patch = room(home, 2, 1);
        try (PlayedRack played = new PlayedRack(patch)) {
            played.rack.comparing().set(true);
            played.settle();
            played.rack.controls().setMonitor(new Monitor(Monitor.Signal.B, Monitor.Transition.CROSSFADE));
            played.play(BURST);
            Patch wanted = Control.SIZE.set(Control.HIGH_CUT.set(patch, 2000), 90);
            played.rack.slot(Side.B).edit(old -> wanted);
            played.turn(Control.LOW_CUT, 2000);

            assertThat(errorDbFrom(0.05, tailOf(wanted, BURST, BURST, 0), ring(played)))
                    .isLessThan(-60);
        }
    }

    @ParameterizedTest
    @CsvSource({"0", "5", "30"})
    void directMonitoringTakesItsTimeOffThePreDelayFirst(double preDelayMs) throws AudioFileException {
        int advance = frames(0.01);
        try (PlayedRack played = new PlayedRack(room(home, 2, 0.3))) {
            played.rack.advance().set(advance);
            played.turn(Control.PRE_DELAY, preDelayMs);
            Patch patch = played.slot.patch().get();
            float[] early = ImpulseResponse.prepare(Recording.load(patch.impulse()), patch.recipe(), RATE)
                    .advancedBy(advance)
                    .channels()[0];

            assertThat(Signals.errorDb(early, played.play(Signals.impulse(early.length, 0))))
                    .isLessThan(-70);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 500", "500, 0", "200, 210"})
    void aChangeOfPreDelayNeitherSkipsNorRepeatsANote(double fromMs, double toMs) {
        try (PlayedRack played = new PlayedRack(Control.PRE_DELAY.set(room(home, 1, 0.03), fromMs));
                Gate busy = played.stall()) {
            float[] alone = played.play(Signals.impulse(RATE, 0));
            float[] notes = Signals.impulse(RATE, 0);
            notes[frames(0.25)] = 1;

            float[] heard = played.play(
                            notes,
                            notes,
                            frames(0.1),
                            step -> played.move(Control.PRE_DELAY, step == 0 ? fromMs : toMs))[0];

            float[] expected = alone.clone();
            int second = frames(0.25 + toMs / 1000);
            for (int i = 0; i < frames(0.05); i++) {
                expected[second + i] += alone[frames(fromMs / 1000) + i];
            }
            assertThat(Signals.errorDb(expected, heard)).isLessThan(-100);
        }
    }

    @Test
    void duckDoesNotWaitForTheLoader() {
        try (PlayedRack played = new PlayedRack(room(home, 2, 0.3));
                Gate busy = played.stall()) {
            float[] noise = Signals.noise(RATE / 2, 0.1, 3);
            double before = levelDb(played.play(noise), 0.3, 0.5);
            played.move(Control.DUCK, 100);

            assertThat(levelDb(played.play(noise), 0.3, 0.5) - before).isCloseTo(-18, within(0.1));
        }
    }

    @Test
    void aChangeThatLeavesTheResponseAsItIsBuildsNothing() {
        try (PlayedRack played = new PlayedRack(room(home, 2, 0.3))) {
            ImpulseResponse response =
                    played.slot.prepared().get().orElseThrow().impulse();
            Playing playing = played.slot.playing().get().orElseThrow();
            played.turn(Control.TEMPO, 77);
            played.turn(Control.MOTION, 50);

            assertThat(played.slot.prepared().get().orElseThrow().impulse()).isSameAs(response);
            assertThat(played.slot.playing().get()).contains(playing);
        }
    }

    @Test
    void aFrozenSoundObeysTheFiltersAndTheWidthButNotTheNextSong() {
        try (PlayedRack played = new PlayedRack(room(home, 2, 0.3))) {
            played.play(Signals.noise(RATE, 0.1, 3));
            played.rack.freeze().hold();
            Eventually.holds("it is frozen", () -> ChainState.isFrozen(played.rack.controls()));
            played.play(silence(0.6));
            float[][] before = ring(played);

            played.turn(Control.HIGH_CUT, 1000);
            played.turn(Control.WIDTH, 50);
            float[][] after = ring(played);
            played.slot.load(room(home, 1, 0.5));
            played.settle();
            float[][] inNextSong = ring(played);

            for (float[][] heard : new float[][][] {after, inNextSong}) {
                // Two octaves above a Butterworth cut, and the sides at half.
                assertThat(octaveDb(side(heard), 4000, 0.05, 0.4) - octaveDb(side(before), 4000, 0.05, 0.4))
                        .isCloseTo(-24 - 6, within(1.5));
                assertThat(octaveDb(side(heard), 250, 0.05, 0.4) - octaveDb(side(before), 250, 0.05, 0.4))
                        .isCloseTo(-6, within(1.5));
            }
        }
    }

    @Test
    void aPanicAlsoEndsTheTailThatANewResponseWasGiven() {
        try (PlayedRack played = new PlayedRack(room(home, 2, 1))) {
            played.play(BURST);
            played.turn(Control.SIZE, 120);
            played.rack.panic();

            assertThat(levelDb(played.play(silence(0.3)), 0.02, 0.3)).isLessThan(-200);
        }
    }
}
