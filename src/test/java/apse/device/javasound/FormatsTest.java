package apse.device.javasound;

import static org.assertj.core.api.Assertions.assertThat;

import apse.device.Device;
import apse.device.InputChannels;
import apse.device.javasound.SoundSystem.RawLine;
import apse.device.pacing.BufferChoice;
import apse.device.stream.DefaultDevices;
import apse.device.stream.DeviceException;
import apse.device.stream.Direction;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FormatsTest {
    @ParameterizedTest
    @CsvSource({
        "16, 2, 0040 00c0 ff7f 0080 0000 ff7f",
        "24, 3, 000040 0000c0 ffff7f 000080 000000 ffff7f",
        "24, 4, 00004000 0000c0ff ffff7f00 000080ff 00000000 ffff7f00",
        "32, 4, 00000040 000000c0 ffffff7f 00000080 00000000 ffffff7f"
    })
    void oversClipAndNeverWrap(int bits, int bytes, String expected) {
        AudioFormat format =
                new AudioFormat(AudioFormat.Encoding.PCM_SIGNED, 48_000, bits, 2, 2 * bytes, 48_000, false);
        Tape tape = new Tape();
        float[] left = {0.5f, 1, Float.NaN};
        float[] right = {-0.5f, -7, Float.POSITIVE_INFINITY};
        new PcmLine(tape, Direction.OUTPUT, format, InputChannels.STEREO).transfer(left, right, 3);
        assertThat(HexFormat.of().formatHex(tape.bytes)).isEqualTo(expected.replace(" ", ""));

        new PcmLine(tape, Direction.INPUT, format, InputChannels.STEREO).transfer(right, left, 2);
        assertThat(right[0]).isEqualTo(0.5f);
        assertThat(left).startsWith(-0.5f, -1);
    }

    @ParameterizedTest
    @EnumSource
    void linesOpenAtTheBestFormatOnOffer(Model model) throws DeviceException {
        DeviceChannels endpoint = DeviceChannels.find(
                new FakeSystem(model), Direction.OUTPUT, null, InputChannels.STEREO, new DefaultDevices());
        assertThat(endpoint.open(48_000, 1024).format().getSampleSizeInBits()).isEqualTo(model.bits);
    }

    @ParameterizedTest
    @CsvSource({"8, 4, 2, 5, 6", "8, 7, 1, 8, 8", "8, 0, 1, 1, 1", "1, 0, 2, 1, 1"})
    void theChosenChannelsReachTheEffect(int channels, int first, int count, int onLeft, int onRight)
            throws DeviceException {
        Rig rig = numberedChannels();
        rig.system.inputs = List.of(new Device("Card", channels));
        rig.channels = new InputChannels(first, count);
        float[] seen = new float[2];
        rig.processor = (left, right, frames) -> {
            seen[0] = 16 * left[0];
            seen[1] = 16 * right[0];
        };
        rig.start(BufferChoice.fixed(256));
        assertThat(seen).containsExactly(onLeft, onRight);
    }

    @Test
    void aMonoOutputGetsBothSides() throws DeviceException {
        Rig rig = numberedChannels();
        rig.system.outputs = List.of(new Device("Card", 1));
        float[] heard = new float[1];
        rig.system.sink = (frame, left) -> heard[0] = 16 * left;
        rig.start(BufferChoice.fixed(256));
        assertThat(heard).containsExactly(1.5f);
    }

    private static Rig numberedChannels() {
        Rig rig = new Rig(Model.MACOS);
        rig.system.source = (frame, channel) -> (channel + 1) / 16.0;
        return rig;
    }

    /** Keeps the first transfer, and plays it back to later ones. */
    private static final class Tape implements RawLine {
        byte[] bytes;

        @Override
        public int transfer(byte[] block, int length) {
            bytes = bytes == null ? Arrays.copyOf(block, length) : bytes;
            System.arraycopy(bytes, 0, block, 0, length);
            return length;
        }

        @Override
        public int bufferSize() {
            return 1024;
        }

        @Override
        public int available() {
            return 1024;
        }

        @Override
        public void start() {}

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
