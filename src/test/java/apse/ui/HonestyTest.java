package apse.ui;

import static apse.testing.SimulatedCard.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import apse.app.state.Control;
import apse.device.Backend;
import apse.device.DeviceList;
import apse.engine.Engine;
import apse.engine.EngineSpec;
import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.Wavs;
import apse.ui.kit.Picker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.paint.Color;
import javafx.stage.WindowEvent;
import org.junit.jupiter.api.Test;

/** The window says what is really so. */
class HonestyTest extends WindowTestBase {
    @Test
    void theRoundTripIncludesTheEngineAndLiveIsGreenOnlyWithSound() {
        rig.goLive();
        awaitText("#go-live", "Live");
        rig.slot().edit(patch -> patch.withEngine(Engine.UNIFORM));
        awaitText("#round-trip", "28 ms");
        press("#mend-late");
        awaitText("#round-trip", "6.7 ms");
        assertThat(isMarked("#go-live", "playing")).isTrue();

        rig.card.fail("Interface: it was unplugged");
        awaitText("#go-live", "No sound");
        assertThat(isMarked("#go-live", "playing")).isFalse();
    }

    @Test
    void theStatusLineChoosesTheBufferAndTheEngine() {
        chooseFrom("#buffer-size", "128");
        awaitText("#buffer-size", "128 · 2.7 ms");
        assertThat(rig.session.transport().setup().get().devices().buffer()).isEqualTo(128);
        chooseFrom("#engine", "Uniform");
        awaitText("#late", "21 ms late");
        List<MenuItem> items = menuOf("#engine");
        act(((Menu) items.get(items.size() - 1)).getItems().get(0)::fire);
        assertThat(rig.slot().patch().get().engine().partition()).isEqualTo(EngineSpec.MIN_PARTITION);
    }

    @Test
    void anotherSoundSystemSaysThatLiveStoppedAndTheOldMeasurementGoes() {
        rig.card.loopBack(960, new float[] {0.5f});
        press("#settings");
        press("#measure");
        awaitText("#measure-result", "20.0 ms");
        rig.goLive();

        rig.session.transport().setup().update(old -> old.withBackend(Backend.JACK));
        awaitText(".notice-text", "Live has stopped");
        Label result = (Label) find("#measure-result");
        await("the measurement goes", () -> result.getText().isEmpty());
    }

    @Test
    void closingDuringARecordingAsksAndTheSizeIsKept() {
        rig.workspace.recorder().toggle();
        act(() -> Event.fireEvent(stage, new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST)));
        awaitText("#closing-reason", "You are recording");
        assertThat(stage.isShowing()).isTrue();

        act(() -> stage.setWidth(1000 + stage.getWidth() - stage.getScene().getWidth()));
        await("it is narrower", () -> stage.getScene().getWidth() == 1000);
        press("#more");
        press("#stop-and-close");
        await("it closes", () -> !stage.isShowing());
        rig.close();

