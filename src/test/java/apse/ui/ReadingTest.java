package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Control;
import apse.impulse.Fixtures;
import apse.impulse.Layout;
import apse.testing.Downloads;
import apse.testing.Wavs;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReadingTest extends WindowTestBase {
    @Test
    void oneClickPartsASetAndAnotherJoinsIt() {
        Downloads.response(home.resolve("Plate R.wav"), 2);
        rig.workspace.open(List.of(Downloads.response(home.resolve("Plate L.wav"), 2)));
        awaitText("#part", "Part 2 files");

        click("#part");
        awaitText("#part", "Join");
        assertThat(playing()).isEqualTo(Layout.STEREO);
        click("#part");
        awaitText("#part", "Part");
        assertThat(playing()).isEqualTo(Layout.TRUE_STEREO);
    }

    @Test
    void aCloseCallOffersItsRunnerUpWithoutAWarning() {
        float[][] field = new float[4][];
        Arrays.setAll(field, i -> Fixtures.scaled(Fixtures.room(0.25, 0.25, 48_000, i), i == 0 ? 1 : 0.58));
        field[0][0] = 1;
        field[1][0] = 1;
        rig.workspace.open(List.of(Wavs.write(home.resolve("minster1_000.wav"), 48_000, field)));
        awaitText("#runner-up", "Try B-format (ambiX)");
        await(
                "the library knows the space",
                () -> robot.lookup("York Minster").tryQuery().isPresent());

        rig.settle();
        assertThat(rig.notices).isEmpty();

        click("#runner-up");
        awaitText("#runner-up", "Back to B-format (FuMa)");
        assertThat(playing()).isEqualTo(Layout.AMBIX);
    }

    @Test
    void aCabinetSuggestsAllWetAndARoomDoesNot() {
        rig.workspace.open(List.of(Wavs.write(home.resolve("Hall.wav"), 48_000, Fixtures.room(0.6, 0.5, 48_000, 1))));
        rig.awaitImpulse("Hall.wav");
        await("nothing is suggested", () -> shown("#all-wet").isEmpty());

        rig.workspace.open(List.of(Wavs.write(home.resolve("4x12.wav"), 48_000, Fixtures.room(0.05, 0.03, 48_000, 1))));
        rig.awaitImpulse("4x12.wav");
        assertThat(rig.session.panel().get(Control.MIX)).isLessThan(100);
        press("#all-wet");

        awaitValue(Control.MIX, 100);
        await("the suggestion has gone", () -> shown("#all-wet").isEmpty());
    }

    private Layout playing() {
        return rig.slot().prepared().get().orElseThrow().impulse().layout();
    }
}
