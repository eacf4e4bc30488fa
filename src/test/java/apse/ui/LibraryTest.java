package apse.ui;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Mix;
import apse.app.state.Patch;
import apse.app.state.Sound;
import apse.app.store.Preset;
import apse.app.store.PresetFolder;
import apse.app.store.SetList;
import apse.app.store.SetListZip;
import apse.app.store.Song;
import apse.audiofile.AudioLocation;
import apse.impulse.Fixtures;
import apse.testing.Downloads;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.Wavs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class LibraryTest extends WindowTestBase {
    @Test
    void aSpaceIsFoundByItsSoundAndItsTakesUnfold() {
        Wavs.write(home.resolve("in/minster1_000_ortf.wav"), RATE, Fixtures.room(3, 4, RATE, 1));
        Downloads.response(home.resolve("in/mh3_000_ortf_48k.wav"), 2);
        Downloads.response(home.resolve("in/mh3_000_bformat_48k.wav"), 4);
        rig.workspace.open(List.of(home.resolve("in")));
        awaitLines("Open AIR", "Maes Howe", "York Minster", "Bundled · synthetic", "Cathedral", "Plate");
        rig.awaitImpulse("mh3_000_ortf_48k.wav");
        awaitText("#library .list-cell:selected .name", "Maes Howe");

        TextField search = (TextField) find("#search");
        act(() -> search.setText("long"));
        awaitLines("Open AIR", "York Minster");
        awaitText("#library .details", "church");
        robot.clickOn(find("#library .time"));
        rig.awaitImpulse("minster1_000_ortf.wav");

        act(search::clear);
        choose("#library-sort", "By kind");
        choose("#library-kind", "Cave");
        awaitLines("Cave", "Maes Howe");
        robot.type(KeyCode.DOWN, KeyCode.RIGHT);
        awaitLines("Cave", "Maes Howe", "Stereo", "B-format");
        robot.type(KeyCode.DOWN);
        rig.awaitImpulse("mh3_000_bformat_48k.wav");

        click("#library .fold");
        awaitLines("Cave", "Maes Howe");
        awaitText("#library .list-cell:selected .name", "Maes Howe");
        assertThat(rig.slot().patch().get().impulse().name()).isEqualTo("mh3_000_bformat_48k.wav");
    }

    @Test
    void theResponsesOfAnImportedSetListAreListed() throws IOException {
        Path barn = Downloads.response(home.resolve("elsewhere/Barn.wav"), 1);
        Preset song =
                new PresetFolder(rig.folders).save("One", new Sound(Patch.of(AudioLocation.of(barn)), Mix.DEFAULT));
        Path zip = home.resolve("sent.zip");
        SetListZip.write(new SetList(zip, "Tour", List.of(Song.of(song))), zip, rig.folders);

        rig.workspace.open(List.of(zip));

        awaitLines("Bundled · synthetic", "Cathedral", "Plate", "Set list · Tour", "Barn");
    }

    private void choose(String menu, String item) {
        MenuButton button = (MenuButton) find(menu);
        act(() -> button.getItems().stream()
                .filter(option -> option.getText().equals(item))
                .findFirst()
                .orElseThrow()
                .fire());
    }

    private void awaitLines(String... names) {
        await(
                "the library lists " + List.of(names),
                () -> shown("#library .name").stream()
                        .sorted(Comparator.comparingDouble(
                                name -> name.localToScene(0, 0).getY()))
                        .map(name -> ((Labeled) name).getText())
                        .toList()
                        .equals(List.of(names)));
    }

    @Test
    void theRowOfANewFileIsWhollyInSight() {
        Path file = Wavs.write(home.resolve("Last.wav"), RATE, Signals.decayingNoise(RATE, 60, 1));
        for (int room = 1; room <= 20; room++) {
            Wavs.write(rig.folders.bundled().resolve("Room " + room + ".wav"), RATE, Rig.PLATE);
        }
        rig.workspace.library().rescan();
        awaitText(".library .name", "Room 1");
        rig.workspace.open(List.of(file));
        awaitText("#impulse-name", "Last");
        awaitText(".library .name", "Dropped files");
        Node list = find(".library .list-view");
        await(
                "the whole row shows",
                () -> shown(".library .list-cell:selected").stream()
                        .map(row -> list.sceneToLocal(row.localToScene(row.getLayoutBounds())))
                        .anyMatch(row -> row.getMinY() > 0
                                && row.getMaxY() <= list.getLayoutBounds().getMaxY() + 1));
    }
}
