package apse.app.library;

import static apse.testing.Downloads.response;
import static org.assertj.core.api.Assertions.assertThat;

import apse.app.state.Folders;
import apse.testing.Downloads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListingTest {
    @TempDir
    Path home;

    @Test
    void aKnownSpaceIsOneRowWhereverItsFilesLie() {
        Path lone = response(home.resolve("mh3_000_bformat_48k.wav"), 4);
        Path inFolder = response(home.resolve("loose/mh3_000_ortf_48k.wav"), 2);
        response(home.resolve("loose/rir_jack_lyons_lp1_96k.wav"), 2);
        response(home.resolve("loose/rir_jack_lyons_lp2_96k.wav"), 2);
        response(home.resolve("loose/newgrange/take.wav"), 1);

        assertThat(rows(lone, inFolder, home.resolve("loose")))
                .containsExactly(
                        "Open AIR: Jack Lyons Concert Hall, HALL [lp1 · Stereo, lp2 · Stereo]",
                        "Open AIR: Maes Howe, CAVE [Stereo, B-format]",
                        "Open AIR: Newgrange, CAVE [Mono]");
    }

    @Test
    void anyDownloadIsOneRow() throws IOException {
        Path zip = Downloads.zip(Downloads.unpacked(home.resolve("a")), home.resolve("old-mill-hall.zip"));
        response(home.resolve("Trips/Our Chapel/stereo/front.wav"), 2);
        response(home.resolve("Trips/Our Chapel/mono/back.wav"), 1);
        response(home.resolve("Trips/Pop.wav"), 1);
        Downloads.text(home.resolve("Trips/Our Chapel/Read Me.txt"), "May");

        assertThat(rows(home.resolve("Trips"), zip))
                .containsExactly(
                        "Dropped files: Old Mill Hall, HALL [site2 · B-format, site2 · Surround, site2 · Mono, "
                                + "site10 · Stereo, site10 · Mono]",
                        "Trips: Our Chapel, CHURCH [back · Mono, front · Stereo]",
                        "Trips: Pop, null [Mono]");
    }

    @Test
    void inAPackOnlyTheLayoutsOfOneNameShareARow() throws IOException {
        response(home.resolve("Best IRs/stereo/Gold plate.wav"), 2);
        response(home.resolve("Best IRs/mono/Gold plate.wav"), 1);
        response(home.resolve("Best IRs/stereo/Odd_one_48k.wav"), 2);
        response(home.resolve("Best IRs/Caves/Deep.wav"), 1);
        Downloads.text(home.resolve("Best IRs/Read Me.txt"), "Enjoy");

        assertThat(rows(home.resolve("Best IRs")))
                .containsExactly(
                        "Best IRs: Gold plate, EFFECT [Stereo, Mono]",
                        "Best IRs: Odd_one_48k, null [Stereo]",
                        "Caves: Deep, CAVE [Mono]");
    }

    @Test
    void removingOneSpaceNeverTakesOthersAlong() {
        Path lone = response(home.resolve("mh3_000_ortf_48k.wav"), 2);
        response(home.resolve("two/minster1_000.wav"), 1);
        response(home.resolve("two/lyd3_000.wav"), 1);

        assertThat(spaces(lone, home.resolve("two")))
                .filteredOn(space -> space.takes().get(0).wholeRoot())
                .extracting(ListedSpace::title)
                .containsExactly("Maes Howe");
    }

    @ParameterizedTest
    @CsvSource({"CathedralRoom, CHURCH", "4x12 cab, CABINET", "big_halls, HALL", "Marshall,", "Mushroom,"})
    void onlyWholeWordsTellAKind(String name, RoomKind kind) {
        assertThat(KindWords.in(name).orElse(null)).isEqualTo(kind);
    }

    private List<ListedSpace> spaces(Path... roots) {
        return new Listing(new Folders(home.resolve("impulses"), home, home), root -> true)
                .of(Stream.of(roots).map(root -> Shelves.scan(root, seen -> {})).toList());
    }

    private List<String> rows(Path... roots) {
        return spaces(roots).stream()
                .map(space -> space.section().title() + ": " + space.title() + ", " + space.kind() + " "
                        + space.takes().stream().map(space::nameOf).toList())
                .toList();
    }
}