        openWindow();
        assertThat(stage.getScene().getWidth()).isEqualTo(1000);
        find("#more-panel");
    }

    @Test
    void aCutLeavesTheScaleAloneAndNoLabelLiesOnTheResponse() {
        find(".peaks");
        double whole = heightHalfWay();
        rig.session.panel().set(Control.START, 40);
        find(".uncut");
        assertThat(heightHalfWay()).isCloseTo(whole, withinPercentage(5));

        rig.session.panel().set(Control.REVERSE, 1);
        await("it is reversed", () -> shown(".peaks").get(0).getLayoutBounds().getMinX() < 1);
        Node response = find(".uncut");
        assertThat(onFx(() -> shown(".picture .tick")))
                .hasSizeGreaterThan(5)
                .noneMatch(label -> label.getLayoutBounds().intersects(response.getLayoutBounds()));
    }

    /** The drawn height of the response in the middle of the picture. */
    private double heightHalfWay() {
        Canvas outlines = (Canvas) find("#waveform Outlines");
        return onFx(() -> {
            SnapshotParameters onNothing = new SnapshotParameters();
            onNothing.setFill(Color.TRANSPARENT);
            Image image = outlines.snapshot(onNothing, null);
            int middle = (int) image.getWidth() / 2;
            return IntStream.range(middle - 30, middle + 30)
                    .mapToLong(x -> IntStream.range(0, (int) image.getHeight())
                            .filter(y -> image.getPixelReader().getColor(x, y).getOpacity() > 0.3)
                            .count())
                    .average()
                    .orElseThrow();
        });
    }

    @Test
    void captureShowsTheInputThenTheTakeWhichCanBeRenamedAndDeleted() {
        press("Capture");
        press("#check-level");
        awaitText("#capture-status", "Listening");
        rig.card.play(Signals.noise(RATE / 2, 0.1, 1));
        Eventually.holds(
                "the input is traced",
                () -> rig.workspace.capture().trace().get().peaks().stream().anyMatch(peak -> peak > 0.05));
        press("#arm");
        awaitText("#capture-status", "Waiting for your sound");
        rig.rest();
        rig.card.play(Signals.noise(RATE / 4, 0.5, 2));
        rig.card.play(new float[3 * RATE]);
        Eventually.holds("the take shows", () -> isMarked("#trace", "take"));
        awaitText("#own-files .name", "My room");

        Path newer = Wavs.write(rig.folders.captures().resolve("Newer.wav"), 48_000, Rig.PLATE);
        rig.workspace.ownFiles().refresh();
        awaitText("#own-files .name", "Newer");
        press("#delete-file");
        awaitText("#delete-question", "Newer");
        press("#really-delete");
        await("it has gone", () -> Files.notExists(newer) && shown("Newer").isEmpty());

        press("#rename-file");
        TextField name = (TextField) find("#file-name");
        act(() -> name.setText("Stairs"));
        press("OK");
        awaitText("#own-files .name", "Stairs");
        press("#delete-file");
        awaitText("#delete-question", "Stairs");
        assertThat(rig.folders.captures().resolve("Stairs.wav")).exists();
        press("#really-delete");
        await("the list is empty", () -> shown("#own-files .name").isEmpty());
        assertThat(rig.folders.captures()).isEmptyDirectory();
    }

    private boolean isMarked(String query, String state) {
        Node node = find(query);
        return onFx(() -> node.getPseudoClassStates().contains(PseudoClass.getPseudoClass(state)));
    }

    @Test
    void goLiveOpensTheInputAndOversLightTheLamps() {
        assertThat(rig.card.request()).isNull();
        click("#go-live");
        awaitText("#state", "Live at 48 kHz");
        awaitText("#round-trip", "6.7 ms (estimate)");

        rig.card.play(Signals.noise(RATE, 1, 1));
        rig.card.dropOut();
        PseudoClass lit = PseudoClass.getPseudoClass("lit");
        Node lamp = find("#clip-in");
        await("the lamp lights", () -> lamp.getPseudoClassStates().contains(lit));
        awaitText("#dropouts", "1");
        click("#clip-in");
        await("the lamp clears", () -> !lamp.getPseudoClassStates().contains(lit));
    }

    @Test
    void problemsAppearInPlace() throws IOException {
        rig.devices = new DeviceList(List.of(), List.of());
        rig.workspace.devices().refresh();
        awaitText("#device-banner", "No sound card");

        rig.workspace.open(List.of(Files.writeString(home.resolve("my_notes.wav"), "not sound at all")));
        awaitText(".notice-text", "my_notes.wav");
        awaitText("#impulse-name", "Cathedral");

        rig.card.fail("Interface: it is in use by another program");
        click("#go-live");
        awaitText("#device-banner", "in use by another program");
    }

    @Test
    void theSettingsMeasureTheRoundTripAndOfferEveryChannel() {
        rig.card.loopBack(960, new float[] {0.5f});
        click("#settings");
        Picker<?> channels = (Picker<?>) find("#input-channels");
        await(
                "four channels are listed",
                () -> channels.getItems().toString().equals("[1 + 2, 3 + 4, 1 (mono), 2 (mono), 3 (mono), 4 (mono)]"));
        click("#measure");
        awaitText("#measure-result", "20.0 ms");
        awaitText("#round-trip", "20 ms (measured)");
    }
}
