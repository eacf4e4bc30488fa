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

    /** The card rounds to 32 bits, and the file does not. */
    private static void assertHolds(Path file, float[][] output) throws IOException {
        float[][] recorded = Wavs.read(file);
        assertThat(recorded).hasDimensions(2, output[0].length);
        for (int side = 0; side < 2; side++) {
            // Not containsExactly, whose time grows with the square of the length.
            assertThat(Signals.largestDifference(output[side], recorded[side])).isBetween(0.0, 1e-9);
        }
    }

    @Test
    void theFileHoldsTheOutputEvenWhenApseIsClosedMeanwhile() throws IOException {
        Rig rig = new Rig(home).started();
        float[][] output;
        try (rig) {
            rig.goLive();
            rig.workspace.recorder().toggle();
            Eventually.present("the file is made", () -> recordingOf(rig));
            output = rig.card.play(Signals.noise(60_000, 0.2, 1), Signals.noise(60_000, 0.2, 2));
        }
        assertHolds(recordingOf(rig).orElseThrow(), output);
    }

    @Test
    void theFileIsPlayableWhileItGrows() throws IOException {
        try (Rig rig = new Rig(home).started()) {
            rig.goLive();
            rig.workspace.recorder().toggle();
            Path file = Eventually.present("the file is made", () -> recordingOf(rig));
            float[][] output = rig.card.play(Signals.noise(SimulatedCard.RATE, 0.2, 1), new float[SimulatedCard.RATE]);
            Eventually.holds(
                    "a second is written",
                    () -> rig.workspace.recorder().seconds().get() == 1);
            assertHolds(file, output);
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
