package apse.app.record;

import static org.assertj.core.api.Assertions.assertThat;

import apse.testing.Eventually;
import apse.testing.Rig;
import apse.testing.Signals;
import apse.testing.SimulatedCard;
import apse.testing.Wavs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
    @TempDir
    Path home;

    private static Optional<Path> recordingOf(Rig rig) {
        return Stream.ofNullable(rig.folders.recordings().toFile().listFiles())
                .flatMap(Stream::of)
                .map(File::toPath)
                .findFirst();
    }

    @Test
    void theFileHoldsTheOutputEvenWhenApseIsClosedMeanwhile() throws IOException {
        Rig rig = new Rig(home).started();
        float[] output;
        try (rig) {
            rig.goLive();
            rig.workspace.recorder().toggle();
            Eventually.present("the file is made", () -> recordingOf(rig));
            output = rig.card.play(Signals.noise(60_000, 0.2, 1));
        }
        assertThat(Wavs.read(recordingOf(rig).orElseThrow())[0]).isEqualTo(output);
    }

    @Test
    void theFileIsPlayableWhileItGrows() throws IOException {
        try (Rig rig = new Rig(home).started()) {
            rig.goLive();
            rig.workspace.recorder().toggle();
            Path file = Eventually.present("the file is made", () -> recordingOf(rig));
            float[] output = rig.card.play(Signals.noise(SimulatedCard.RATE, 0.2, 1));
            Eventually.holds(
                    "a second is written",
                    () -> rig.workspace.recorder().seconds().get() == 1);
            assertThat(Wavs.read(file)[0]).isEqualTo(output);
        }
    }

    @Test
    void aDiskProblemIsNamedAndTheSoundGoesOn() throws IOException {
        try (Rig rig = new Rig(home).started()) {
            Files.writeString(Files.createDirectories(rig.folders.data()).resolve("Recordings"), "in the way");
            rig.makeRaw();
            rig.goLive();
            rig.workspace.recorder().toggle();
            assertThat(rig.awaitNotice("recording stopped").text()).contains("Recordings");
            assertThat(rig.workspace.recorder().recording().get()).isFalse();
            assertThat(Signals.errorDb(Rig.CATHEDRAL, rig.card.play(Signals.impulse(6000, 0))))
                    .isLessThan(-100);
        }
    }
}
