package apse.app.slot;

import static apse.app.slot.PlayedRack.RATE;
import static apse.app.slot.TestRooms.frames;
import static apse.app.slot.TestRooms.levelDb;
import static apse.app.slot.TestRooms.room;
import static apse.app.slot.TestRooms.silence;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.app.state.Patch;
import apse.testing.Signals;
import java.nio.file.Path;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShimmerTest {
    private static final double NOTE_HZ = 523.25;
    private static final int SIZE = 1 << 17;

    @TempDir
    Path home;

    private Patch shimmering(double seconds, double percent, double semitones) {
        return Control.SHIMMER_INTERVAL.set(Control.SHIMMER.set(room(home, 2, seconds), percent), semitones);
    }

    /** Of the last samples, under a Hann window. */
    private static double[] spectrum(float[] sound) {
        double[] bins = new double[SIZE];
        Arrays.setAll(bins, i -> sound[sound.length - SIZE + i] * Math.pow(Math.sin(Math.PI * i / SIZE), 2));
        new DoubleFFT_1D(SIZE).realForward(bins);
        double[] power = new double[SIZE / 2];
        Arrays.setAll(power, bin -> bins[2 * bin] * bins[2 * bin] + bins[2 * bin + 1] * bins[2 * bin + 1]);
        return power;
    }

    private static double powerNear(double[] spectrum, double hertz, double cents) {
        double bin = hertz * SIZE / RATE;
        double ratio = Math.pow(2, cents / 1200);
        return Arrays.stream(spectrum, (int) Math.round(bin / ratio), (int) Math.round(bin * ratio) + 1)
                .sum();
    }

    @ParameterizedTest
    @ValueSource(doubles = {12, -12, 7, 24})
    void aHeldNoteGetsItsIntervalInTuneAndLittleElse(double semitones) {
        double ratio = Math.pow(2, semitones / 12);
        try (PlayedRack played = new PlayedRack(shimmering(0.5, 60, semitones))) {
            double[] heard = spectrum(played.play(Signals.sine(frames(6), NOTE_HZ, RATE, 0.05)));

            double shifted = powerNear(heard, NOTE_HZ * ratio, 5);
            assertThat(10 * Math.log10(shifted / powerNear(heard, NOTE_HZ, 5))).isGreaterThan(-20);
            double beside = powerNear(heard, NOTE_HZ * ratio, 500) - shifted;
            assertThat(10 * Math.log10(beside / shifted)).isLessThan(-30);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {12, -12, 1, 0})
    void atFullItStaysNearThePlainLevelAndDiesAway(double semitones) {
        float[] note = Signals.sine(frames(2), NOTE_HZ, RATE, 0.02);
        try (PlayedRack played = new PlayedRack(shimmering(1, 100, semitones))) {
            double held = levelDb(played.play(note), 1, 2);
            float[] tail = played.play(silence(20));

            assertThat(held).isLessThan(levelDb(note, 1, 2) + 12);
            assertThat(levelDb(tail, 0, 20)).isLessThan(held);
            assertThat(levelDb(tail, 19, 20)).isLessThan(held - 60);
        }
    }

    @Test
    void theFirstSoundIsAsWithoutItAndPanicEndsIt() {
        float[] noise = Signals.noise(frames(0.5), 0.05, 1);
        try (PlayedRack plain = new PlayedRack(shimmering(1, 0, 12));
                PlayedRack played = new PlayedRack(shimmering(1, 100, 12))) {
            float[] expected = plain.play(noise);
            float[] heard = played.play(noise);
            assertThat(Signals.errorDb(Arrays.copyOf(expected, frames(0.05)), Arrays.copyOf(heard, frames(0.05))))
                    .isLessThan(-100);
            assertThat(Signals.errorDb(expected, heard)).isGreaterThan(-20);

            played.rack.panic();
            played.play(silence(0.2));
            assertThat(played.play(silence(1))).containsOnly(0f);
        }
    }
}
