package apse.ui;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Room;
import apse.audiofile.AudioLocation;
import apse.engine.Engine;
import apse.testing.Downloads;
import apse.testing.Signals;
import apse.testing.Wavs;
import apse.ui.stage.StageView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ScrollPane;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

class WindowLayoutTest extends WindowTestBase {
    private final SoftAssertions checks = new SoftAssertions();

    @Test
    void noControlIsClippedOrOverlappedInAnyViewAtAnySize() throws IOException {
        crowdTheWindow();
        for (int[] size : new int[][] {{960, 490}, {1280, 720}, {1920, 1080}}) {
            resize(size[0], size[1]);
            for (View view : View.values()) {
                act(() -> main().show(view));
                await("the deck follows", () -> shown(".engine").isEmpty() != (view == View.COMPARE));
                check(view.title);
            }
            act(() -> main().show(View.COMPARE));
            press("#start-blind");
            find("#blind-intro");
            check("before the blind test");
            rig.session.comparison().startBlind();
            find("#blind-heading");
            check("the blind test");
            act(() -> main().show(View.CAPTURE));
            press("Measure a room or gear");
            check("the sweep");
            press("Record a sound");
            act(() -> main().show(View.PLAY));
            press("#more");
            find("#more-panel");
            check("More");
            checks.assertThat(onFx(find("#waveform")::getLayoutBounds).getHeight())
                    .as("the picture's height with More open, at %d wide", size[0])
                    .isGreaterThan(100);
            rig.slot().edit(patch -> patch.withSecond(null));
            find("#add-room");
            check("More with one room");
            rig.slot().undo();
            find("#rooms");
            press("#more");
            await("More closes", () -> shown("#more-panel").isEmpty());
            act(() -> main().cover(new StageView(rig.session, () -> {})));
            check("Stage");
            act(main()::uncover);
            for (Runnable panel :
                    List.<Runnable>of(main()::toggleSettings, main()::toggleShortcuts, main()::toggleMessages)) {
                act(panel);
                checkDrawer();
                act(panel);
            }
        }
        checks.assertAll();
    }

    /** The most that it ever has to show: a Read Me, a Turn knob, two rooms, a late engine and three messages. */
    private void crowdTheWindow() throws IOException {
        Path space = home.resolve("nave");
        Downloads.response(space.resolve("b-format/nave_bformat.wav"), 4);
        Files.writeString(space.resolve("Read Me.txt"), "Recorded in the nave");
        rig.workspace.open(List.of(space));
        find("#read-me");
        rig.slot().edit(patch -> patch.withEngine(Engine.UNIFORM).changed(Room.SECOND, same -> same));
        find("#rooms");
        rig.goLive();
        find("#late");
        Stream.of("One", "Two", "Three")
                .forEach(text -> rig.session.notices().problem((text + " thing went wrong. ").repeat(7)));
        awaitText("#messages", "2 more");
    }

    @Test
    void theFiguresOfAGrabFitTheSmallestWindow() {
        resize(960, 490);
        float[] room = new float[3 * 48_000];
        System.arraycopy(Signals.decayingNoise(2 * 48_000, 60, 1), 0, room, 4800, 2 * 48_000);
        rig.workspace.play(AudioLocation.of(Wavs.write(rig.folders.grabs().resolve("Grab.wav"), 48_000, room)));
        awaitText("#figures", "T30");
        find("#keep-grab");
        find("#trim");
        check("a grab");
        checks.assertAll();
    }

    @Test
    void messagesAndFailuresMoveNoControl() {
        press("#more");
        find("#more-panel");
        Map<Node, Bounds> before = places();

        Stream.of("One", "Two", "Three")
                .forEach(text -> rig.session.notices().problem((text + " thing went wrong. ").repeat(30)));
        rig.card.fail("Interface: it is in use by another program");
        press("#go-live");
        awaitText("#go-live", "No sound");
        awaitText("#messages", "3 more");

        assertThat(before).hasSizeGreaterThan(40);
        assertThat(places()).containsAllEntriesOf(before);
    }

    private Map<Node, Bounds> places() {
        find(".view");
        return onFx(() -> Stream.of(".button", ".toggle-button", ".knob", ".handle", ".combo-box")
                .flatMap(selector -> shown(selector).stream())
                .distinct()
                .collect(Collectors.toMap(node -> node, LayoutFaults::boundsOf)));
    }

    /** The scene follows late, so asking again at once would count the difference twice, and never settle. */
    private void resize(int width, int height) {
        AtomicLong nextRequest = new AtomicLong(System.nanoTime());
        await("the window is " + width + " wide", () -> {
            if (System.nanoTime() - nextRequest.get() >= 0) {
                stage.setWidth(width + stage.getWidth() - stage.getScene().getWidth());
                stage.setHeight(height + stage.getHeight() - stage.getScene().getHeight());
                nextRequest.set(System.nanoTime() + TimeUnit.SECONDS.toNanos(3));
            }
            return stage.getScene().getWidth() == width && stage.getScene().getHeight() == height;
        });
    }

    private void check(String what) {
        checks.assertThat(onFx(() -> {
                    Parent root = stage.getScene().getRoot();
                    // Twice, since the first may change the size class.
                    for (int pass = 0; pass < 2; pass++) {
                        root.applyCss();
                        root.layout();
                    }
                    return LayoutFaults.in(root);
                }))
                .as("%s at %.0f wide", what, stage.getScene().getWidth())
                .isEmpty();
    }

    private void checkDrawer() {
        Node drawer = find(".drawer");
        for (String vital : List.of("#panic", "#bypass", "#go-live", "#mix", ".meters", ".banners")) {
            Node control = find(vital);
            checks.assertThat(onFx(
                            () -> LayoutFaults.overlap(LayoutFaults.boundsOf(drawer), LayoutFaults.boundsOf(control))))
                    .as("a panel covers " + vital)
                    .isFalse();
        }
        Parent content = (Parent) onFx(() -> ((ScrollPane) drawer.lookup(".scroll-pane")).getContent());
        checks.assertThat(onFx(() -> LayoutFaults.in(content)))
                .as("a panel at %.0f wide", stage.getScene().getWidth())
                .isEmpty();
    }
}
