package apse.device.javasound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.device.pacing.BufferChoice;
import apse.device.stream.DeviceException;
import apse.dsp.Decibels;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sine goes in on one clock and is listened to on another. */
class DriftTest {
    private static final int PERIOD = 48;
    private static final double PEAK = 0.5;

    /** Any sine obeys x[n] = 2 cos(w) x[n-1] - x[n-2]; what is left over is a click, a gap or distortion. */
    private static final class Ear implements FakeSystem.Sink {
        private final double twoCos = 2 * Math.cos(2 * Math.PI / PERIOD);
        private double before;
        private double last;
        double worst;
        long cycles;

        @Override
        public void heard(long frame, float left) {
            worst = Math.max(worst, Math.abs(left - twoCos * last + before));
            cycles += last < 0 && left >= 0 ? 1 : 0;
            before = last;
            last = left;
        }
    }

    @ParameterizedTest
    @CsvSource({"ALSA_SERVER, 200", "ALSA_SERVER, -200", "MACOS, 200", "MACOS, -200"})
    void twoCardsBehindOneNameAreFoundOut(Model model, double ppm) throws DeviceException {
        Rig rig = new Rig(model);
        rig.system.inputPpm = ppm;
        rig.start(BufferChoice.fixed(128)).play(90);
        assertThat(rig.dropouts).hasValue(0);
        assertThat(rig.system.underruns).isZero();
        // The ramp counts the input's frames, which have run ahead by the drift.
        double ahead = rig.system.nanoTime() / 1e9 * rig.rate * ppm / 1e6;
        assertThat((rig.roundTrip + ahead) % Rig.RAMP).isCloseTo(rig.statedRoundTrip(), within(64.0));
    }

    @ParameterizedTest
    @CsvSource({
        "ALSA_CARD, 64, 200, 60",
        "MACOS, 128, -200, 60",
        "ALSA_CARD, 64, -200, 3",
        "ALSA_SERVER, 64, 200, 3",
        "ALSA_SERVER, 64, -200, 3",
        "MACOS, 128, 200, 3",
        "MACOS, 128, 10, 5",
        "WINDOWS, 256, 200, 3",
        "WINDOWS, 256, -200, 3"
    })
    void thereIsNoDropoutNoClickAndNoGrowth(Model model, int buffer, double ppm, int minutes) throws DeviceException {
        double[] sine = new double[PERIOD];
        Arrays.setAll(sine, i -> PEAK * Math.sin(2 * Math.PI * i / PERIOD));
        Ear ear = new Ear();
        Rig rig = new Rig(model).withSeparateInput(ppm);
        rig.system.source = (frame, channel) -> sine[(int) (frame % PERIOD)];
        rig.system.sink = ear;
        rig.start(BufferChoice.fixed(buffer));
        ear.worst = 0;
        ear.cycles = 0;
        long start = rig.system.nanoTime();
        rig.play(60 * minutes);

        assertThat(rig.dropouts).hasValue(0);
        assertThat(rig.system.underruns).isZero();
        assertThat(Decibels.ofGain(ear.worst / PEAK)).isLessThan(model.bits == 16 ? -70 : -80);
        // The cycles that went in and have not come out are the growth of the round trip.
        double cyclesIn = (rig.system.nanoTime() - start) / 1e9 * rig.rate * (1 + ppm / 1e6) / PERIOD;
        assertThat(Math.abs(cyclesIn - ear.cycles) * PERIOD).isLessThan(model.outputStep(128, rig.rate) + 2.0 * buffer);
    }
}
