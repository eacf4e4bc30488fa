package apse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import apse.device.Backend;
import apse.device.Device;
import apse.device.DeviceList;
import apse.testing.VirtualCard;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DevicesCommandTest {
    private static final String ODD_NAME = "\"Mic\" %s\u001b[2J";
    private static final Map<Backend, DeviceList> DEVICES =
            Map.of(Backend.JAVA_SOUND, new DeviceList(List.of(new Device(ODD_NAME, 1)), List.of()));

    @Test
    void listsEachKind() {
        assertThat(DevicesCommand.lines(DEVICES, List.of("Keys")))
                .containsExactly(
                        "Java Sound inputs:",
                        "  " + ODD_NAME + "  (1 channel)",
                        "Java Sound outputs: none",
                        "MIDI inputs:",
                        "  Keys");
    }

    @Test
    void jsonKeepsNamesExactly() throws IOException {
        JsonNode json = new ObjectMapper().readTree(DevicesCommand.toJson(DEVICES, List.of("Keys")));
        assertThat(json.at("/javasound/inputs/0/name").asText()).isEqualTo(ODD_NAME);
        assertThat(json.at("/javasound/inputs/0/channels").asInt()).isEqualTo(1);
        assertThat(json.at("/midi_inputs/0").asText()).isEqualTo("Keys");
    }

    @Test
    void theCommandFindsTheCardThroughEachSoundSystem(@TempDir Path home) throws Exception {
        try (VirtualCard card = VirtualCard.start()) {
            Child child = new Child(home, List.of(Child.LAUNCHER_FLAGS), card.environment());
            Run text = child.run("devices");
            Run json = child.run("devices", "--json");
            assertThat(List.of(text, json))
                    .allMatch(run -> run.exit() == 0 && run.err().isEmpty());
            assertThat(text.out())
                    .containsSubsequence(
                            "Java Sound outputs:\n", "[default]", "JACK inputs:\n", "  card", "(2 channels)");
            JsonNode systems = new ObjectMapper().readTree(json.out());
            assertThat(systems.at("/javasound/inputs/0/name").asText()).endsWith("[default]");
            assertThat(systems.at("/jack/outputs").findValuesAsText("name")).contains("card");
        }
    }
}
