package apse.ui.panel;

import static apse.ui.kit.Widgets.button;
import static apse.ui.kit.Widgets.styled;

import apse.app.Workspace;
import java.util.Map;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;

/** Puts what {@code apse doctor} would print on the clipboard. */
final class ReportButton {
    private ReportButton() {}

    static Button of(Workspace workspace) {
        Button copy = button(
                "Copy report",
                "Copy the versions, devices, problems and recent faults, to paste into a message",
                () -> workspace.report(text -> Platform.runLater(() -> {
                    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
                    workspace
                            .session()
                            .notices()
                            .news("The report is on the clipboard. Paste it where you ask for help.");
                })));
        return styled(copy, "copy-report");
    }
}
