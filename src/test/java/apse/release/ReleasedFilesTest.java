package apse.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import apse.app.state.Binding;
import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Mix;
import apse.app.state.Notices;
import apse.app.state.Sound;
import apse.app.state.WindowState;
import apse.app.store.Bookmark;
import apse.app.store.BufferSizes;
import apse.app.store.SetList;
import apse.app.store.SetListFolder;
import apse.app.store.Settings;
import apse.app.store.SettingsFile;
import apse.app.store.Song;
import apse.app.store.WindowFile;
import apse.impulse.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files were stored by 1.1.0 itself, in a folder that has moved since. */
class ReleasedFilesTest {
    private static final Path STORED = Release.folderOf("1.1.0").resolve("stored");

    private final List<String> warnings = new ArrayList<>();
    private Folders folders;

    @BeforeEach
    void copy(@TempDir Path scratch) throws IOException {
        Path home = scratch.resolve("apse");
        try (Stream<Path> files = Files.walk(STORED)) {
            for (Path file : files.toList()) {
                Files.copy(file, home.resolve(STORED.relativize(file)));
            }
        }
        folders = new Folders(Path.of("impulses").toAbsolutePath(), home, home);
    }

    @AfterEach
    void nothingWasAmiss() {
        assertThat(warnings).isEmpty();
    }

    @Test
    void aSetListOpensWhole() throws IOException {
        assertWhole(SetList.read(folders.setLists().resolve("Friday.json"), folders, warnings::add));
    }

    @Test
    void anExportedSetListIsImportedWhole(@TempDir Path elsewhere) throws IOException {
        SetListFolder other = new SetListFolder(new Folders(folders.bundled(), elsewhere, elsewhere));

        assertWhole(other.importZip(folders.config().resolve("Friday.zip"), warnings::add));
    }

    private static void assertWhole(SetList list) throws IOException {
        assertThat(list.name()).isEqualTo("Friday");
        assertThat(list.songs()).map(Song::name).containsExactly("Intro", "Cistern", "Solo");
        Sound intro = list.songs().get(0).preset().sound();
        assertThat(intro.mix()).isEqualTo(new Mix(55, -2, 1));
        assertThat(Stream.of(Control.WIDTH, Control.DUCK, Control.PRE_DELAY_NOTE))
                .map(control -> control.format(control.get(intro.patch())))
                .containsExactly("150 %", "30 %", "1/8");
        assertThat(Recording.load(intro.patch().impulse()).frames()).isEqualTo(2400);
        assertThat(Control.DECAY_TIME.get(list.songs().get(2).preset().sound().patch()))
                .isEqualTo(4.5);
    }

    @Test
    void theSettingsOpenWhole() {
        Settings settings = new SettingsFile(folders).read(warnings::add);

        assertThat(Control.DECAY_TIME.get(settings.sound().patch())).isEqualTo(4.5);
        assertThat(settings.setup().midiPorts()).containsExactly("Pedals");
        assertThat(settings.midi())
                .map(
                        Binding::control,
                        Binding::channel,
                        binding -> binding.kind().id(),
                        Binding::controller)
                .containsExactly(tuple(Control.DECAY_TIME, 1, "controller", 74), tuple(Control.MOTION, 0, "nrpn", 133));
    }

    @Test
    void thePlaceTheWindowAndTheBufferComeBack() throws IOException {
        Bookmark place = Bookmark.read(folders);

        assertThat(place.preset()).isEqualTo(folders.presets().resolve("Solo.json"));
        assertThat(place.setList()).isEqualTo(folders.setLists().resolve("Friday.json"));
        assertThat(place.song()).isEqualTo(3);
        assertThat(new BufferSizes(folders).recall("jack|synth|default")).contains(256);
        try (WindowFile window = new WindowFile(folders, new Notices(notice -> warnings.add(notice.text())))) {
            assertThat(window.state().get()).isEqualTo(new WindowState(1400, 900, true, true, false));
        }
    }
}
