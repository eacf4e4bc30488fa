package apse.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.app.state.Mix;
import apse.app.state.Notice;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.app.store.Preset;
import apse.app.store.PresetFolder;
import apse.app.store.SetList;
import apse.app.store.SetListFolder;
import apse.app.store.SetListZip;
import apse.app.store.Song;
import apse.audiofile.AudioLocation;
import apse.impulse.Recipe;
import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.SimulatedCard;
import apse.testing.Wavs;
import apse.testing.Zips;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetListsTest {
    @TempDir
    Path home;

    private Rig rig;
    private SetLists setLists;
    private final List<Preset> presets = new ArrayList<>();
    private SetList gig;

    private static float[] room(int index) {
        return Signals.decayingNoise(6000, 60, index);
    }

    @BeforeEach
    void start() throws IOException {
        rig = new Rig(home);
        for (int index = 0; index < 4; index++) {
            Path file = Wavs.write(home.resolve("stick/" + index + ".wav"), SimulatedCard.RATE, room(index));
            Patch patch = Patch.of(AudioLocation.of(file)).withRecipe(Recipe.RAW);
            presets.add(new PresetFolder(rig.folders).save("Song " + index, new Sound(patch, new Mix(100, 0, 0))));
        }
        gig = new SetListFolder(rig.folders)
                .create(
                        "Gig",
                        Stream.of(2, 0, 3, 1).map(presets::get).map(Song::of).toList());
        setLists = rig.started().session.setLists();
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    private void awaitSongs(String names) {
        Eventually.holds(
                "the songs are " + names,
                () -> setLists.place().get().songs().stream()
                        .map(song -> song.name().replace("Song ", ""))
                        .collect(Collectors.joining(" "))
                        .equals(names));
    }

    private void awaitReady(Integer... indices) {
        List<Patch> wanted = Stream.of(indices)
                .map(index -> presets.get(index).sound().patch())
                .toList();
        Eventually.holds(
                "ready: " + List.of(indices),
                () -> rig.session.rack().readyAhead().get().equals(wanted));
    }

    @Test
    void aStepNeedsNoFileAndTheOldTailRingsOn() throws IOException {
        setLists.openAt(gig, -1);
        awaitReady(2, 0);
        setLists.next();
        rig.awaitImpulse("2.wav");
        rig.goLive();
        rig.rest();
        awaitReady(0, 3);
        Files.move(home.resolve("stick"), home.resolve("unplugged"));
        rig.card.play(Signals.impulse(1024, 0));

        setLists.next();
        rig.awaitImpulse("0.wav");

        assertThat(Signals.errorDb(Arrays.copyOfRange(room(2), 1024, 6000), rig.card.play(new float[4976])))
                .isLessThan(-100);
        assertThat(Signals.errorDb(room(0), rig.card.play(Signals.impulse(6000, 0))))
                .isLessThan(-100);

        awaitReady(3, 2);
        setLists.previous();
        rig.awaitImpulse("2.wav");
        rig.rest();
        assertThat(Signals.errorDb(room(2), rig.card.play(Signals.impulse(6000, 0))))
                .isLessThan(-100);
    }

    @Test
    void stepsStopAtBothEndsAndQuickOnesAllCount() {
        setLists.openAt(gig, 0);
        setLists.previous();
        assertThat(setLists.place().get().index()).isZero();

        for (int step = 0; step < 6; step++) {
            setLists.next();
        }

        rig.awaitImpulse("1.wav");
        assertThat(setLists.place().get().index()).isEqualTo(3);
    }

    @Test
    void whatIsMissingIsReportedOnOpeningAndKeepsItsPlace() throws IOException {
        Files.delete(home.resolve("stick/0.wav"));
        Files.delete(presets.get(3).file());

        setLists.open(gig.file());

        assertThat(rig.awaitNotice("cannot be played").text())
                .contains("Song 2, “Song 0”", "0.wav", "Song 3, “Song 3”", "preset is missing");
        assertThat(rig.slot().patch().get()).isEqualTo(rig.folders.firstSound().patch());
        setLists.goTo(2);
        setLists.next();
        rig.awaitImpulse("1.wav");
    }

    @Test
    void thePlaceFollowsAProgramChangeAndStaysWithItsSongThroughEdits() throws IOException {
        setLists.openAt(gig, -1);
        rig.session.midi().programChange(0, 3);
        rig.awaitImpulse("3.wav");
        Eventually.holds("it follows", () -> setLists.place().get().index() == 2);

        setLists.append(presets.get(3));
        setLists.moveSong(4, 0);
        setLists.moveSong(3, 1);
        setLists.removeSong(4);
        rig.session.presets().rename(presets.get(0), "Opener");

        awaitSongs("3 3 2 Opener");
        assertThat(setLists.place().get().index()).isEqualTo(1);
        assertThat(SetList.read(gig.file(), rig.folders, warning -> {}).songs())
                .isEqualTo(setLists.place().get().songs());
    }

    @Test
    void withoutAListTheStepsGoThroughAllPresetsAndNothingIsLoadedBeforeTheFirst() {
        awaitSongs("0 1 2 3");
        rig.session.presets().recall(presets.get(1));
        rig.awaitImpulse("1.wav");
        assertThat(rig.session.rack().readyAhead().get()).isEmpty();

        setLists.next();

        rig.awaitImpulse("2.wav");
        awaitReady(3, 1);
    }

    @Test
    void aRestartBringsBackThePresetsNameTheListAndTheSong() {
        setLists.openAt(gig, -1);
        setLists.goTo(2);
        rig.awaitImpulse("3.wav");
        rig.session.panel().set(Control.MIX, 12);

        rig.close();
        rig = new Rig(home).started();
        setLists = rig.session.setLists();

        awaitSongs("2 0 3 1");
        assertThat(setLists.place().get().index()).isEqualTo(2);
        assertThat(rig.session.presets().current().get()).contains(presets.get(3));
        assertThat(rig.session.panel().get(Control.MIX)).isEqualTo(12);
    }

    @Test
    void aDroppedExportIsImportedAndOpened() throws IOException {
        Path zip = home.resolve("tour.zip");
        SetListZip.write(new SetList(gig.file(), "Tour", gig.songs().subList(0, 1)), zip, rig.folders);

        rig.workspace.open(List.of(zip));

        awaitSongs("2 2");
        setLists.next();
        rig.awaitImpulse("2.wav");
        assertThat(rig.slot().patch().get().impulse().file()).hasParentRaw(rig.folders.imported());
    }

    @Test
    void aListWhoseFirstSongPlaysAlreadyStartsThere() {
        rig.session.presets().recall(presets.get(2));
        rig.awaitImpulse("2.wav");

        setLists.open(gig.file());

        Eventually.holds(
                "it has begun",
                () -> setLists.place().get().list() != null
                        && setLists.place().get().index() == 0);
        setLists.next();
        rig.awaitImpulse("0.wav");
    }

    private void awaitSong(int index) {
        Preset preset = gig.songs().get(index).preset();
        Eventually.holds(
                preset.name() + " plays as song " + (index + 1),
                () -> setLists.place().get().index() == index
                        && setLists.playing().map(Song::name).equals(Optional.of(preset.name())));
        rig.settle();
    }

    @Test
    void aProgramThatHasNoPresetOrNoFileNeverCancelsTheOneJustBeforeIt() throws IOException {
        new PresetFolder(rig.folders)
                .save("Gone", new Sound(Patch.of(AudioLocation.of(home.resolve("gone.wav"))), Mix.DEFAULT));
        for (int round = 0; round < 12; round++) {
            rig.session.midi().programChange(0, round % 4);
            rig.session.midi().programChange(0, round % 3 == 0 ? 4 : 90);
            rig.awaitImpulse(round % 4 + ".wav");
        }
    }

    @Test
    void undoOfASongChangeBringsBackTheNameAndThePlaceSoThatNextSkipsNothing() {
        setLists.openAt(gig, -1);
        setLists.next();
        awaitSong(0);
        setLists.next();
        awaitSong(1);

        rig.slot().undo();
        awaitSong(0);
        assertThat(rig.session.panel().sound()).isEqualTo(presets.get(2).sound());
        rig.slot().redo();
        awaitSong(1);
        rig.slot().undo();
        setLists.next();
        awaitSong(1);
    }

    @Test
    void undoAfterQuickStepsLeadsToASongThatIsWhole() {
        setLists.openAt(gig, -1);
        setLists.next();
        awaitSong(0);
        for (int round = 0; round < 10; round++) {
            setLists.next();
            setLists.next();
            setLists.next();
            rig.slot().undo();
            rig.settle();

            Song song = setLists.playing().orElseThrow();
            assertThat(rig.session.panel().sound()).isEqualTo(song.preset().sound());
            setLists.goTo(0);
            awaitSong(0);
        }
    }

    @Test
    void undoOfEditsToTheListOrThePresetsTakesThemBackAndLeavesTheSoundAlone() throws IOException {
        setLists.openAt(gig, -1);
        setLists.goTo(1);
        awaitSong(1);
        rig.session.panel().set(Control.MIX, 12);
        Sound live = rig.session.panel().sound();

        setLists.removeSong(1);
        setLists.moveSong(0, 2);
        awaitSongs("3 1 2");
        rig.session.presets().remove(presets.get(3));
        Eventually.holds(
                "it is removed", () -> rig.session.presets().all().get().size() == 3);
        setLists.remove();
        Eventually.holds("the list is removed", () -> setLists.place().get().list() == null);
        for (int step = 0; step < 4; step++) {
            rig.slot().undo();
        }

        awaitSongs("2 0 3 1");
        awaitSong(1);
        Eventually.holds("it is back", () -> rig.session.presets().all().get().equals(presets));
        assertThat(SetList.read(gig.file(), rig.folders, warning -> {})).isEqualTo(gig);
        assertThat(rig.session.panel().sound()).isEqualTo(live);

        rig.slot().redo();
        awaitSongs("2 3 1");
        assertThat(rig.session.panel().sound()).isEqualTo(live);
    }

    @Test
    void undoNeverOverwritesAListThatHasBeenEditedByHandSince() throws IOException {
        setLists.openAt(gig, -1);
        setLists.removeSong(0);
        awaitSongs("0 3 1");
        // Its turn comes after the edit's.
        setLists.openAt(setLists.place().get().list(), -1);
        String edited = Files.readString(gig.file()).replace("Gig", "Wedding");
        Files.writeString(gig.file(), edited);

        rig.slot().undo();

        rig.awaitNotice("has been changed since");
        assertThat(gig.file()).hasContent(edited);
    }

    @Test
    void aSongKeepsItsTitleAndNoteWhenItIsMovedAndItsPresetRenamed() throws IOException {
        setLists.openAt(gig, -1);
        setLists.changeSong(0, song -> song.withWords("So What", "Bass starts"));
        setLists.moveSong(0, 3);
        rig.session.presets().rename(presets.get(2), "Club");

        awaitSongs("0 3 1 Club");
        assertThat(SetList.read(gig.file(), rig.folders, warning -> {}).songs().get(3))
                .extracting(Song::title, Song::note)
                .containsExactly("So What", "Bass starts");
    }

    @Test
    void locateFromTheErrorPlaysTheSongUnderItsOwnNameAndMendsEveryOtherUser() throws IOException {
        rig.session
                .presets()
                .remove(new PresetFolder(rig.folders).save("Old", presets.get(1).sound()));
        setLists.openAt(gig, -1);
        setLists.next();
        awaitSong(0);
        Path moved = Files.move(home.resolve("stick"), home.resolve("disk"));
        setLists.goTo(3);

        Notice error = Eventually.present(
                "an offer to locate",
                () -> rig.notices.stream()
                        .filter(notice -> notice.offer() instanceof Notice.LocateImpulse)
                        .findFirst());
        rig.workspace.locate((Notice.LocateImpulse) error.offer(), moved.resolve("1.wav"));

        awaitSong(3);
        rig.awaitNotice("mended 5 presets");
        assertThat(new PresetFolder(rig.folders).ownAndEarlier())
                .hasSize(5)
                .allMatch(preset -> preset.sound().patch().impulse().file().startsWith(moved));
        assertThat(rig.session.presets().current().get().orElseThrow().sound())
                .isEqualTo(rig.session.panel().sound());
        rig.slot().undo();
        rig.slot().undo();
        awaitSong(0);
        assertThat(rig.slot().patch().get().impulse().file()).isEqualTo(moved.resolve("2.wav"));
    }

    @Test
    void locateFollowsAZipAndTheFoldersThatMovedWithItButNeverAWrongFile() throws IOException {
        byte[] room = Files.readAllBytes(home.resolve("stick/0.wav"));
        Path zip = Zips.write(
                Files.createDirectories(home.resolve("stick/zips")).resolve("naves.zip"),
                UTF_8,
                Map.of("a/nave.wav", room));
        Preset zipped = new PresetFolder(rig.folders)
                .save("Nave", new Sound(Patch.of(new AudioLocation(zip, "a/nave.wav")), Mix.DEFAULT));
        Path moved = Files.move(home.resolve("stick"), home.resolve("disk"));
        setLists.openAt(gig.withSongs(List.of(Song.of(zipped), Song.of(presets.get(0)))), -1);
        assertThat(rig.awaitNotice("cannot be played").offer()).isEqualTo(new Notice.LocateFile(zip));
        Sound live = rig.session.panel().sound();

        rig.workspace.locate(zip, Files.writeString(home.resolve("letter.txt"), "Dear all"));
        assertThat(rig.awaitNotice("letter.txt").offer()).isEqualTo(new Notice.LocateFile(zip));
        rig.workspace.locate(zip, Files.move(moved.resolve("zips/naves.zip"), moved.resolve("zips/Naves 2.zip")));

        rig.awaitNotice("mended 5 presets");
        assertThat(new SongCheck()
                        .of(new PresetFolder(rig.folders)
                                .list(warning -> {}).stream().map(Song::of).toList()))
                .allMatch(song -> song.problem() == null);
        assertThat(rig.session.panel().sound()).isEqualTo(live);
    }
}
