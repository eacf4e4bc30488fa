package apse.device.javasound;

import static org.assertj.core.api.Assertions.assertThat;

import apse.device.pacing.BufferChoice;
import apse.device.pacing.Geometry;
import apse.device.stream.DeviceException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AutoBufferTest {
    @ParameterizedTest
    @CsvSource({"ALSA_SERVER, 9, 512", "ALSA_CARD, 6, 512", "MACOS, 18, 512", "WINDOWS, 38, 1024"})
    void growsUntilTheSoundIsCleanAndNoFurther(Model model, double stallMillis, int enough) throws DeviceException {
        Rig rig = automatic(model);
        playOnBusyMachine(rig, stallMillis, 60);
        long dropouts = rig.dropouts.get();
        assertThat(dropouts).isBetween(2L, 8L);

        rig.breaks = 0;
        playOnBusyMachine(rig, stallMillis, 60);
        assertThat(rig.breaks).isZero();
        assertThat(rig.loop.bufferFrames()).isEqualTo(enough);
    }

    @Test
    void longStallsThatNoBufferWouldHideChangeNothing() throws DeviceException {
        Rig rig = automatic(Model.ALSA_SERVER);
        playOnBusyMachine(rig, 300, 5);
        assertThat(rig.dropouts).hasValueGreaterThan(5);
        assertThat(rig.roundTrip).isEqualTo(320);
    }

    @ParameterizedTest
    @EnumSource
    void shrinksOnACalmMachineButOnlyInSilence(Model model) throws DeviceException {
        Rig rig = automatic(model);
        int smallest = model.host.smallestBuffer(rig.rate);
        rig.playAndRestart(40);
        assertThat(rig.loop.bufferFrames()).isEqualTo(2 * smallest);
        assertThat(rig.breaks).isZero();

        FakeSystem.Source ramp = rig.system.source;
        rig.system.source = (frame, channel) -> 0;
        rig.playAndRestart(2);
        rig.system.source = ramp;
        rig.play(1);
        assertThat(rig.loop.bufferFrames()).isEqualTo(smallest);
        assertThat(rig.roundTrip).isLessThan(rig.statedRoundTrip() + smallest);
        assertThat(rig.dropouts).hasValue(0);
    }

    @Test
    void doesNotShrinkWhilePassesComeLate() throws DeviceException {
        Rig rig = automatic(Model.ALSA_SERVER);
        rig.system.source = (frame, channel) -> 0;
        playOnBusyMachine(rig, 2.5, 60);
        assertThat(rig.loop.bufferFrames()).isEqualTo(128);
        assertThat(rig.dropouts).hasValue(0);
    }

    @Test
    void startsAtTheOwnPeriodOfAServerAndKeepsLargeRings() throws DeviceException {
        Rig rig = new Rig(Model.ALSA_SERVER).start(BufferChoice.automatic(8));
        assertThat(rig.loop.bufferFrames()).isEqualTo(64);
        assertThat(rig.loop.geometry().rings()).isEqualTo(Geometry.Rings.ROOMY);
        assertThat(rig.roundTrip).isEqualTo(192);
    }

    @Test
    void onlyAnAutomaticBufferAvoidsSmallSizes() {
        assertThat(BufferChoice.fixed(64).avoidBelow(256)).isFalse();
        BufferChoice automatic = BufferChoice.automatic(64);
        assertThat(automatic.avoidBelow(256)).isTrue();
        assertThat(automatic.avoidBelow(256)).isFalse();
        assertThat(automatic.frames()).isEqualTo(512);
    }

    private static Rig automatic(Model model) throws DeviceException {
        return new Rig(model).start(BufferChoice.automatic(model.host.smallestBuffer(48_000)));
    }

    private static void playOnBusyMachine(Rig rig, double stallMillis, int seconds) throws DeviceException {
        for (int i = 0; i < 2 * seconds; i++) {
            rig.stall(stallMillis);
            rig.playAndRestart(0.5);
        }
    }
}
