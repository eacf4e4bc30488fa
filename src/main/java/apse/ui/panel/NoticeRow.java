package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.explained;
import static apse.ui.kit.Widgets.growing;
import static apse.ui.kit.Widgets.iconButton;
import static apse.ui.kit.Widgets.label;
import static apse.ui.kit.Widgets.mark;
import static apse.ui.kit.Widgets.oneStop;
import static apse.ui.kit.Widgets.styled;

import apse.app.FileManager;
import apse.app.Workspace;
import apse.app.state.Notice;
import apse.app.state.Notices;
import apse.ui.kit.FileDialogs;
import apse.ui.kit.Icon;
import apse.ui.kit.Wording;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;

/** One notice, with buttons for what can be done about it. */
final class NoticeRow extends HBox {
    private final Workspace workspace;
    private final FileDialogs dialogs;
    private final Notice notice;

    NoticeRow(Notice notice, Workspace workspace, FileDialogs dialogs) {
        this.notice = notice;
        this.workspace = workspace;
        this.dialogs = dialogs;
        Notices notices = workspace.session().notices();
        Wording wording = Wording.of(notice.text());
        Label text = explained(growing(label(wording.text(), "notice-text")), notice.text());
        text.setWrapText(true);
        text.setMaxWidth(Double.MAX_VALUE);
        oneStop(styled(this, "row", "banner"));
        mark(this, notice.severity());
        getChildren().add(text);
        offer().or(() -> Optional.of(notice).filter(notices::isFault).map(fault -> ReportButton.of(workspace)))
                .or(() -> wording.folder()
                        .map(folder ->
                                button("Show folder", folder.toString(), () -> FileManager.show(folder, notices))))
                .ifPresent(action -> getChildren().add(styled(action, "small")));
        getChildren().add(styled(iconButton(Icon.CLOSE, "Dismiss", this::dismiss), "dismiss"));
    }

    private Optional<Button> offer() {
        if (notice.offer() instanceof Notice.LocateImpulse missing) {
            return Optional.of(locate(missing.patch().impulse().file(), found -> workspace.locate(missing, found)));
        }
        if (notice.offer() instanceof Notice.LocateFile missing) {
            return Optional.of(locate(missing.file(), found -> workspace.locate(missing.file(), found)));
        }
        if (notice.offer() instanceof Notice.LoopInstead song) {
            return Optional.of(button("Loop it as the source", "Play this file through the effect", () -> {
                dismiss();
                workspace.loopInstead(song);
            }));
        }
        if (notice.offer() instanceof Notice.OpenInBrowser web) {
            return Optional.of(button(
                    "Open in browser",
                    "Download the zip from " + web.folder() + " yourself, and drop it on this window",
                    () -> FileManager.browse(web.folder(), workspace.session().notices())));
        }
        return Optional.empty();
    }

    private Button locate(Path missing, Consumer<Path> mend) {
        return button(
                "Locate…",
                "Point to where the file is now. That mends every preset that uses it or a neighbour of it.",
                () -> dialogs.open("Where is " + missing.getFileName() + "?").ifPresent(found -> {
                    dismiss();
                    mend.accept(found);
                }));
    }

    private void dismiss() {
        workspace.session().notices().dismiss(notice);
    }
}
