package apse.ui.library;

import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.styled;
import static apse.ui.kit.Widgets.unshrinkable;
import static java.util.Objects.requireNonNull;

import apse.app.RoomDownloads;
import apse.app.Workspace;
import apse.app.library.KnownSpace;
import apse.app.library.KnownSpaces;
import apse.app.library.RoomKind;
import apse.ui.kit.Fx;
import apse.ui.kit.Picker;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;

/** "Get a room": Open AIR's spaces by kind. A click or Enter downloads one and plays it; the arrow keys only select. */
final class RoomsPane extends VBox {
    private final RoomDownloads downloads;
    private final ListView<KnownSpace> list = named(growing(new ListView<>()), "known-spaces");
    private final TextField search = named(growing(new TextField()), "search-rooms");
    private final Picker<Optional<RoomKind>> kinds = named(new Picker<>("Kind of space", kind -> filter()), "kinds");

    RoomsPane(Workspace workspace) {
        downloads = workspace.downloads();
        search.setPromptText("Search");
        search.setAccessibleText("Search the spaces of Open AIR");
        search.textProperty().addListener((property, old, now) -> filter());
        search.setOnAction(event -> list.requestFocus());
        kinds.update(
                Stream.concat(
                                Stream.of(Optional.<RoomKind>empty()),
                                Stream.of(RoomKind.values()).map(Optional::of))
                        .toList(),
                Optional.empty(),
                kind -> kind.map(RoomKind::word).orElse("any kind"));
        list.setAccessibleText("Spaces of Open AIR");
        list.setCellFactory(view -> new KnownSpaceCell(workspace));
        list.setPlaceholder(prose("Nothing matches.", "muted"));
        list.setMinHeight(0);
        list.setOnKeyPressed(event -> {
            KnownSpace space = list.getSelectionModel().getSelectedItem();
            if (space != null && event.getCode() == KeyCode.ENTER) {
                downloads.get(space);
            } else if (space != null && event.getCode() == KeyCode.DELETE) {
                downloads.cancel(space);
            }
        });
        getStylesheets()
                .add(requireNonNull(RoomsPane.class.getResource("/apse/ui/rooms.css"))
                        .toExternalForm());
        getStyleClass().addAll("column", "get-a-room");
        getChildren()
                .addAll(
                        styled(row(search, unshrinkable(styled(kinds, "small"))), "tight"),
                        list,
                        prose(
                                "A click downloads a real space from Open AIR, at the University of York, and plays it.",
                                "details"));
        filter();
        Fx.watch(downloads::refresh, workspace.library().roots());
        visibleProperty().addListener((property, old, now) -> downloads.refresh());
    }

    private void filter() {
        List<KnownSpace> matching = KnownSpaces.all().stream()
                // A download keeps its progress and its Cancel in the list.
                .filter(space -> isWanted(space) || downloads.underWay().get().containsKey(space))
                .sorted(Comparator.comparing(KnownSpace::kind))
                .toList();
        list.getItems().setAll(matching);
        list.scrollTo(0);
    }

    private boolean isWanted(KnownSpace space) {
        return space.matches(search.getText()) && kinds.getValue().value().orElse(space.kind()) == space.kind();
    }
}
