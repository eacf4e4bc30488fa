package apse.app.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.audiofile.AudioLocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PresetFolderTest {
    @TempDir
    Path home;

    private Folders folders;
    private PresetFolder presets;

    @BeforeEach
    void saveThree() throws IOException {
        folders = new Folders(home.resolve("impulses"), home.resolve("config"), home.resolve("data"));
        presets = new PresetFolder(folders);
        for (String name : List.of("A", "B", "C")) {
            presets.save(name, wet(10));
        }
    }

    private Sound wet(double percent) {
        return new Sound(folders.firstSound().patch(), new Mix(percent, 0, 0));
    }

    private Preset named(String name) {
        return presets.list(warning -> {}).stream()
                .filter(preset -> preset.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private String order() {
        return presets.list(warning -> {}).stream()
                .map(preset -> preset.program() + preset.name())
                .collect(Collectors.joining(" "));
    }

    @Test
    void renamingKeepsTheFileAndEveryOtherKey() throws IOException {
        Path file = Files.writeString(
                folders.presets().resolve("hand.json"),
                "{\"impulse\": {\"relative\": \"gone.wav\"}, \"note\": \"mine\"}");

        presets.rename(named("hand"), "Verse/2");

        assertThat(named("Verse/2").file()).isEqualTo(file);
        assertThat(file).content().contains("gone.wav", "mine").doesNotContain("mix");
        assertThatThrownBy(() -> presets.rename(named("A"), "B")).hasMessageContaining("already");
    }

    @Test
    void aProgramThatIsTakenIsSwapped() throws IOException {
        presets.renumber(named("A"), 3);
        presets.renumber(named("B"), 90);

        assertThat(order()).isEqualTo("1C 3A 90B");
        assertThatThrownBy(() -> presets.renumber(named("A"), 129)).hasMessageContaining("1 to 128");
    }

    @Test
    void movingLeavesTheProgramsInTheirPlaces() throws IOException {
        presets.renumber(named("C"), 10);
        presets.move(named("C"), -5);
        assertThat(order()).isEqualTo("1C 2A 10B");

        presets.renumber(named("A"), Preset.NO_PROGRAM);
        presets.move(named("A"), -1);
        assertThat(order()).isEqualTo("1C 10A 11B");
    }

    @Test
    void aDuplicateGetsItsOwnNameAndProgram() throws IOException {
        assertThat(presets.duplicate(named("B")).sound()).isEqualTo(wet(10));
        presets.duplicate(named("B"));

        assertThat(order()).isEqualTo("1A 2B 3C 4B 2 5B 3");
    }

    @Test
    void whatWasSavedOverComesBackAndSoDoesWhatReplacedIt() throws IOException {
        presets.save("B", wet(90));
        presets.save("B", wet(90));
        assertThat(presets.earlier()).hasSize(1);

        presets.restore(presets.earlier().get(0).preset());
        assertThat(named("B").sound()).isEqualTo(wet(10));
        presets.restore(presets.earlier().get(0).preset());

        assertThat(named("B").sound()).isEqualTo(wet(90));
        assertThat(order()).isEqualTo("1A 2B 3C");
    }

    @Test
    void aRemovedPresetReturnsToItsFileWithAFreeProgram() throws IOException {
        presets.save("B", wet(90));
        Preset renamed = presets.rename(named("B"), "Bridge");
        Path kept = presets.remove(renamed);
        presets.save("D", wet(10));

        Preset back = presets.restore(Preset.read(kept, folders, warning -> {}));

        assertThat(back).isEqualTo(new Preset(renamed.file(), "Bridge", 4, wet(90)));
    }

    @Test
    void onlyThePresetsThatUseAResponseFollowItsMove() throws IOException {
        Path from = home.resolve("Capture 1.wav");
        Path to = home.resolve("Stairwell.wav");
        presets.save("D", new Sound(Patch.of(AudioLocation.of(from)), Mix.DEFAULT));
        presets.follow(from, to);
        assertThat(named("D").sound().patch().impulse().file()).isEqualTo(to);
        assertThat(named("A").sound()).isEqualTo(wet(10));
    }

    @Test
    void savingOverAPresetPutsEveryControlBackToRest() throws IOException {
        Patch turned = wet(10).patch();
        for (Control control : Control.OF_PATCH) {
            turned = control.set(turned, control.valueAt(0.7));
        }
        presets.save("A", new Sound(turned, Mix.DEFAULT));

        presets.save("A", wet(10));

        assertThat(named("A").sound()).isEqualTo(wet(10));
    }
}
