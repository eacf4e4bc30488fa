package apse.app.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
    @TempDir
    Path folder;

    /** Refuses moves as Windows does while a virus scanner has a file open. */
    private static FileMoves refusing(BiPredicate<Path, Path> refused) {
        return new FileMoves(
                (from, to) -> {
                    if (refused.test(from, to)) {
                        throw new AccessDeniedException(from.toString());
                    }
                    FileMoves.PATIENT.attempt().run(from, to);
                },
                Duration.ofMillis(200));
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @Test
    void aMoveThatIsRefusedForAMomentIsTriedAgain() throws IOException {
        AtomicInteger refusals = new AtomicInteger(3);
        Path file = folder.resolve("wet.wav");

        WholeFile.write(
                file, path -> Files.writeString(path, "new"), refusing((from, to) -> refusals.getAndDecrement() > 0));

        assertThat(file).hasContent("new");
        assertThat(names()).containsExactly("wet.wav");
    }

    @Test
    void theWorkIsKeptBesideAFileThatCannotBeReplaced() throws IOException {
        Path file = Files.writeString(folder.resolve("wet.wav"), "old");

        assertThatThrownBy(() -> WholeFile.write(
                        file, path -> Files.writeString(path, "new"), refusing((from, to) -> to.endsWith("wet.wav"))))
                .hasMessageContaining("wet.wav")
                .hasMessageEndingWith("It is kept as " + folder.toRealPath().resolve("wet (kept).wav"));

        assertThat(file).hasContent("old");
        assertThat(folder.resolve("wet (kept).wav")).hasContent("new");
        assertThat(names()).hasSize(2);
    }

    @Test
    void workThatCannotBeMovedAtAllIsCopied() throws IOException {
        Path file = folder.resolve("Hall" + Preset.EXTENSION);

        assertThatThrownBy(() ->
                        WholeFile.write(file, path -> Files.writeString(path, "new"), refusing((from, to) -> true)))
                .hasMessageContaining("It is kept as");

        assertThat(folder.resolve("Hall (kept)" + Preset.EXTENSION)).hasContent("new");
    }

    @Test
    void unfinishedWorkLeavesNothingBehind() throws IOException {
        assertThatThrownBy(() -> WholeFile.write(folder.resolve("wet.wav"), path -> {
                    Files.writeString(path, "half");
                    throw new IOException("No space left on device");
                }))
                .hasMessageEndingWith("the disk is full");

        assertThat(names()).isEmpty();
    }

    @Test
    void theNextWriteClearsAwayTheDraftsOfKilledProcessesAndNoOthers() throws IOException {
        String alive = ".apse-" + ProcessHandle.current().pid() + "-1f.part";
        for (String old : List.of(".apse-999999999-1f.part", ".apse-7bc1.part", alive, "mine.part")) {
            Files.setLastModifiedTime(Files.createFile(folder.resolve(old)), FileTime.fromMillis(0));
        }
        Files.createFile(folder.resolve(".apse-7bc2.part"));

        WholeFile.write(folder.resolve("wet.wav"), Files::createFile);

        assertThat(names()).containsExactlyInAnyOrder("wet.wav", alive, "mine.part", ".apse-7bc2.part");
    }
}
