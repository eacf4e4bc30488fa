package apse.device.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.device.Device;
import apse.device.InputChannels;
import java.util.List;
import org.junit.jupiter.api.Test;

class SelectionTest {
    private static final Device MICROPHONE = new Device("Mic (100%)", 1);
    private static final List<Device> DEVICES = List.of(new Device("USB 2", 8), new Device("USB", 2), MICROPHONE);

    @Test
    void anExactNameBeatsAPartAndAPartMustBeUnique() throws DeviceException {
        assertThat(named("USB").channels()).isEqualTo(2);
        assertThat(named("mic (")).isEqualTo(MICROPHONE);
        assertThatThrownBy(() -> named("usb")).hasMessage("The input \"usb\" could be any of \"USB 2\", \"USB\"");
        assertThatThrownBy(() -> named("%s")).hasMessage("The input \"%s\" is not connected");
    }

    @Test
    void anEmptyNameDoesNotOpenTheOnlyMicrophone() {
        assertThatThrownBy(() -> Selection.named("", List.of(MICROPHONE), Direction.INPUT))
                .hasMessageContaining("not connected");
    }

    @Test
    void onlyStereoAcceptsAMonoDevice() throws DeviceException {
        assertThat(Selection.channels(InputChannels.STEREO, MICROPHONE)).isEqualTo(new InputChannels(0, 1));
        assertThatThrownBy(() -> Selection.channels(new InputChannels(7, 2), DEVICES.get(0)))
                .hasMessage("The input \"USB 2\" has no channel 9: it has 8");
    }

    private static Device named(String name) throws DeviceException {
        return Selection.named(name, DEVICES, Direction.INPUT);
    }
}
