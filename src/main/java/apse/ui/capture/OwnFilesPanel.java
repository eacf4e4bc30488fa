package apse.ui.capture;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.named;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.prose;
import static apse.ui.kit.Widgets.row;
import static apse.ui.kit.Widgets.styled;

import apse.app.FileManager;
import apse.app.OwnFiles;
import apse.app.Workspace;
import apse.ui.kit.Fx;
import apse.ui.kit.Icon;
import apse.ui.kit.Widgets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The musician's captures and recordings, with Rename, Delete and Show file for the one that is selected. */
final class OwnFilesPanel extends VBox {
    private static final DateTimeFormatter MADE =
            DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm", Locale.ENGLISH).withZone(ZoneId.systemDefault());

    private final OwnFiles files;
    private final ListView<OwnFiles.Entry> list = named(growing(new ListView<>()), "own-files");
    private final StackPane foot = styled(new StackPane(), "own-files-foot");
    private final Node actions;

    OwnFilesPanel(Workspace workspace) {
        files = workspace.ownFiles();
        list.setAccessibleText("Your captures and recordings");
        list.setPlaceholder(prose("Your captures and recordings will be listed here.", "caption"));
        list.setCellFactory(view -> new EntryCell());
        list.setPrefHeight(0);
        list.setMinHeight(0);
        actions = buttons(
                named(
                        button("Rename", "Give it another name. Presets that use it keep working.", this::askName),
                        "rename-file"),
                named(button("Delete", "Delete the file, after asking", this::askToDelete), "delete-file"),
                named(
                        button(
                                "Show file",
                                "Open its folder in the file manager",
                                () -> FileManager.show(
                                        selected().file(), workspace.session().notices())),
                        "show-file"));
        actions.disableProperty()
                .bind(list.getSelectionModel().selectedItemProperty().isNull());
        list.getSelectionModel().selectedItemProperty().addListener((property, old, now) -> showInFoot(actions));
        showInFoot(actions);
        getStyleClass().addAll("column", "card", "own-files");
        getChildren().addAll(label("Your files", "heading"), list, foot);
        Fx.watch(this::render, files.all());
        files.refresh();
    }

    private void render() {
        OwnFiles.Entry before = list.getSelectionModel().getSelectedItem();
        List<Instant> known = list.getItems().stream().map(OwnFiles.Entry::made).toList();
        list.getItems().setAll(files.all().get());
        // A renamed file keeps its time. A new one comes first, and is what Rename and Delete are then meant for.
        boolean arrived = !list.getItems().isEmpty()
                && !known.contains(list.getItems().get(0).made());
        list.getItems().stream()
                .filter(entry -> !arrived && before != null && entry.made().equals(before.made()))
                .findFirst()
                .ifPresentOrElse(list.getSelectionModel()::select, list.getSelectionModel()::selectFirst);
    }

    private OwnFiles.Entry selected() {
        return list.getSelectionModel().getSelectedItem();
    }

    private void askName() {
        OwnFiles.Entry entry = selected();
        TextField name = named(growing(new TextField(entry.name())), "file-name");
        name.setAccessibleText("New name");
        name.setPrefWidth(0);
        Runnable rename = () -> {
            if (!name.getText().isBlank() && !name.getText().strip().equals(entry.name())) {
                files.rename(entry, name.getText().strip());
            }
            back();
        };
        name.setOnAction(event -> rename.run());
        showInFoot(styled(
                row(name, button("OK", "", rename), Widgets.iconButton(Icon.CLOSE, "Keep the old name", this::back)),
                "small",
                "tight"));
        name.requestFocus();
        name.selectAll();
    }

    /** Keep lies where Delete was, so that a double click deletes nothing. */
    private void askToDelete() {
        OwnFiles.Entry entry = selected();
        int presets = files.presetsUsing(entry).size();
        Button keep = button("Keep it", "", this::back);
        keep.setMaxWidth(Double.MAX_VALUE);
        Button delete = button("Delete", "This cannot be undone", () -> {
            files.delete(entry);
            back();
        });
        String loss = presets == 0 ? "" : presets == 1 ? " A preset uses it." : " " + presets + " presets use it.";
        Label question = named(prose("Delete “" + entry.name() + "” for good?" + loss, "caption"), "delete-question");
        Widgets.mark(question, "warning", true);
        showInFoot(styled(
                Widgets.column(question, buttons(growing(keep), named(styled(delete, "danger"), "really-delete"))),
                "tight"));
        keep.requestFocus();
    }

    private void back() {
        showInFoot(actions);
        list.requestFocus();
    }

    private void showInFoot(Node content) {
        foot.getChildren().setAll(List.of(content));
    }

    private static Node buttons(Node... buttons) {
        return oneStop(styled(row(buttons), "small", "tight"));
    }

    private static final class EntryCell extends ListCell<OwnFiles.Entry> {
        EntryCell() {
            // Without this a long name would widen the cell and bring a horizontal scroll bar.
            setPrefWidth(0);
        }

        @Override
        protected void updateItem(OwnFiles.@Nullable Entry entry, boolean empty) {
            super.updateItem(entry, empty);
            setAccessibleText(entry == null ? null : entry.name());
            setGraphic(
                    entry == null
                            ? null
                            : styled(
                                    new VBox(
                                            label(entry.name(), "name"),
                                            label(
                                                    (entry.isCapture() ? "Capture" : "Recording") + " · "
                                                            + MADE.format(entry.made()),
                                                    "details")),
                                    "lines"));
        }
    }
}
