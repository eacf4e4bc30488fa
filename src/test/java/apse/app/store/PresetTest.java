package apse.app.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.app.state.Sound;
import apse.audiofile.AudioLocation;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.impulse.Layout;
import apse.impulse.Recipe;
import apse.impulse.Shape;
import apse.impulse.tail.Tail;
import apse.testing.Wavs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PresetTest {
    @TempDir
    Path home;

    private Folders folders;
    private PresetFolder presets;
    private final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void makeFolders() {
        folders = new Folders(home.resolve("impulses"), home.resolve("config"), home.resolve("data"));
        presets = new PresetFolder(folders);
    }

    static String fixture(String name) throws IOException {
        try (InputStream in = PresetTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private Preset read(byte[] content) throws IOException {
        Files.createDirectories(home.resolve("spaces"));
        Files.writeString(home.resolve("spaces/nave.zip"), "");
        return Preset.read(Files.write(home.resolve("hand.json"), content), folders, warnings::add);
    }

    private Sound soundOfTheFixture() {
        Shape shape = new Shape(0.125, 0.8, 0.1, 0.3, 1.5, true, 40, 120, 9000, 1.4);
        return new Sound(
                new Patch(
                        new AudioLocation(home.resolve("spaces/nave.zip"), "b-format/nave.wav"),
                        new Recipe(Layout.AMBIX, -45, Recipe.LeadIn.KEEP, Recipe.Level.AS_RECORDED, shape),
                        new EngineSpec(Engine.UNIFORM, 256)),
                new Mix(65, -3, 1.5));
    }

    static Stream<Named<Function<String, byte[]>>> waysToSave() {
        return Stream.of(
                Named.of("as written", text -> text.getBytes(UTF_8)),
                Named.of("BOM", text -> ("\uFEFF" + text).getBytes(UTF_8)),
                Named.of("UTF-16LE with BOM", text -> ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE)),
                Named.of("UTF-16BE", text -> text.getBytes(StandardCharsets.UTF_16BE)),
                Named.of("CRLF", text -> text.replace("\n", "\r\n").getBytes(UTF_8)),
                Named.of(
                        "comment and last comma",
                        text -> text.replace("1.5\n", "1.5, // loud\n").getBytes(UTF_8)),
                Named.of(
                        "quoted number", text -> text.replace("65.0", "\" 65\"").getBytes(UTF_8)),
                Named.of("capitals", text -> text.replace("ambix", "AmbiX").getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("waysToSave")
    void aVersionOneFileOpensWhole(Function<String, byte[]> editor) throws IOException {
        assertThat(read(editor.apply(fixture("preset-v1.json"))))
                .isEqualTo(new Preset(home.resolve("hand.json"), "Nef à l’envers", 7, soundOfTheFixture()));
        assertThat(warnings).isEmpty();
    }

    @Test
    void missingKeysHaveDefaultsAndUnknownOnesAreNamed() throws IOException {
        Preset preset = read("{\"impulse\": {\"file\": \"a.wav\", \"colour\": 1}, \"mxi\": 5}".getBytes(UTF_8));
        assertThat(preset.name()).isEqualTo("hand");
        assertThat(preset.sound()).isEqualTo(new Sound(Patch.of(AudioLocation.of(home.resolve("a.wav"))), Mix.DEFAULT));
        assertThat(warnings).singleElement().asString().contains("hand.json", "\"mxi\"", "\"impulse.colour\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "65.0|NaN|line 28: Non-standard token 'NaN'",
                "65.0|650|\"mix\" must be a number from 0 to 100, not 650",
                "65.0|\"6,5\"|\"mix\" must be a number",
                "\"uniform\"|\"fast\"|\"engine\" must be one of direct, overlap-save, uniform, non-uniform, not \"fast\"",
                "256|300|\"partition\" cannot be used",
                "12.5|90|\"start_percent\" must be less than \"end_percent\"",
                "\"version\" : 1|\"version\" : 2|newer Apse",
                "apse-preset|apse-settings|not \"apse-preset\"",
                "\"impulse\"|\"ir\"|\"impulse\" is missing",
                "\"program\" : 7,|\"program\" : 7|not valid JSON at line 6",
                "\"program\"|\"mix\"|Duplicate"
            })
    void aMistakeIsNamed(String right, String wrong, String message) throws IOException {
        byte[] edited = fixture("preset-v1.json").replace(right, wrong).getBytes(UTF_8);
        assertThatThrownBy(() -> read(edited))
                .hasMessageContainingAll("hand.json", message)
                .hasMessageNotContaining("\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"decay_band\": \"mid\", \"turn_degrees\": 0, \"tempo_bpm\": 120 | MID",
                "\"turn_degrees\": 0, \"tempo_bpm\": 120 | ALL",
                "\"mix\": 100 | UNSTATED"
            })
    void aDecayTimeKeepsItsMeaningUntilTheKnobIsTurned(String keys, Tail.Band band) throws IOException {
        String json = "{\"impulse\": {\"bundled\": \"Plate.wav\"}, \"decay_seconds\": 3, " + keys + "}";
        Sound sound = read(json.getBytes(StandardCharsets.UTF_8)).sound();
        Patch again = presets.save("Again", new Sound(Control.WIDTH.set(sound.patch(), 50), sound.mix()))
                .sound()
                .patch();

        assertThat(presets.list(warnings::add).get(0).sound().patch()).isEqualTo(again);
        assertThat(again.recipe().shape().tail().band()).isEqualTo(band);
        assertThat(Control.DECAY_TIME.set(again, 4).recipe().shape().tail().band())
                .isEqualTo(Tail.Band.MID);
        assertThat(Control.DIRECT.get(again)).isEqualTo(100);
    }

    @Test
    void aLegacyCodePageIsNotGuessedAt() throws IOException {
        byte[] legacy = fixture("preset-v1.json").getBytes(Charset.forName("windows-1252"));
        assertThatThrownBy(() -> read(legacy)).hasMessageContainingAll("line 4", "save it as UTF-8");
    }

    @Test
    void everySoundComesBackAsItWasSaved() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 30; round++) {
            Patch patch = soundOfTheFixture().patch();
            for (Control control : Control.OF_PATCH) {
                patch = control.set(patch, random.nextDouble(control.min(), control.max()));
            }
            for (Control control : round % 2 == 0 ? Control.OF_ROOM : List.<Control>of()) {
                patch = patch.changed(
                        Room.SECOND, seen -> control.set(seen, random.nextDouble(control.min(), control.max())));
            }
            patch = Control.BLEND.set(Control.IN_SERIES.set(patch, random.nextInt(2)), random.nextInt(101));
            Preset saved = presets.save("Random", new Sound(patch, new Mix(random.nextDouble(100), 0, 0)));
            assertThat(presets.list(warnings::add)).containsExactly(saved);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void aPresetFindsItsImpulseWhenBothHaveMoved() throws IOException {
        Path impulse = Wavs.write(folders.config().resolve("rooms/hall.wav"), 48_000, new float[] {1});
        Path file = presets.save("Hall", new Sound(Patch.of(AudioLocation.of(impulse)), Mix.DEFAULT))
                .file();
        Path moved = Files.move(folders.config(), home.resolve("elsewhere"));
        Path movedFile = moved.resolve(folders.config().relativize(file));
        assertThat(Preset.read(movedFile, folders, warnings::add)
                        .sound()
                        .patch()
                        .impulse()
                        .file())
                .isEqualTo(moved.resolve("rooms/hall.wav"));

        Path stick = Files.createDirectory(home.resolve("stick"));
        Files.move(moved.resolve("rooms/hall.wav"), stick.resolve("hall.wav"));
        assertThat(Preset.read(Files.move(movedFile, stick.resolve("Hall.json")), folders, warnings::add)
                        .sound()
                        .patch()
                        .impulse()
                        .file())
                .isEqualTo(stick.resolve("hall.wav"));
    }

    @Test
    void aBundledImpulseIsFoundInAnotherInstallation() throws IOException {
        Path file = presets.save("First", folders.firstSound()).file();
        Folders reinstalled = new Folders(home.resolve("opt/impulses"), folders.config(), folders.data());
        assertThat(Preset.read(file, reinstalled, warnings::add).sound()).isEqualTo(reinstalled.firstSound());
    }

    @Test
    void everyNameGetsItsOwnFileInTheFolder() throws IOException {
        List<String> names = List.of(
                "../../escape",
                "a/b",
                "a\\b",
                "a:b",
                "CON",
                "nul.txt",
                ".",
                "..",
                "._x",
                "dot.",
                "\0\n",
                "%s $HOME",
                "大聖堂",
                "🎹".repeat(300),
                "\ud800");
        for (String name : names.subList(0, names.size() - 1)) {
            Path file = presets.save(name, folders.firstSound()).file();
            assertThat(file.getParent()).isEqualTo(folders.presets());
            assertThat(file.getFileName().toString())
                    .doesNotMatch("(?is)(con|nul)\\..*|\\..*|.*[<>:\"\\\\|?*\\p{Cc}].*");
        }
        assertThat(presets.list(warnings::add)).extracting(Preset::name).isEqualTo(names.subList(0, names.size() - 1));
        assertThat(FileNames.safe(names.get(names.size() - 1))).isEqualTo("_");
    }

    @Test
    void programsStayWhenPresetsComeAndGo() throws IOException {
        Preset first = presets.save("Zeta", folders.firstSound());
        presets.save("Alpha", folders.firstSound());
        assertThat(presets.remove(first)).exists();
        presets.save("Alpha", soundOfTheFixture());
        presets.save("Beta", folders.firstSound());
        assertThat(presets.list(warnings::add))
                .extracting(preset -> preset.program() + preset.name())
                .containsExactly("1Beta", "2Alpha");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"name\": \"Hall\", ", "{\"name\": \"Hall\", \"version\": 2}", ""})
    void aDamagedOrNewerFileIsKept(String content) throws IOException {
        Path old = Files.writeString(Files.createDirectories(folders.presets()).resolve("Hall.json"), content);
        Preset saved = presets.save("Hall", folders.firstSound());
        assertThat(old).hasContent(content);
        assertThat(presets.list(warnings::add)).containsExactly(saved);
        assertThat(warnings).singleElement().asString().contains("Hall.json");
    }
}
