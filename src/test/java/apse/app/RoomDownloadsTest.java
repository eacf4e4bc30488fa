package apse.app;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.library.KnownSpace;
import apse.app.library.KnownSpaces;
import apse.app.state.Notice;
import apse.audiofile.AudioLocation;
import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.RoomSite;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoomDownloadsTest {
    private static final KnownSpace MINSTER = KnownSpaces.named("york-minster").orElseThrow();
    private static final KnownSpace TOMB = KnownSpaces.named("maes-howe").orElseThrow();

    @TempDir
    Path home;

    private final RoomSite site = new RoomSite();
    private CountDownLatch secondHalf;
    private Rig rig;
    private RoomDownloads downloads;

    @BeforeEach
    void startHalfADownload() throws IOException {
        secondHalf = site.serveHalting("york-minster/york-minster.zip", RoomSite.zip(home));
        rig = new Rig(home);
        downloads = rig.workspace.downloads();
        downloads.getFrom(site.address());
        rig.started();
        assertThat(site.requests).isEmpty();
        downloads.get(MINSTER);
        Eventually.holds(
                "some has come", () -> downloads.underWay().get().get(MINSTER).bytes() > 0);
    }

    @AfterEach
    void close() {
        rig.close();
        site.close();
    }

    @Test
    void aSpacePlaysWhenItArrivesAndIsInTheLibraryAtTheNextStart() {
        secondHalf.countDown();
        rig.awaitImpulse("mill_site10_ortf-48k.wav");
        AudioLocation playing = rig.slot().patch().get().impulse();
        rig.close();

        rig = new Rig(home).started();

        Eventually.present("it is listed", () -> rig.workspace.library().spaceOf(playing));
    }

    @Test
    void whatIsChosenMeanwhileGoesOnPlaying() {
        rig.workspace.play(AudioLocation.of(rig.folders.bundled().resolve("Plate.wav")));
        secondHalf.countDown();

        rig.awaitNotice("York Minster is in your library now. Click it to play it.");
        assertThat(rig.slot().patch().get().impulse().name()).isEqualTo("Plate.wav");
    }

    @Test
    void cancelLeavesNothingAndLetsTheNextOneGo() {
        downloads.get(TOMB);
        assertThat(downloads.underWay().get()).containsOnlyKeys(MINSTER, TOMB);

        downloads.cancel(MINSTER);

        Notice failure = rig.awaitNotice("Maes Howe could not be downloaded");
        assertThat(failure.offer()).isEqualTo(new Notice.OpenInBrowser(URI.create(site.address() + "maes-howe/")));
        Eventually.holds("both have ended", () -> downloads.underWay().get().isEmpty());
        assertThat(rig.notices).containsExactly(failure);
        assertThat(rig.folders.rooms()).isEmptyDirectory();
    }

    @Test
    void closingLeavesNothing() {
        rig.close();
        assertThat(rig.folders.rooms()).isEmptyDirectory();
    }
}
