package apse.ui;

import apse.testing.Downloads;
import com.sun.glass.ui.Application;
import org.junit.jupiter.api.Test;

class OpenWithTest extends WindowTestBase {
    @Test
    void aFileThatMacOsSendsBeforeTheWindowIsReadyIsOpened() {
        String[] sent = {
            "apse.cli.Main",
            Downloads.response(home.resolve("Stairwell.wav"), 2).toString()
        };
        robot.interact(() -> {
            OpenWith.listen();
            Application glass = Application.GetApplication();
            glass.getEventHandler().handleOpenFilesAction(glass, 0, sent);
            OpenWith.passTo(rig.workspace::open);
        });

        await("the file is shown", () -> robot.lookup("Stairwell").tryQuery().isPresent());
    }
}
