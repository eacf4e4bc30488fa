package apse.app.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.app.state.Binding;
import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.RoundTrip;
import apse.app.state.Setup;
import apse.app.state.Sound;
import apse.audiofile.AudioLocation;
import apse.device.Backend;
import apse.device.DeviceRequest;
import apse.device.InputChannels;
import apse.engine.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
    @TempDir
    Path home;

    private Folders folders;
    private SettingsFile file;
    private final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void makeFolders() {
        folders = new Folders(home.resolve("impulses"), home, home.resolve("data"));
        file = new SettingsFile(folders);
    }

    private AudioLocation bundled(String name) {
        return AudioLocation.of(folders.bundled().resolve(name));
    }

    private Settings ofTheFixture() {
        return new Settings(
                new Sound(Patch.of(bundled("Plate.wav")), new Mix(25, 0, 0)),
                Patch.of(bundled("Spring.wav")).withEngine(Engine.DIRECT),
                new Setup(
                        new DeviceRequest(Backend.JACK, "synth", null, new InputChannels(2, 1), 96_000, 128),
                        true,
                        new RoundTrip("jack | synth | default", 96_000, 128, 411)),
                AudioLocation.of(home.resolve("dry.flac")),
                List.of(Path.of("spaces")),
                List.of(bundled("Cathedral.wav")),
                List.of(new Binding(1, 74, Control.MIX)));
    }

    @Test
    void aVersionOneFileOpensWhole() throws IOException {
        Files.writeString(home.resolve("settings.json"), PresetTest.fixture("settings-v1.json"));
        assertThat(file.read(warnings::add)).isEqualTo(ofTheFixture());
        assertThat(warnings).isEmpty();
    }

    @Test
    void settingsComeBackAsTheyWereWrittenAndNoScrapIsLeft() throws IOException {
        for (Settings settings : List.of(ofTheFixture(), Settings.first(folders))) {
            file.save(file.read(warnings::add), settings);
            assertThat(file.read(warnings::add)).isEqualTo(settings);
        }
        assertThat(warnings).isEmpty();
        assertThat(home.toFile().list()).containsExactly("settings.json");
    }

    @Test
    void unknownKeysSurviveASave() throws IOException {
        Files.writeString(home.resolve("settings.json"), "{\"note\": \"stage left\", \"devices\": {\"desk\": 4}}");
        file.save(Settings.first(folders), ofTheFixture());
        assertThat(home.resolve("settings.json")).content().contains("stage left", "\"desk\" : 4", "synth");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"sound\": ", "{\"version\": 2}", "{\"devices\": {\"buffer\": 3}}", "[]"})
    void aDamagedOrNewerFileIsKeptAndSettingsStillLast(String content) throws IOException {
        Path kept = Files.writeString(home.resolve("settings.json"), content);
        assertThat(file.read(warnings::add)).isEqualTo(Settings.first(folders));
        assertThat(warnings).singleElement().asString().contains("settings.json", "kept");

        file.save(Settings.first(folders), ofTheFixture());
        assertThat(kept).hasContent(content);
        assertThat(file.read(warnings::add)).isEqualTo(ofTheFixture());
    }

    @Test
    void aWriteThatFailsLeavesTheOldFile() throws IOException {
        Path old = Files.writeString(home.resolve("old.txt"), "whole");
        assertThatThrownBy(() -> WholeFile.write(old, path -> {
                    Files.writeString(path, "ha");
                    throw new IOException("No space left on device");
                }))
                .hasMessageContainingAll("old.txt", "full");
        assertThat(old).hasContent("whole");
        assertThat(home.toFile().list()).containsExactly("old.txt");
    }

    @Test
    void theChosenMidiPortsComeBack() throws IOException {
        Settings first = Settings.first(folders);
        Settings chosen = first.with(first.sound(), first.setup().withMidiPorts(List.of("Pedal", "Keys")));
        file.save(first, chosen);
        assertThat(file.read(warnings::add)).isEqualTo(chosen).isNotEqualTo(first);
    }

    @Test
    void aMisspeltKeyIsPointedOut() throws IOException {
        Files.writeString(home.resolve("settings.json"), "{\"devices\": {\"bufer\": 128}}");
        file.read(warnings::add);
        assertThat(warnings).singleElement().asString().contains("bufer");
    }
}
