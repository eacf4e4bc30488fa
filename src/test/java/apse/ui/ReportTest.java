package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.input.Clipboard;
import org.junit.jupiter.api.Test;

class ReportTest extends WindowTestBase {
    @Test
    void aFaultOffersTheReportAndABadFileDoesNot() {
        rig.session.notices().problem("room.wav: it is damaged");
        awaitText(".notice-text", "room.wav");
        assertThat(onFx(() -> shown(".copy-report"))).isEmpty();

        rig.goLive();
        rig.session.notices().fault("It broke", new IllegalStateException());
        click(".copy-report");
        rig.awaitNotice("clipboard");
        assertThat(onFx(() -> Clipboard.getSystemClipboard().getString()))
                .contains("Kernel", "output  Speakers", "running at 48000 Hz");
    }
}
