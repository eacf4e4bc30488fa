package apse.app.library;

import static org.assertj.core.api.Assertions.assertThat;

import apse.app.library.Traits.Length;
import apse.app.state.Notice;
import apse.app.state.Notices;
import apse.audiofile.AudioLocation;
import apse.impulse.Fixtures;
import apse.testing.Downloads;
import apse.testing.Eventually;
import apse.testing.Wavs;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryAnalysisTest {
    private static final int RATE = 16_000;
    private static final FileTime WRITTEN = FileTime.fromMillis(1_700_000_000_000L);

    @TempDir
    Path folder;

    private final List<Notice> notices = new CopyOnWriteArrayList<>();
    private AudioLocation room;
    private Path stored;

    @BeforeEach
    void analyseAShortRoomAndThenChangeItUnseen() throws IOException {
        stored = folder.resolve("data/library-analysis.gz");
        room = write(0.5);
        assertThat(analysed(room)).containsExactly(Optional.of(Length.SHORT));
        write(1.5);
    }

    @AfterEach
    void theMusicianWasNotTroubled() {
        assertThat(notices).isEmpty();
    }

    @Test
    void aFileIsMeasuredAgainOnlyWhenItsDateOrSizeHasChanged() throws IOException {
        assertThat(analysed(room)).containsExactly(Optional.of(Length.SHORT));

        Files.setLastModifiedTime(room.file(), FileTime.fromMillis(WRITTEN.toMillis() - 5000));
        assertThat(analysed(room)).containsExactly(Optional.of(Length.MEDIUM));

        FileTime same = Files.getLastModifiedTime(room.file());
        Files.setLastModifiedTime(Files.writeString(room.file(), "no longer audio"), same);
        assertThat(analysed(room)).containsExactly(Optional.empty());
    }

    @Test
    void aDamagedMemoryIsReplaced() throws IOException {
        byte[] whole = Files.readAllBytes(stored);
        byte[] flipped = whole.clone();
        flipped[whole.length - 20] ^= 1;
        for (byte[] damaged : List.of(new byte[0], Arrays.copyOf(whole, whole.length - 4), flipped)) {
            Files.write(stored, damaged);

            assertThat(analysed(room)).containsExactly(Optional.of(Length.MEDIUM));
            assertThat(Files.readAllBytes(stored)).isNotEqualTo(damaged);
        }
    }

    @Test
    void theMemoryOfAnotherVersionIsNotBelieved() throws IOException {
        byte[] records;
        try (DataInputStream in = new DataInputStream(new GZIPInputStream(Files.newInputStream(stored)))) {
            assertThat(in.readUTF()).isEqualTo("apse-library-analysis 1");
            records = in.readAllBytes();
        }
        try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(Files.newOutputStream(stored)))) {
            out.writeUTF("apse-library-analysis 2");
            out.write(records);
        }

        assertThat(analysed(room)).containsExactly(Optional.of(Length.MEDIUM));
    }

    @Test
    void itGoesOnPastBadFilesAndWithNowhereToSave() throws IOException {
        Files.delete(stored);
        Files.createDirectory(stored);
        Downloads.response(folder.resolve("pack/a.wav"), 4);
        Wavs.write(folder.resolve("pack/silent.wav"), RATE, new float[100]);
        Path zip = Downloads.zip(folder.resolve("pack"), folder.resolve("pack.zip"));

        assertThat(analysed(
                        AudioLocation.of(folder.resolve("gone.wav")),
                        new AudioLocation(zip, "silent.wav"),
                        new AudioLocation(zip, "a.wav"),
                        room))
                .containsExactly(
                        Optional.empty(), Optional.empty(), Optional.of(Length.SHORT), Optional.of(Length.MEDIUM));
    }

    @Test
    void aFileOnScreenGoesFirst() {
        AudioLocation first = AudioLocation.of(Downloads.response(folder.resolve("first.wav"), 1));
        AudioLocation shown = AudioLocation.of(Downloads.response(folder.resolve("shown.wav"), 1));
        CompletableFuture<Void> oneMeasured = new CompletableFuture<>();
        AtomicReference<LibraryAnalysis> running = new AtomicReference<>();
        BooleanSupplier pauseAfterOneFile = () -> {
            running.get().pause();
            oneMeasured.complete(null);
            return false;
        };
        running.set(new LibraryAnalysis(stored.getParent(), pauseAfterOneFile, new Notices(notices::add)));
        try (LibraryAnalysis analysis = running.get()) {
            analysis.prefer(shown);
            analysis.analyse(List.of(first, shown));
            Eventually.holds("one file is measured", oneMeasured::isDone);
        }

        assertThat(running.get().of(shown)).isPresent();
        assertThat(running.get().of(first)).isEmpty();
    }

    /** Always of one size and date. */
    private AudioLocation write(double decaySeconds) throws IOException {
        Path file = Wavs.write(folder.resolve("Église 1.wav"), RATE, Fixtures.room(2, decaySeconds, RATE, 1));
        return AudioLocation.of(Files.setLastModifiedTime(file, WRITTEN));
    }

    /** As at a new start of Apse. */
    private List<Optional<Length>> analysed(AudioLocation... files) {
        try (LibraryAnalysis analysis =
                new LibraryAnalysis(stored.getParent(), () -> false, new Notices(notices::add))) {
            analysis.analyse(List.of(files));
            Eventually.holds("all is measured", () -> {
                LibraryAnalysis.Progress progress = analysis.progress().get();
                return progress.report() > 0 && progress.filesLeft() == 0;
            });
            return Stream.of(files)
                    .map(file -> analysis.of(file).map(Traits::length))
                    .toList();
        }
    }
}
