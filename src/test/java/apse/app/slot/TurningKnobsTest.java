package apse.app.slot;

import static apse.app.slot.PlayedRack.RATE;
import static apse.app.slot.TestRooms.bandNoise;
import static apse.app.slot.TestRooms.frames;
import static apse.app.slot.TestRooms.levelDb;
import static apse.app.slot.TestRooms.octaveDb;
import static apse.app.slot.TestRooms.room;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.effect.ChainWarmup;
import apse.testing.Acoustics;
import apse.testing.Signals;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A knob goes there and back while the player plays. */
class TurningKnobsTest {
    private static final double SECONDS = 1.6;
    private static final int STEP_FRAMES = frames(0.08);
    private static final float[] LEFT = bandNoise(SECONDS, 200, 1200, 1);
    private static final float[] RIGHT = bandNoise(SECONDS, 200, 1200, 2);

    @TempDir
    Path home;

    /** Width would wait for its knob to rest, which a turning one does not. */
    private static IntConsumer thereAndBack(PlayedRack played, Control control, double from, double to) {
        return step -> {
            double along = (1 - Math.cos(2 * Math.PI * step * STEP_FRAMES / frames(SECONDS))) / 2;
            played.move(control, control.valueAt(control.positionOf(from + along * (to - from))));
            if (control != Control.WIDTH) {
                played.settle();
            }
        };
    }

    private static double settledDb(Patch patch) {
        try (PlayedRack played = new PlayedRack(patch)) {
            played.play(LEFT, RIGHT);
            return octaveDb(played.play(LEFT, RIGHT)[0], 700, 0.1, SECONDS);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "LOW_CUT, 20, 200, 0.5", "HIGH_CUT, 20000, 4000, 0.5", "WIDTH, 70, 130, 0.5", "PRE_DELAY, 0, 150, 1",
        "PRE_DELAY, 400, 500, 1", "DECAY_TIME, 0.6, 1.8, 1", "TREBLE_DECAY, 50, 200, 1", "SIZE, 90, 112, 1.5"
    })
    void theLevelHoldsAndNothingCrackles(Control control, double from, double to, double mostDb) {
        Patch patch = room(home, 2, 1);
        try (PlayedRack played = new PlayedRack(control.set(patch, from))) {
            played.play(LEFT, RIGHT);
            played.play(LEFT, RIGHT);

            float[] heard = played.play(LEFT, RIGHT, STEP_FRAMES, thereAndBack(played, control, from, to))[0];

            double one = settledDb(control.set(patch, from));
            double other = settledDb(control.set(patch, to));
            assertThat(octaveDb(heard, 700, 0.1, SECONDS))
                    .isBetween(Math.min(one, other) - mostDb, Math.max(one, other) + mostDb);
            // Twice, so that none of the noise itself is left.
            float[] top = Acoustics.octave(Acoustics.octave(heard, 7000, RATE), 7000, RATE);
            for (double at = 0.02; at < SECONDS - 0.01; at += 0.01) {
                assertThat(levelDb(top, at, at + 0.01) - levelDb(heard, 0, SECONDS))
                        .as("at %.2f s", at)
                        .isLessThan(-70);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "LOW_CUT, 20, 100",
        "PRE_DELAY, 0, 120",
        "DECAY_TIME, 3, 6",
        "BASS_DECAY, 100, 30",
        "SIZE, 90, 112",
        "END, 100, 70"
    })
    void everyNoteKeepsItsReverb(Control control, double from, double to) {
        float[] notes = new float[frames(SECONDS)];
        double[] pitches = new double[12];
        for (int note = 0; note < pitches.length; note++) {
            pitches[note] = 700 * Math.pow(2, note / 3.0);
            float[] band = bandNoise(0.1, pitches[note] / 1.06, pitches[note] * 1.06, note);
            for (int i = 0; i < band.length; i++) {
                notes[frames(0.125 * note) + i] += band[i] * (float) Math.pow(Math.sin(Math.PI * i / band.length), 2);
            }
        }
        Patch patch = control.set(room(home, 2, 3), from);
        try (PlayedRack still = new PlayedRack(patch);
                PlayedRack played = new PlayedRack(patch)) {
            still.play(notes);
            played.play(notes, notes, STEP_FRAMES, thereAndBack(played, control, from, to));

            double[] expected = Acoustics.powerSpectrum(still.play(new float[1 << 15]), 1 << 15);
            double[] heard = Acoustics.powerSpectrum(played.play(new float[1 << 15]), 1 << 15);
            for (double pitch : pitches) {
                assertThat(bandDb(heard, pitch) - bandDb(expected, pitch))
                        .as("%.0f Hz", pitch)
                        .isGreaterThan(-6);
            }
        }
    }

    private static double bandDb(double[] spectrum, double hertz) {
        double binHz = RATE / 2.0 / spectrum.length;
        return 10
                * Math.log10(Arrays.stream(spectrum, (int) (hertz / 1.06 / binHz), (int) (hertz * 1.06 / binHz))
                        .sum());
    }

    /** Java may allocate on the thread as it compiles. Code of ours that allocates would do so in every round. */
    @Test
    void noKnobMakesTheAudioThreadAllocate() {
        ChainWarmup.run();
        Patch patch = Control.SHIMMER.set(room(home, 2, 0.5).changed(Room.SECOND, same -> same), 50);
        float[] noise = Signals.noise(frames(0.08), 0.1, 1);
        long fewest = Long.MAX_VALUE;
        for (int round = 0; round < 20 && fewest > 0; round++) {
            try (PlayedRack played = new PlayedRack(patch)) {
                played.play(noise);
                played.rack.controls().setFrozen(played.rack.chain().freeze());
                for (Control control : Control.OF_PATCH) {
                    for (double value :
                            new double[] {control.valueAt(control.isSwitch() ? 1 : 0.2), control.initial()}) {
                        played.move(control, value);
                        played.play(noise);
                        played.settle();
                        played.play(noise);
                    }
                }
                played.turn(Control.SHIMMER, 100);
                played.play(Signals.noise(frames(0.4), 0.1, 2));
                played.turn(Control.DECAY_TIME, 0.1);
                played.rack.panic();
                played.play(noise);
                fewest = Math.min(fewest, played.allocatedBytes);
            }
        }
        assertThat(fewest).isZero();
    }
}
