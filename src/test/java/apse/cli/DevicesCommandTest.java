package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import apse.device.Backend;
import apse.device.Device;
import apse.device.DeviceList;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DevicesCommandTest {
    private static final String ODD_NAME = "\"Mic\" %s\u001b[2J";
    private static final Map<Backend, DeviceList> DEVICES =
            Map.of(Backend.JAVA_SOUND, new DeviceList(List.of(new Device(ODD_NAME, 1)), List.of()));

    @Test
    void listsEachKindAndKeepsNamesFromSteeringTheTerminal() {
        StringWriter text = new StringWriter();
        DevicesCommand.print(new PrintWriter(text), DEVICES, List.of("Keys"));
        assertThat(text.toString())
                .containsSubsequence("Java Sound inputs:", "\"Mic\" %s", "(1 channel)", "outputs: none", "MIDI", "Keys")
                .doesNotContain("\u001b");
    }

    @Test
    void jsonKeepsNamesExactly() throws IOException {
        JsonNode json = new ObjectMapper().readTree(DevicesCommand.toJson(DEVICES, List.of("Keys")));
        assertThat(json.at("/javasound/inputs/0/name").asText()).isEqualTo(ODD_NAME);
        assertThat(json.at("/javasound/inputs/0/channels").asInt()).isEqualTo(1);
        assertThat(json.at("/midi_inputs/0").asText()).isEqualTo("Keys");
    }
}
