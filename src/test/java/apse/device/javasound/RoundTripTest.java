package apse.device.javasound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import apse.device.InputChannels;
import apse.device.pacing.BufferChoice;
import apse.device.stream.DeviceException;
import apse.testing.Allocations;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RoundTripTest {
    @ParameterizedTest
    @CsvSource({
        "ALSA_SERVER, 48000, 64, 192",
        "ALSA_SERVER, 48000, 100, 264",
        "ALSA_SERVER, 48000, 8192, 16448",
        "ALSA_CARD, 48000, 64, 192",
        "ALSA_CARD, 44100, 100, 328",
        "ALSA_CARD, 192000, 256, 768",
        "ALSA_CARD, 48000, 2048, 5056",
        "MACOS, 48000, 128, 1280",
        "MACOS, 96000, 256, 1536",
        "WINDOWS, 48000, 256, 2492",
        "WINDOWS, 192000, 1024, 9968"
    })
    void oneClockGivesUntouchedSamplesAtAConstantDelay(Model model, int rate, int buffer, int stated)
            throws DeviceException {
        Rig rig = new Rig(model);
        rig.rate = rate;
        rig.start(BufferChoice.fixed(buffer)).play(15);

        assertThat(rig.breaks).isZero();
        assertThat(rig.dropouts).hasValue(0);
        assertThat(rig.statedRoundTrip()).isEqualTo(stated);
        assertThat(rig.roundTrip).isCloseTo(stated, within(tolerance(model, buffer)));
    }

    @ParameterizedTest
    @EnumSource
    void twoDevicesOnOneClockAreNotResampled(Model model) throws DeviceException {
        Rig rig = new Rig(model).withSeparateInput(0).start(smallest(model));
        rig.play(60);
        assertThat(rig.breaks).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void afterEachStallTheRoundTripReturnsAndTheGapIsCountedOnce(Model model) throws DeviceException {
        Rig rig = new Rig(model).start(smallest(model));
        Random random = new Random(2);
        int gaps = 0;
        for (int stall = 0; stall < 90; stall++) {
            double millis = stall % 30 == 0 ? 300 + 20 * stall : 0.3 * Math.pow(300, random.nextDouble());
            rig.breaks = 0;
            rig.stall(millis);
            rig.play(1);
            gaps += rig.breaks > 0 ? 1 : 0;
            assertThat(rig.dropouts).as("dropouts after %.2f ms", millis).hasValue(gaps);

            rig.breaks = 0;
            rig.play(0.3);
            assertThat(rig.breaks).as("breaks after %.2f ms", millis).isZero();
            assertThat(rig.roundTrip)
                    .as("round trip after %.2f ms", millis)
                    .isCloseTo(rig.statedRoundTrip(), within(tolerance(model, rig.loop.bufferFrames())));
        }
        assertThat(gaps).isBetween(15, 80);
    }

    @ParameterizedTest
    @EnumSource(names = {"ALSA_SERVER", "MACOS", "WINDOWS"})
    void theEffectMissesNoInputDuringAStall(Model model) throws DeviceException {
        Rig rig = new Rig(model).start(smallest(model));
        float[] last = {Float.NaN};
        int[] skips = {0};
        int[] stallInside = {0};
        rig.processor = (left, right, frames) -> {
            rig.stall(stallInside[0]);
            stallInside[0] = 0;
            for (int i = 0; i < frames; i++) {
                skips[0] += left[i] != 0 && Math.abs(left[i] - last[0] - 0x1p-15f) > 1e-6 ? 1 : 0;
                last[0] = left[i];
            }
        };
        rig.play(0.1);
        rig.stall(300);
        rig.play(1);
        stallInside[0] = 300;
        rig.play(1.3);
        assertThat(rig.dropouts).hasValue(2);
        assertThat(skips[0]).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0", "1"})
    void aCycleThatAServerLosesSilentlyIsFoundAndUndone(int line) throws DeviceException {
        Rig rig = new Rig(Model.ALSA_SERVER).start(BufferChoice.fixed(128));
        for (int lost = 1; lost <= 10; lost++) {
            ((FakeLine) rig.system.openLines.get(line)).skipCycle();
            rig.play(1.03);
            assertThat(rig.dropouts).hasValue(lost);
            assertThat(rig.roundTrip).isEqualTo(320);
        }
    }

    @ParameterizedTest
    @EnumSource
    void withTheInputClosedTheEffectIsHeardWithoutAGap(Model model) throws DeviceException {
        Rig rig = new Rig(model);
        rig.channels = InputChannels.CLOSED;
        long[] made = {0};
        rig.processor = (left, right, frames) -> {
            for (int i = 0; i < frames; i++) {
                left[i] += (float) rig.system.source.at(made[0]++, 0);
            }
        };
        rig.start(smallest(model)).play(10);
        assertThat(rig.system.inputsOpened).hasValue(0);
        assertThat(rig.breaks).isZero();

        rig.stall(300);
        rig.play(1);
        rig.breaks = 0;
        rig.play(1);
        assertThat(rig.breaks).isZero();
        assertThat(rig.dropouts).hasValue(1);
    }

    @ParameterizedTest
    @EnumSource
    void anEffectTooSlowForRealTimeLeavesTheMachineRestAndIsRecoveredFrom(Model model) throws DeviceException {
        Rig rig = new Rig(model).start(smallest(model));
        double[] busyMillis = {0};
        rig.processor = (left, right, frames) -> {
            rig.stall(2000.0 * frames / rig.rate);
            busyMillis[0] += 2000.0 * frames / rig.rate;
        };
        long start = rig.system.nanoTime();
        while (rig.system.nanoTime() - start < 5e9) {
            long before = rig.system.nanoTime();
            long sleep = rig.loop.pass();
            assertThat(rig.system.nanoTime() - before).isLessThan(150_000_000);
            rig.system.spend(sleep);
        }
        assertThat(busyMillis[0] * 1e6 / (rig.system.nanoTime() - start)).isLessThan(0.9);
        assertThat(rig.dropouts).hasValueGreaterThan(10);

        rig.processor = (left, right, frames) -> {};
        rig.play(1.5);
        rig.breaks = 0;
        rig.play(1);
        assertThat(rig.breaks).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void anEffectThatTakesHalfACoreStillPlaysCleanly(Model model) throws DeviceException {
        Rig rig = new Rig(model);
        rig.processor = (left, right, frames) -> rig.stall(500.0 * frames / rig.rate);
        rig.start(BufferChoice.fixed(4 * model.host.smallestBuffer(rig.rate))).play(20);
        assertThat(rig.breaks).isZero();
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aSlowPatchIsRiddenOutWhileTheEffectIsLessThanABufferBehind(boolean inputOpen) throws DeviceException {
        Rig rig = new Rig(Model.ALSA_SERVER);
        rig.channels = inputOpen ? InputChannels.STEREO : InputChannels.CLOSED;
        long[] made = {0};
        rig.processor = (left, right, frames) -> {
            for (int i = 0; i < frames; i++, made[0]++) {
                left[i] = (float) rig.system.source.at(made[0], 0);
                boolean slow = made[0] > 2L * rig.rate && made[0] % 10_000 < 512;
                rig.stall(slow ? 1250.0 / rig.rate : 0);
            }
        };
        rig.start(BufferChoice.fixed(256)).play(10);
        assertThat(rig.breaks).isZero();
        assertThat(rig.dropouts).hasValue(0);
    }

    @Test
    void aFreezeThatStopsTheLinesTooIsCounted() throws DeviceException {
        Rig rig = new Rig(Model.ALSA_SERVER).start(BufferChoice.fixed(128));
        rig.frozenNanos = 3_000_000_000L;
        rig.play(1);
        assertThat(rig.dropouts).hasValue(1);
        assertThat(rig.roundTrip).isEqualTo(320);
    }

    @Test
    void slowCyclesCauseNoFalseDropoutAndLeaveNoLatencyBehind() throws DeviceException {
        Rig rig = new Rig(Model.ALSA_SERVER).start(BufferChoice.fixed(64));
        Random random = new Random(3);
        for (int storm = 0; storm < 20; storm++) {
            rig.breaks = 0;
            long dropouts = rig.dropouts.get();
            rig.system.inputLagFrames = 45;
            for (int i = 0; i < 50; i++) {
                rig.stall(random.nextDouble() * 1.7);
                rig.play(0.01);
            }
            assertThat(rig.breaks).isZero();
            assertThat(rig.dropouts).hasValue(dropouts);

            rig.stall(20 * random.nextDouble() + 5);
            rig.play(0.3);
            rig.system.inputLagFrames = 0;
            rig.play(1.5);
            assertThat(rig.roundTrip).isEqualTo(192);
        }
    }

    @Test
    void soundFadesBackInAfterAGap() throws DeviceException {
        Rig rig = new Rig(Model.MACOS);
        rig.processor = (left, right, frames) -> Arrays.fill(left, 0, frames, 0.5f);
        rig.start(BufferChoice.fixed(128));
        float[] lastAndRise = {0.5f, 0};
        rig.system.sink = (frame, left) -> {
            lastAndRise[1] = Math.max(lastAndRise[1], left - lastAndRise[0]);
            lastAndRise[0] = left;
        };
        rig.stall(100);
        rig.play(1);
        assertThat(lastAndRise[1]).isBetween(0.001f, 0.01f);
    }

    @Test
    void theLoopAllocatesNothingEvenThroughDriftAndDropouts() throws DeviceException {
        Rig rig = new Rig(Model.MACOS).withSeparateInput(500).start(BufferChoice.fixed(128));
        rig.play(20);
        long bytes = Allocations.steadyBytes(() -> {
            rig.stall(50);
            rig.play(1);
        });
        assertThat(bytes).isZero();
    }

    private static BufferChoice smallest(Model model) {
        return BufferChoice.fixed(model.host.smallestBuffer(48_000));
    }

    /** Exact where both lines share a cycle; elsewhere their phase is unknown. */
    private static double tolerance(Model model, int buffer) {
        return model == Model.ALSA_SERVER ? 0 : 0.75 * buffer;
    }
}
