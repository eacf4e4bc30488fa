package apse.app.download;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import apse.app.library.Attachments;
import apse.app.library.KnownSpace;
import apse.app.library.KnownSpaces;
import apse.app.library.Space;
import apse.app.state.Folders;
import apse.testing.Downloads;
import apse.testing.RoomSite;
import apse.testing.Zips;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoomFolderTest {
    private static final KnownSpace MINSTER = KnownSpaces.named("york-minster").orElseThrow();
    private static final String FOLDER = "york-minster/";
    private static final String ZIP = FOLDER + "york-minster.zip";

    @TempDir
    static Path scratch;

    private static byte[] zip;
    private static byte[] wav;

    @TempDir
    Path home;

    private final RoomSite site = new RoomSite();
    private final List<Progress> progress = new ArrayList<>();
    private RoomServer server = RoomServer.at(site.address());
    private RoomFolder rooms;

    @BeforeAll
    static void makeFiles() throws IOException {
        zip = RoomSite.zip(scratch);
        wav = Files.readAllBytes(Downloads.response(scratch.resolve("room.wav"), 2));
    }

    @BeforeEach
    void makeFolder() {
        rooms = new RoomFolder(new Folders(home, home, home));
    }

    @AfterEach
    void closeSite() {
        site.close();
    }

    @Test
    void theZipNamedAsTheFolderComesFirstAndOnlyOnce() throws IOException {
        site.serve(ZIP, zip);

        Space space = get();

        assertThat(home.resolve("Rooms/york-minster.zip")).hasBinaryContent(zip);
        assertThat(space.best().location().name()).isEqualTo("mill_site10_ortf-48k.wav");
        assertThat(progress.get(0).share()).isPositive().isLessThanOrEqualTo(1);
        assertThat(get()).isEqualTo(space);
        assertThat(site.requests).containsExactly(ZIP);
    }

    @Test
    void aDamagedCopyIsReplaced() throws IOException {
        site.serve(ZIP, zip);
        Downloads.text(rooms.zipOf(MINSTER), "PK");

        get();

        assertThat(rooms.zipOf(MINSTER)).hasBinaryContent(zip);
    }

    @Test
    void anotherZipIsFoundInTheListingAndKeptUnderOurName() throws IOException {
        site.serve(ZIP, "<html>Not found, says a server that answers 200 to all</html>");
        site.serve(FOLDER, links("../", "../other/up.zip", "images/", "The%20Minster%20(UoY)%3F.ZIP"));
        site.serve(FOLDER + "The Minster (UoY)?.ZIP", zip);

        get();

        assertThat(files()).containsExactly(home.resolve("Rooms/york-minster.zip"));
        assertThat(rooms.zipOf(MINSTER)).hasBinaryContent(zip);
    }

    @Test
    void aFolderWithoutAZipIsFetchedFileByFile() throws IOException {
        site.serve(FOLDER, links("?C=N;O=D", "Read%20Me.txt", "examples/", "images/", "stereo/"));
        site.serve(FOLDER + "Read Me.txt", "Measured in May");
        site.serve(FOLDER + "images/", links("../", "nave.jpg"));
        site.serve(FOLDER + "images/nave.jpg", "photo");
        site.serve(FOLDER + "stereo/", links("nave.wav", "nave.sfk"));
        site.serve(FOLDER + "stereo/nave.wav", wav);

        Space space = get();

        assertThat(Attachments.bytes(space.best().location())).isEqualTo(wav);
        assertThat(Attachments.text(space.readMe())).isEqualTo("Measured in May");
        assertThat(space.photo().name()).isEqualTo("nave.jpg");
        assertThat(site.requests).noneMatch(path -> path.contains("examples"));
    }

    @Test
    void aRedirectIsFollowed() throws IOException {
        site.answer(ZIP, exchange -> {
            exchange.getResponseHeaders().add("Location", "../moved.zip");
            exchange.sendResponseHeaders(301, -1);
        });
        site.serve("moved.zip", zip);

        get();

        assertThat(rooms.zipOf(MINSTER)).hasBinaryContent(zip);
    }

    @Test
    void aProxyIsAskedInPlaceOfTheServer() throws IOException {
        try (RoomSite proxy = new RoomSite()) {
            proxy.serve(ZIP, zip);
            server = new RoomServer(
                    URI.create(site.address()), Duration.ofMinutes(1), new Proxy(Proxy.Type.HTTP, proxy.socket()));

            get();

            assertThat(proxy.requests).containsExactly(ZIP);
            assertThat(site.requests).isEmpty();
        }
    }

    @Test
    void namesInTheZipBecomeNoFiles() throws IOException {
        String outside = home.resolve("absolute.wav").toString();
        site.serve(ZIP, zipOf(Map.of("../../up.wav", wav, outside, wav, "..\\back.wav", wav, "a\033[2J\n.wav", wav)));

        assertThat(get().entries()).noneMatch(entry -> entry.title().contains("\033"));
        assertThat(files()).containsExactly(rooms.zipOf(MINSTER));
    }

    @Test
    void noServer() throws IOException {
        site.close();
        assertFails("127.0.0.1 cannot be reached; check your network connection, and any proxy");
    }

    @Test
    void noSuchFolder() throws IOException {
        assertFails("127.0.0.1 does not have it (error 404)");
        assertThat(site.requests).containsExactly(ZIP, FOLDER);
    }

    @Test
    void aServerInTrouble() throws IOException {
        site.answer(ZIP, exchange -> exchange.sendResponseHeaders(503, -1));
        assertFails("127.0.0.1 did not hand it out (error 503)");
    }

    @Test
    void aPageSentAsSuccess() throws IOException {
        Stream.of(ZIP, FOLDER)
                .forEach(path -> site.serve(path, "\r\n\r\n  <html>Suspended" + links("help/", "a.html")));
        assertFails("127.0.0.1 sent a web page in place of the zip; the network may want you to sign in");
    }

    @Test
    void aStallBeforeTheReplyOrWithinIt() throws IOException {
        server = new RoomServer(URI.create(site.address()), Duration.ofSeconds(1), Proxy.NO_PROXY);
        site.serveHalting(ZIP, zip);
        assertFails("127.0.0.1 has sent nothing for 1 s");
        site.neverAnswer(ZIP);
        assertFails("127.0.0.1 has sent nothing for 1 s");
    }

    @Test
    void aReplyThatIsCutOff() throws IOException {
        site.answer(ZIP, exchange -> {
            exchange.sendResponseHeaders(200, zip.length);
            exchange.getResponseBody().write(zip, 0, zip.length / 2);
        });
        assertFails("the connection to 127.0.0.1 broke off before the end");
        site.serve(ZIP, Arrays.copyOf(zip, zip.length / 2));
        assertFails("the zip broke off before its end");
    }

    @Test
    void anAbsurdSize() throws IOException {
        site.answer(ZIP, exchange -> {
            exchange.sendResponseHeaders(200, 900_000_000_000L);
            exchange.getResponseBody().write(zip);
        });
        assertFails("it is larger than 2 GB, which no room needs");
    }

    @Test
    void aReplyOfUnstatedSizeStopsBeforeTheDiskIsFull() {
        site.answer(ZIP, exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write(zip);
            }
        });
        assertThatThrownBy(() -> new Transfer(server, MINSTER, 3_000_000, progress::add)
                        .writeZip(OutputStream.nullOutputStream()))
                .hasMessage("the disk is too full for it; 3 MB are free");
        assertThat(progress).isNotEmpty().allMatch(report -> report.share() == 0);
    }

    @Test
    void aFolderThatCannotBeWrittenIsNotBlamedOnTheNetwork() throws IOException {
        Downloads.text(home.resolve("Rooms"), "in the way");
        assertThatThrownBy(this::get).hasMessageContaining(rooms.zipOf(MINSTER) + ": cannot be written");
        assertThat(site.requests).isEmpty();
    }

    @Test
    void aZipBomb() throws IOException {
        byte[] bomb = zipOf(Map.of("room.wav", wav));
        int directory = new String(bomb, ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(bomb).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, Integer.MAX_VALUE);
        site.serve(ZIP, bomb);
        assertFails("the zip would unpack to far more than any room needs");
        site.serve(
                ZIP,
                zipOf(IntStream.range(0, 10_001).boxed().collect(Collectors.toMap(String::valueOf, n -> new byte[0]))));
        assertFails("the zip holds more than 10000 files, which no room needs");
    }

    @Test
    void aZipWithoutSound() throws IOException {
        site.serve(ZIP, zipOf(Map.of("Read Me.txt", new byte[9])));
        assertFails("it holds no impulse response that Apse can read");
    }

    @Test
    void anInterruptEndsEvenAStalledDownload() throws IOException {
        site.serveHalting(ZIP, zip);

        assertThatThrownBy(() -> rooms.get(
                        MINSTER, server, report -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(files()).isEmpty();
    }

    private Space get() throws IOException {
        return rooms.get(MINSTER, server, progress::add);
    }

    private void assertFails(String cause) throws IOException {
        assertThatThrownBy(this::get)
                .isInstanceOf(IOException.class)
                .hasMessage("York Minster could not be downloaded: " + cause);
        assertThat(files()).isEmpty();
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(home)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    private static String links(String... targets) {
        return Stream.of(targets)
                .map(target -> "<a href=\"" + target + "\">link</a>")
                .collect(Collectors.joining("\n"));
    }

    private static byte[] zipOf(Map<String, byte[]> entries) throws IOException {
        return Files.readAllBytes(Zips.write(scratch.resolve("odd.zip"), UTF_8, entries));
    }
}
