package apse.app.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import apse.app.SongCheck;
import apse.app.state.Binding;
import apse.app.state.Control;
import apse.app.state.Folders;
import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Room;
import apse.app.state.Sound;
import apse.app.state.Target;
import apse.audiofile.AudioLocation;
import apse.impulse.ImpulseResponse;
import apse.impulse.Recording;
import apse.testing.Allocations;
import apse.testing.Signals;
import apse.testing.Wavs;
import apse.testing.Zips;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.ThrowingSupplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetListFilesTest {
    private static final int RATE = 48_000;

    @TempDir
    Path home;

    private Folders here;
    private Folders there;
    private final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void twoMachines() {
        here = machine("here");
        there = machine("there");
    }

    private Folders machine(String name) {
        Path root = home.resolve(name);
        Wavs.write(root.resolve("impulses/Cathedral.wav"), RATE, noise(0));
        return new Folders(root.resolve("impulses"), root.resolve("config"), root.resolve("data"));
    }

    private static float[] noise(int seed) {
        return Signals.decayingNoise(2000, 60, seed);
    }

    private Song song(String name, AudioLocation impulse) throws IOException {
        return Song.of(new PresetFolder(here).save(name, new Sound(Patch.of(impulse), new Mix(55, 0, -2))));
    }

    private static float[][] taps(Song song) throws IOException {
        Patch patch = song.preset().sound().patch();
        return ImpulseResponse.prepare(Recording.load(patch.impulse()), patch.recipe(), RATE)
                .channels();
    }

    @Test
    void aVersionOneFileOpensWhole() throws IOException {
        Song intro = song("Intro", here.firstSound().patch().impulse());
        Song encore = song("Encore", here.firstSound().patch().impulse());
        Path factory = Files.createDirectories(here.factoryPresets()).resolve("Nave.json");
        Files.writeString(factory, "{\"impulse\": {\"bundled\": \"Cathedral.wav\"}}");
        Path file = Files.createDirectories(here.setLists()).resolve("Friday.json");
        Files.writeString(file, PresetTest.fixture("set-list-v1.json"));

        SetList list = SetList.read(file, here, warnings::add);

        assertThat(list.name()).isEqualTo("Friday at the café");
        assertThat(list.songs())
                .containsExactly(
                        intro,
                        Song.of(Preset.read(factory, here, warnings::add)),
                        new Song(here.presets().resolve("Gone.json"), "Gone", null, "its preset is missing"),
                        encore);
        list.write(here);
        assertThat(SetList.read(file, here, warnings::add)).isEqualTo(list);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"version\": 2, \"songs\": []}|newer Apse",
                "{\"songs\": [{}]}|\"songs.name\" is missing",
                "{\"name\": \"x\"}|\"songs\" is missing",
                "{\"songs\": [|not valid JSON"
            })
    void aDamagedOrNewerListIsNamedAndNeverOverwritten(String content, String message) throws IOException {
        Path file = Files.writeString(Files.createDirectories(here.setLists()).resolve("Gig.json"), content);
        SetListFolder folder = new SetListFolder(here);

        SetList made = folder.create("Gig", List.of());

        assertThat(folder.list(warnings::add)).containsExactly(made);
        assertThat(warnings).singleElement().asString().contains("Gig.json", message);
        assertThat(file).hasContent(content);
    }

    @Test
    void aSecondRoomTravelsInTheZipAndFollowsItsFile() throws IOException {
        Path hall = Wavs.write(home.resolve("hall.wav"), RATE, noise(5));
        Patch both = here.firstSound()
                .patch()
                .changed(Room.SECOND, seen -> Control.SIZE.set(seen.movedTo(AudioLocation.of(hall)), 120));
        PresetFolder presets = new PresetFolder(here);
        presets.save("Two", new Sound(Control.IN_SERIES.set(both, 1), Mix.DEFAULT));
        Path moved = Files.move(hall, home.resolve("moved.wav"));
        presets.follow(hall, moved);
        Preset stored = Preset.read(here.presets().resolve("Two.json"), here, warnings::add);
        Path zip = home.resolve("gig.zip");

        SetListZip.write(new SetList(home.resolve("Gig.json"), "Gig", List.of(Song.of(stored))), zip, here);
        Files.delete(moved);

        Patch read = SetListZip.read(zip, there, warnings::add)
                .list()
                .songs()
                .get(0)
                .preset()
                .sound()
                .patch();
        assertThat(read.second().inSeries()).isTrue();
        assertThat(Control.SIZE.get(read.seenFrom(Room.SECOND))).isEqualTo(120);
        assertThat(Recording.load(read.second().impulse()).frames()).isEqualTo(2000);
        assertThat(read.second().impulse().file()).isEqualTo(zip);
        assertThat(warnings).isEmpty();
    }

    @Test
    void anExportedListSoundsTheSameOnAnotherMachine() throws IOException {
        Path rooms = home.resolve("rooms");
        String longName = "The old chapel by the river, from the gallery, with the doors open";
        Path left = Wavs.write(rooms.resolve(longName + " L.wav"), RATE, noise(1));
        Wavs.write(rooms.resolve(longName + " R.wav"), RATE, noise(2));
        Path four = Wavs.write(rooms.resolve("four.wav"), RATE, noise(3), noise(4), noise(5), noise(6));
        Path download =
                Zips.write(rooms.resolve("nave.zip"), UTF_8, Map.of("b-format/a:b.wav", Files.readAllBytes(four)));
        Song pair = song("../Pair?", AudioLocation.of(left));
        List<Song> songs = List.of(
                pair,
                song("Zipped", new AudioLocation(download, "b-format/a:b.wav")),
                song("Bundled", here.firstSound().patch().impulse()),
                pair);
        List<float[][]> expected = new ArrayList<>();
        for (Song song : songs) {
            expected.add(taps(song));
        }
        Preset theirs = new PresetFolder(there).save("Zipped", there.firstSound());
        Path zip = home.resolve("gig.zip");

        SetListZip.write(new SetListFolder(here).create("Gig", songs), zip, here);
        Files.move(rooms, home.resolve("unplugged"));
        SetList imported = new SetListFolder(there).importZip(zip, warnings::add);
        SetList again = new SetListFolder(there).importZip(zip, warnings::add);
        Files.delete(zip);

        SetList list = SetList.read(imported.file(), there, warnings::add);
        assertThat(list.songs()).extracting(Song::name).containsExactly("../Pair?", "Zipped 2", "Bundled", "../Pair?");
        for (int index = 0; index < songs.size(); index++) {
            assertThat(taps(list.songs().get(index))).isDeepEqualTo(expected.get(index));
            assertThat(list.songs().get(index).preset().sound().mix()).isEqualTo(new Mix(55, 0, -2));
        }
        assertThat(again).isEqualTo(list);
        assertThat(new PresetFolder(there).list(warnings::add)).hasSize(4).contains(theirs);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aListWithAMissingResponseIsNotExported() throws IOException {
        SetList list = new SetListFolder(here)
                .create("Gig", List.of(song("Lost", AudioLocation.of(home.resolve("lost.wav")))));

        assertThatThrownBy(() -> SetListZip.write(list, home.resolve("gig.zip"), here))
                .hasMessageContaining("lost.wav");
        assertThat(home.resolve("gig.zip")).doesNotExist();
    }

    @Test
    void oddNamesInAZipNeitherWriteNorReadOutsideIt() throws IOException {
        Path outside = Wavs.write(home.resolve("outside.wav"), RATE, noise(1));
        List<String> impulses = List.of(
                "\"relative\": \"../../../../outside.wav\"",
                "\"file\": \"" + outside.toString().replace('\\', '/') + "\"",
                "\"bundled\": \"../../outside.wav\"",
                "\"relative\": \"CON.wav\"");
        Map<String, byte[]> entries = new HashMap<>();
        StringBuilder songs = new StringBuilder();
        for (int index = 0; index < impulses.size(); index++) {
            String preset = "{\"name\": \"../../" + index + "\", \"impulse\": {" + impulses.get(index) + "}}";
            entries.put("tour/" + index + ".json", preset.getBytes(UTF_8));
            songs.append("{\"file\": \"").append(index).append(".json\"},");
        }
        entries.put("tour/setlist.json", ("{\"name\": \"../../x\", \"songs\": [" + songs + "]}").getBytes(UTF_8));
        for (String odd : List.of("tour/CON.wav", "../../up.wav", "/root.wav", "C:\\drive.wav", "a\0b")) {
            entries.put(odd, Files.readAllBytes(outside));
        }
        Path zip = Zips.write(home.resolve("odd.zip"), UTF_8, entries);
        List<Path> before = files();

        assertThat(new SongCheck().of(SetList.read(zip, there, warnings::add).songs()))
                .extracting(song -> song.problem() == null)
                .containsExactly(false, false, false, true);
        assertThatThrownBy(() -> new SetListFolder(there).importZip(zip, warnings::add))
                .hasMessageContainingAll("odd.zip", "“../../0” cannot be played", "Nothing was imported");
        assertThat(files()).hasSameElementsAs(before);

        entries.put(
                "tour/setlist.json", "{\"name\": \"../../x\", \"songs\": [{\"file\": \"3.json\"}]}".getBytes(UTF_8));
        new SetListFolder(there).importZip(Zips.write(zip, UTF_8, entries), warnings::add);

        assertThat(files())
                .filteredOn(file -> !before.contains(file))
                .extracting(Path::getParent)
                .containsOnly(there.presets(), there.setLists(), there.imported());
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(home)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    @Test
    void anExportNeverReplacesTheZipThatASongPlaysFrom() throws IOException {
        byte[] room = Files.readAllBytes(here.bundled().resolve("Cathedral.wav"));
        Path download = Zips.write(home.resolve("nave.zip"), UTF_8, Map.of("nave.wav", room));
        byte[] before = Files.readAllBytes(download);
        SetList list =
                new SetListFolder(here).create("Gig", List.of(song("Nave", new AudioLocation(download, "nave.wav"))));
        assertThatThrownBy(() -> SetListZip.write(list, download, here)).hasMessageContaining("plays from this file");
        assertThat(download).hasBinaryContent(before);

        Path export = Files.writeString(home.resolve("gig.zip"), "an earlier export");
        SetListZip.write(list, export, here);
        assertThat(List.of(export, list.file())).allMatch(SetList::isSetList);
        assertThat(List.of(download, list.songs().get(0).file())).noneMatch(SetList::isSetList);
        assertThat(SetList.read(list.file(), here, warnings::add)).isEqualTo(list);
    }

    private Path exported(Song... songs) throws IOException {
        Path zip = home.resolve("tour.zip");
        SetListZip.write(new SetList(zip, "Tour", List.of(songs)), zip, here);
        return zip;
    }

    private Song song(String name, int seed) throws IOException {
        return song(name, AudioLocation.of(Wavs.write(home.resolve(seed + ".wav"), RATE, noise(seed))));
    }

    @Test
    void titlesNotesPedalTargetsAndBindingsTravelInTheZip() throws IOException {
        List<Target> pedal = List.of(new Target(Control.DECAY_TIME, 8, 1.5), Target.whole(Control.WIDTH));
        Preset preset =
                new PresetFolder(here).save("Hall", song("Hall", 1).preset().sound(), pedal);
        List<Binding> bindings = List.of(
                new Binding(2, 11, Control.MIX).withTarget(new Target(Control.MIX, 60, 20)),
                new Binding(0, 36, Control.NEXT, Binding.Kind.NOTE, Binding.Mode.DIRECT));
        List<Song> songs = List.of(Song.of(preset).withWords("1999", "Capo 2 <b>"), Song.of(preset));
        Path zip = home.resolve("tour.zip");
        SetListZip.write(new SetList(zip, "Tour", songs), bindings, zip, here);

        SetListZip.Contents imported = new SetListFolder(there).importWithBindings(zip, warnings::add);

        assertThat(imported.bindings()).isEqualTo(bindings);
        assertThat(SetList.read(imported.list().file(), there, warnings::add).songs())
                .extracting(
                        song -> song.title() + "/" + song.note(),
                        song -> song.preset().pedal())
                .containsExactly(tuple("1999/Capo 2 <b>", pedal), tuple("Hall/", pedal));
        assertThat(warnings).isEmpty();
    }

    @Test
    void whicheverByteIsDamagedTheImportIsWholeOrNothing() throws IOException {
        byte[] good = Files.readAllBytes(exported(song("One", 1), song("Two", 2)));
        Path damaged = home.resolve("damaged.zip");
        int refused = 0;
        for (int at = 7; at < good.length; at += at < good.length - 1500 ? 997 : 41) {
            byte[] bytes = good.clone();
            bytes[at] ^= 0x10;
            Files.write(damaged, bytes);
            Folders machine = new Folders(there.bundled(), home.resolve(at + "/config"), home.resolve(at + "/data"));
            List<Path> before = files();
            try {
                List<Song> songs = new SetListFolder(machine)
                        .importZip(damaged, warning -> {})
                        .songs();
                assertThat(songs).extracting(Song::title).containsExactly("One", "Two");
                assertThat(new SongCheck().of(songs)).allMatch(song -> song.problem() == null);
            } catch (IOException failure) {
                refused++;
                assertThat(failure).hasMessageContainingAll("damaged.zip", "Nothing was imported");
                assertThat(files()).hasSameElementsAs(before);
            }
        }
        assertThat(refused).isGreaterThan(15);
    }

    @Test
    void anImportThatCannotStoreItsListTakesItsPresetsAwayAgain() throws IOException {
        Path zip = exported(song("One", 1), song("Two", 2));
        Files.createDirectories(there.config());
        Files.createFile(there.setLists());
        List<Path> before = files();

        assertThatThrownBy(() -> new SetListFolder(there).importZip(zip, warnings::add))
                .hasMessageContaining("Nothing was imported");

        assertThat(files()).hasSameElementsAs(before);
    }

    @Test
    void theWorkOfAnImportAndOfFindingSongsByNameGrowsWithTheSongsAndNotWithTheirSquare() throws IOException {
        long[] few = bytesToImportAndToFindByName(20);
        long[] many = bytesToImportAndToFindByName(100);

        assertThat(many[0]).isLessThan(7 * few[0]);
        assertThat(many[1]).isLessThan(7 * few[1]);
    }

    private long[] bytesToImportAndToFindByName(int count) throws IOException {
        Map<String, byte[]> entries = new HashMap<>();
        entries.put("room.wav", Files.readAllBytes(here.bundled().resolve("Cathedral.wav")));
        StringBuilder songs = new StringBuilder();
        for (int index = 0; index < count; index++) {
            entries.put(index + ".json", "{\"impulse\": {\"relative\": \"room.wav\"}}".getBytes(UTF_8));
            songs.append("{\"name\": \"No. %d\", \"file\": \"%d.json\"},".formatted(index, index));
        }
        byte[] list = ("{\"songs\": [" + songs + "]}").getBytes(UTF_8);
        entries.put("setlist.json", list);
        Path zip = Zips.write(home.resolve(count + ".zip"), UTF_8, entries);
        Path byName = Files.write(home.resolve(count + "-names.json"), list);
        Folders machine = machine("with " + count);
        return new long[] {
            bytesFor(() -> new SetListFolder(machine).importZip(zip, warnings::add), count),
            bytesFor(() -> SetList.read(byName, machine, warnings::add), count)
        };
    }

    private static long bytesFor(ThrowingSupplier<SetList> work, int songs) {
        return Allocations.bytes(() ->
                assertThat(assertDoesNotThrow(work).songs()).hasSize(songs).allMatch(song -> song.preset() != null));
    }

    @Test
    void aFileThatIsTooLargeIsCalledSo() throws IOException {
        Path large = Files.writeString(home.resolve("large.json"), "{\"name\": \"" + "x".repeat(9 << 20) + "\"}");

        assertThatThrownBy(() -> Preset.read(large, here, warnings::add))
                .hasMessageContainingAll("large.json", "too large", "8 MB");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aNamedPipeIsRefusedWhereverAFileIsExpected() throws IOException, InterruptedException {
        Path pipe = Files.createDirectories(here.presets()).resolve("pipe.json");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();

        assertThatThrownBy(() -> Preset.read(pipe, here, warnings::add)).hasMessageContaining("not an ordinary file");
        assertThatThrownBy(() -> SetList.read(pipe, here, warnings::add)).hasMessageContaining("not an ordinary file");
        assertThatThrownBy(() -> new SetListFolder(here).importZip(pipe, warnings::add))
                .hasMessageContaining("not an ordinary file");
        assertThat(SetList.isSetList(pipe)).isFalse();
        assertThat(new PresetFolder(here).list(warnings::add)).isEmpty();
    }
}
