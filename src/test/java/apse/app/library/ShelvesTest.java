package apse.app.library;

import static apse.testing.Downloads.response;
import static apse.testing.Downloads.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import apse.audiofile.AudioFiles;
import apse.audiofile.AudioLocation;
import apse.testing.Downloads;
import apse.testing.Wavs;
import apse.testing.Zips;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShelvesTest {
    @TempDir
    Path folder;

    private static Shelf scan(Path root) {
        return Shelves.scan(root, seen -> {});
    }

    private static List<Entry> entries(Shelf shelf) {
        return shelf.spaces().stream()
                .flatMap(space -> space.entries().stream())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"folder", "parent folder", "zip", "zip without a top folder", "folder with the zip"})
    void anOpenAirDownloadIsOneSpace(String dropped) throws IOException {
        Path unpacked = Downloads.unpacked(folder.resolve("unpacked"));
        Path zip = Files.createDirectory(folder.resolve("zips")).resolve("old-mill-hall.zip");
        Shelf shelf = scan(
                switch (dropped) {
                    case "folder" -> unpacked;
                    case "parent folder" -> unpacked.getParent();
                    case "zip" -> Downloads.zip(unpacked.getParent(), zip.resolveSibling("download"));
                    case "zip without a top folder" -> Downloads.zip(unpacked, zip);
                    default -> Downloads.zip(unpacked.getParent(), zip).getParent();
                });

        assertThat(shelf.problems()).isEmpty();
        assertThat(shelf.spaces()).extracting(Space::title).containsExactly("Old Mill Hall");
        Space space = shelf.spaces().get(0);
        assertThat(space.entries())
                .extracting(Entry::position, Entry::type)
                .containsExactly(
                        tuple("mill site2", "B-format"),
                        tuple("mill site2", "Surround"),
                        tuple("mill site2", "Mono"),
                        tuple("mill site10", "Stereo"),
                        tuple("mill site10", "Mono"));
        assertThat(shelf.best().orElseThrow().title()).isEqualTo("mill_site10_ortf-48k");
        assertThat(Attachments.bytes(space.photo())).asString(UTF_8).isEqualTo("photo");
        assertThat(Attachments.text(space.readMe())).isEqualTo("Measured in May");
    }

    @Test
    void anExampleIsKeptWhenItIsTheOnlyCopy() throws IOException {
        response(folder.resolve("cave/examples/cave.wav"), 1);
        response(folder.resolve("cave/examples/cave_sing.wav"), 2);
        assertThat(entries(scan(folder))).extracting(Entry::title).containsExactly("cave");
    }

    @Test
    void plainFoldersAreSpacesAndSetsAreSingleEntries() throws IOException {
        response(folder.resolve("plates/Gold L.wav"), 2);
        Wavs.write(folder.resolve("plates/Gold R.wav"), 48_000, new float[20_000], new float[20_000]);
        response(folder.resolve("plates/Odd L.wav"), 1);
        response(folder.resolve("plates/Odd R.wav"), 2);
        response(folder.resolve("plates/no extension"), 1);
        for (String path : List.of("LL", "LR", "RL", "RR")) {
            response(folder.resolve("Halls/Big_" + path + ".IRS"), 1);
        }
        Shelf shelf = scan(folder);
        assertThat(shelf.spaces()).extracting(Space::title).containsExactly("Halls", "plates");
        assertThat(entries(shelf))
                .extracting(Entry::title, Entry::type, entry -> entry.info().frames())
                .containsExactly(
                        tuple("Big", "True stereo", 12_000L),
                        tuple("Gold", "True stereo", 20_000L),
                        tuple("no extension", "Mono", 12_000L),
                        tuple("Odd L", "Mono", 12_000L),
                        tuple("Odd R", "Stereo", 12_000L));
    }

    @Test
    void aLoneFileBringsItsCompanionAndNothingElse() throws IOException {
        response(folder.resolve("Gold L.wav"), 2);
        response(folder.resolve("Silver.wav"), 2);
        Path right = response(folder.resolve("Gold R.wav"), 2);
        assertThat(entries(scan(right)))
                .extracting(Entry::location, Entry::title, entry -> entry.info().channels())
                .containsExactly(tuple(AudioLocation.of(right), "Gold", 4));
        assertThat(Shelves.isCollection(right)).isFalse();
    }

    @Test
    void aFolderCalledMsIsATypeOfItsSpace() throws IOException {
        response(folder.resolve("hall/m-s/a.wav"), 2);
        response(folder.resolve("hall/stereo/b 500 ms.wav"), 2);
        Shelf shelf = scan(folder);
        assertThat(shelf.spaces()).extracting(Space::title).containsExactly("hall");
        assertThat(entries(shelf)).extracting(Entry::type).containsExactly("Mid-side", "Stereo");
        assertThat(shelf.best()).map(Entry::title).contains("b 500 ms");
    }

    @Test
    void formatsThatCannotBeOpenedAreNamedInAFolderToo() throws IOException {
        text(folder.resolve("Hall.wir"), "wvIR....");
        text(folder.resolve("more.rar"), "Rar!\32\7");
        Files.write(folder.resolve("head.sofa"), new byte[] {(byte) 0x89, 'H', 'D', 'F'});
        Files.write(folder.resolve("results.mat"), new byte[] {(byte) 0x89, 'H', 'D', 'F'});

        assertThat(scan(folder).problems())
                .satisfiesExactly(
                        wir -> assertThat(wir).contains("Hall.wir", "Waves"),
                        sofa -> assertThat(sofa).contains("head.sofa", "SOFA"),
                        rar -> assertThat(rar).contains("more.rar", "RAR"));
    }

    @Test
    void whatIsLeftOutIsNamed() throws IOException {
        byte[] good = Files.readAllBytes(response(folder.resolve("good.wav"), 1));
        text(folder.resolve("notes.txt"), "not audio, and no problem");
        text(folder.resolve("page.wav"), "<html>");
        Wavs.write(folder.resolve("song.wav"), 1000, new float[121_000]);
        Wavs.write(folder.resolve("empty.wav"), 1000, new float[0]);
        byte[] zip = Files.readAllBytes(
                Zips.write(folder.resolve("outer.zip"), UTF_8, Map.of("inner.zip", new byte[] {'P', 'K', 3, 4})));
        Files.write(folder.resolve("half.zip"), Arrays.copyOf(zip, zip.length / 2));
        Files.write(folder.resolve("stub.wav"), Arrays.copyOf(good, 30));

        Shelf shelf = scan(folder);
        assertThat(entries(shelf)).extracting(Entry::title).containsExactly("good");
        assertThat(shelf.problems())
                .zipSatisfy(
                        List.of(
                                "empty.wav: it holds no samples",
                                "half.zip: the zip is damaged",
                                "inner.zip: a zip inside a zip",
                                "page.wav: not a WAV",
                                "song.wav: it is too long",
                                "stub.wav: the file is cut short"),
                        (problem, start) -> assertThat(problem).startsWith(start));
    }

    @Test
    void anEmptyShelfSaysWhy() throws IOException {
        assertThat(scan(folder.resolve("moved")).problems()).containsExactly("moved: not found in " + folder);
        Shelf empty = scan(Files.createDirectory(folder.resolve("new")));
        assertThat(empty.problems()).containsExactly("new: it holds no impulse response");
        assertThat(empty.best()).isEmpty();
    }

    @Test
    void hostileEntryNamesAreOnlyText() throws IOException {
        byte[] wav = Files.readAllBytes(response(folder.resolve("source.wav"), 1));
        Path zip = Files.createDirectories(folder.resolve("a/b")).resolve("z.zip");
        Zips.write(
                zip,
                UTF_8,
                Map.of("../../up.wav", wav, "/etc/root.wav", wav, "C:\\x/\33[2J$1%s.wav", wav, "/", wav, "..", wav));
        List<Entry> entries = entries(scan(zip));
        assertThat(entries).extracting(Entry::title).containsExactlyInAnyOrder("up", "root", "?[2J$1%s");
        for (Entry entry : entries) {
            assertThat(AudioFiles.read(entry.location(), 1).info().frames()).isEqualTo(12_000);
        }
        assertThat(folder.resolve("up.wav")).doesNotExist();
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Making a link needs a privilege there")
    void linksAreFollowedOnceAndNeverUpwards() throws IOException {
        Path root =
                response(folder.resolve("root/halls/hall.wav"), 1).getParent().getParent();
        Path outside = response(folder.resolve("outside/plate.wav"), 1).getParent();
        response(folder.resolve("stranger.wav"), 1);
        Files.createSymbolicLink(root.resolve("a-copy"), root.resolve("halls"));
        Files.createSymbolicLink(root.resolve("halls/loop"), root);
        Files.createSymbolicLink(root.resolve("up"), folder);
        Files.createSymbolicLink(root.resolve("plates"), outside);
        Files.createSymbolicLink(outside.resolve("again"), outside);
        Files.createSymbolicLink(root.resolve("self.wav"), root.resolve("self.wav"));
        Shelf shelf = scan(root);
        assertThat(shelf.spaces()).extracting(Space::title).containsExactly("halls", "plates");
        assertThat(entries(shelf)).hasSize(2);
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Its folders hold no named pipes")
    void aNamedPipeIsNeverOpened() throws IOException, InterruptedException {
        Path left = response(folder.resolve("hall L.wav"), 2);
        Path pipe = folder.resolve("hall R.wav");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        // With a writer at the other end, a scan that opens the pipe fails this test instead of hanging it.
        try (FileChannel writer = FileChannel.open(pipe, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            writer.write(ByteBuffer.wrap(new byte[64]));

            assertThat(scan(pipe).problems()).containsExactly("hall R.wav: not an ordinary file");
            for (Shelf shelf : List.of(scan(folder), scan(left))) {
                assertThat(entries(shelf)).extracting(Entry::title).containsExactly("hall L");
                assertThat(shelf.problems()).isEmpty();
            }
        }
    }

    @Test
    void progressIsCountedAndAnInterruptCancels() throws IOException {
        for (int i = 0; i < 5; i++) {
            response(folder.resolve(i + ".wav"), 1);
        }
        List<Integer> counts = new ArrayList<>();
        assertThatThrownBy(() -> Shelves.scan(folder, seen -> {
                    counts.add(seen);
                    if (seen == 3) {
                        Thread.currentThread().interrupt();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(counts).containsExactly(1, 2, 3);
    }
}
