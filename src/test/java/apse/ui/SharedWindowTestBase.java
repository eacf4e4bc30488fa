package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.play.Feed;
import apse.app.state.Sound;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.Labeled;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * One window for all the tests of a class, put back to its first sound and view after each. For tests that leave the
 * card, the settings and the stored files alone.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SharedWindowTestBase extends WindowTestBase {
    @BeforeAll
    void openOnce(@TempDir Path sharedHome) {
        home = sharedHome;
        super.openWindow();
    }

    @Override
    @BeforeEach
    void openWindow() {
        awaitText("#impulse-name", "Cathedral");
        await(
                "the first sound shows",
                () -> shown("#loading").stream()
                                .allMatch(node -> ((Labeled) node).getText().isEmpty())
                        && shown(".uncut").isEmpty());
    }

    @Override
    @AfterEach
    void closeWindow() {
        act(() -> {
            main().uncover();
            main().show(View.PLAY);
            main().backOut();
        });
        rig.workspace.window().update(old -> old.withMore(false));
        rig.session.sources().play(Feed.OFF);
        rig.workspace.panic();
        Sound first = rig.folders.firstSound();
        rig.session.rack().aligned().set(true);
        rig.session.panel().mix().set(first.mix());
        rig.session.panel().bypassed().set(false);
        rig.slot().load(first.patch());
        rig.settle();
        rig.session.notices().shown().set(List.of());
        assertThat(rig.notices).noneMatch(notice -> notice.text().contains("inside Apse"));
    }

    @AfterAll
    void closeOnce() {
        super.closeWindow();
    }
}
