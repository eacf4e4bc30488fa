package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.testing.Downloads;
import apse.testing.RoomSite;
import java.io.IOException;
import java.util.List;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class FindingSoundsTest extends WindowTestBase {
    @Test
    void aRoomFailsThenIsCancelledThenPlaysWithItsCredit() throws IOException {
        try (RoomSite site = new RoomSite()) {
            rig.workspace.downloads().getFrom(site.address());
            press("Get a room");
            type("#search-rooms", "orkney cave");
            assertThat(site.requests).isEmpty();

            click("Maes Howe");
            find("Open in browser");
            await("it has ended", () -> shown("Cancel").isEmpty());

            byte[] zip = RoomSite.zip(home);
            site.serveHalting("maes-howe/maes-howe.zip", zip);
            getAgain();
            awaitText("#known-spaces .details", " % · ");
            click("Cancel");
            await("it has ended", () -> shown("Cancel").isEmpty());
            assertThat(rig.folders.rooms()).isEmptyDirectory();

            site.serve("maes-howe/maes-howe.zip", zip);
            getAgain();
            awaitText("#impulse-name", "Maes Howe");
            awaitText("#known-spaces .details", "in your library");
            TextInputControl about = (TextInputControl) find("#read-me");
            await("it is credited", () -> about.getText().matches("(?s)Credit: Open AIR.*Licence: .*Measured in May"));
        }
    }

    @Test
    void presetsAreGroupedAndSearched() throws IOException {
        factoryPreset("Chapel", 0);
        factoryPreset("Cistern", 0);
        factoryPreset("Rising nave", 30);
        rig.session.presets().refresh();
        MenuButton menu = (MenuButton) find("#presets");
        await("the groups are in the menu", () -> menu.getItems().size() > 3);
        List<MenuItem> items = onFx(() -> List.copyOf(menu.getItems()));
        assertThat(items)
                .extracting(MenuItem::getText)
                .startsWith("Halls and churches", "Longer than any room", "Tails that climb or sink");

        act(items.stream()
                .filter(item -> "Search the presets…".equals(item.getText()))
                .findFirst()
                .orElseThrow()::fire);
        await("the search has the keys", find("#search-presets")::isFocused);
        robot.type(KeyCode.ENTER, KeyCode.DOWN, KeyCode.ENTER);
        awaitText("#presets", "Cistern");

        type("#search-presets", "shimmer");
        await(
                "one preset is left, under its heading",
                () -> shown("#preset-rows .name").stream()
                        .map(name -> ((Labeled) name).getText())
                        .sorted()
                        .toList()
                        .equals(List.of("Rising nave", "Tails that climb or sink")));
    }

    private void factoryPreset(String name, int shimmer) throws IOException {
        Downloads.text(
                rig.folders.factoryPresets().resolve(name + ".json"), """
                {"format": "apse-preset", "version": 1, "impulse": {"bundled": "Plate.wav"}, "%s": %d}
                """.formatted(Control.SHIMMER.id(), shimmer));
    }

    /** By Enter, since a second click so soon would count as a double one. */
    private void getAgain() {
        act(find("#known-spaces")::requestFocus);
        robot.type(KeyCode.ENTER);
    }

    private void type(String field, String text) {
        TextInputControl input = (TextInputControl) find(field);
        act(() -> input.setText(text));
    }
}
