package apse.device.wasapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.device.InputChannels;
import apse.device.OnWindows.StandIn;
import apse.device.OutputChannels;
import apse.device.com.ComException;
import apse.device.com.ComObject;
import apse.device.stream.Direction;
import apse.device.wasapi.AudioClient.Mode;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways of opening a device that Wine lacks, against src/test/c/audio_client.c. */
class AudioClientOnWindows {
    static final StandIn DEVICE = StandIn.named("audio_client");
    static final AudioClient.Source SOURCE =
            () -> new ComObject(DEVICE.library().getFunction("activate").invokePointer(new Object[0]));
    static final WaveFormatEx OWN = new WaveFormatEx(48_000, 4, 2, 16, false, 0x33);
    private static final int EVENT_CALLBACK = 0x40000;

    @BeforeEach
    void reset() {
        DEVICE.reset();
    }

    @ParameterizedTest
    @CsvSource({
        "has_third, 1, 48000, 0, SHARED_AT_SHORT_PERIOD, 128, 1",
        "has_third, 1, 48000, 200, SHARED_AT_SHORT_PERIOD, 224, 1",
        "has_third, 1, 48000, 512, SHARED, 480, 1",
        "has_third, 1, 44100, 0, SHARED, 441, 1",
        "has_third, 0, 48000, 0, SHARED, 480, 1",
        "refuses_raw, 1, 48000, 0, SHARED_AT_SHORT_PERIOD, 128, 0",
        "locked_period, 256, 48000, 0, SHARED_AT_SHORT_PERIOD, 256, 1"
    })
    void sharedModeTakesTheShortestPeriodOnOffer(
            String variable, int value, int rate, int least, Mode mode, int period, int raw) throws ComException {
        DEVICE.set(variable, value);

        AudioClient client = AudioClient.shared(SOURCE, rate, least);

        assertThat(client)
                .extracting(AudioClient::mode, AudioClient::period, AudioClient::format)
                .containsExactly(mode, period, new WaveFormatEx(rate, 4, 4, 32, true, 0x33));
        assertThat(DEVICE.get("is_raw")).isEqualTo(raw);
        assertThat(DEVICE.get("flags") & EVENT_CALLBACK).isNotZero();
        client.close();
        assertThat(DEVICE.get("references")).isZero();
    }

    @Test
    void exclusiveModeFindsTheDevicesFormatAndAlignsItsBuffer() throws ComException {
        AudioClient client = AudioClient.exclusive(SOURCE, OWN, 0);

        assertThat(client)
                .extracting(AudioClient::mode, AudioClient::period, AudioClient::format)
                .containsExactly(Mode.EXCLUSIVE_BY_EVENT, 160, new WaveFormatEx(48_000, 4, 3, 24, false, 0x33));
        assertThat(DEVICE.get("references")).isOne();
    }

    @Test
    void exclusiveModeAlsoOffersThePlainFormThatSomeDriversInsistOn() throws ComException {
        DEVICE.set("only_plain", 1);

        assertThat(AudioClient.exclusive(SOURCE, WaveFormatEx.USUAL, 0).format())
                .isEqualTo(new WaveFormatEx(48_000, 2, 2, 16, false, 3, true));
    }

    @Test
    void exclusiveModeRefusesARateThatTheDeviceLacks() {
        assertThatThrownBy(() -> AudioClient.exclusive(SOURCE, OWN.at(96_000), 0))
                .hasMessage("error 0x88890008");
        assertThat(DEVICE.get("references")).isZero();
    }

    @Test
    void anExclusiveOutputGetsOneWholeBufferAtEachEvent() throws ComException {
        RenderLine line = new RenderLine(AudioClient.exclusive(SOURCE, OWN, 0), new OutputChannels(1, 2), () -> 0);
        line.transfer(new float[] {0.5f}, new float[] {-0.25f}, 1);
        assertThat(DEVICE.get("padding")).isZero();

        line.signalled();

        assertThat(DEVICE.get("padding")).isEqualTo(160);
        assertThat(DEVICE.address("data").getByteArray(0, 160 * 12))
                .isEqualTo(Arrays.copyOf(new byte[] {0, 0, 0, 0, 0, 0x40, 0, 0, (byte) 0xe0}, 160 * 12));
    }

    @Test
    void whatAShortBufferHasNoRoomForWaitsItsTurn() throws ComException {
        RenderLine line = new RenderLine(AudioClient.shared(SOURCE, 48_000, 0), OutputChannels.STEREO, () -> 0);
        float[] noise = apse.testing.Signals.noise(300, 0.5, 1);
        line.transfer(noise, noise, 300);
        assertThat(DEVICE.get("padding")).isEqualTo(256);

        DEVICE.set("padding", 128);

        assertThat(line.capacity() - line.available()).isEqualTo(300 - 128);
        assertThat(DEVICE.address("data").getFloatArray(0, 5))
                .containsExactly(noise[256], noise[256], 0, 0, noise[257]);
    }

    @Test
    void anInputTakesWholePacketsAndHeedsTheirSilentFlag() throws ComException {
        CaptureLine line = new CaptureLine(AudioClient.shared(SOURCE, 48_000, 0), new InputChannels(2, 1), () -> 0);
        DEVICE.address("data").write(0, new float[] {0.1f, 0.2f, 0.3f, 0.4f, 0.5f, 0.6f, 0.7f, 0.8f}, 0, 8);
        DEVICE.set("packet_frames", 2);
        assertThat(line.available()).isEqualTo(2);
        DEVICE.set("packet_frames", 1);
        DEVICE.set("packet_flags", 2);

        float[][] sides = new float[2][line.available()];
        line.transfer(sides[0], sides[1], 3);

        assertThat(sides).isDeepEqualTo(new float[][] {{0.3f, 0.7f, 0}, {0.3f, 0.7f, 0}});
    }

    @Test
    void anUnpluggedDeviceIsNoticed() throws ComException {
        CaptureLine line = new CaptureLine(AudioClient.shared(SOURCE, 48_000, 0), InputChannels.STEREO, () -> 0);
        DEVICE.set("result_of_calls", 0x88890004);

        assertThat(line.available()).isZero();
        assertThat(new Endpoint("id", "Mic", "", Direction.INPUT, OWN).failure("has stopped", line.failure()))
                .hasMessage("The input \"Mic\" has stopped: it was unplugged, or its settings were changed");
    }
}
