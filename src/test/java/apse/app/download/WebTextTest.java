package apse.app.download;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import apse.app.library.KnownSpaces;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Addresses, listings, proxy settings and Read Me files, as text. Nothing here connects. */
class WebTextTest {
    private static final URI FOLDER = URI.create("https://rooms.example/IRs/hall/");

    @Test
    void aListingGivesWhatLiesInItsFolderHoweverTheServerWritesIt() {
        String page = """
                <a href="Read%20Me.txt">a</a> <A HREF="/irs/Hall/b-format/">b</A> <a class=f href='./a+b &amp; c.zip'>c</a>
                <a href="https://rooms.example/IRs/hall/Terry's.zip">d</a> <a href="Read%20Me.txt">again</a>
                """;
        assertThat(DirectoryIndex.names(page, FOLDER))
                .containsExactly("Read Me.txt", "b-format/", "a+b & c.zip", "Terry's.zip");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../a.zip",
                "%2E%2E%2Fa.zip",
                "..%5Ca.zip",
                "/IRs/",
                "/IRs/hall/../a.zip",
                "//other.example/a.zip",
                "https://other.example/IRs/hall/a.zip",
                "file:a.zip",
                "a%0A.zip",
                "%zz.zip",
                "?C=N;O=D"
            })
    void aLinkThatLeadsElsewhereGivesNoName(String link) {
        assertThat(DirectoryIndex.names("<a href=\"" + link + "\">", FOLDER)).isEmpty();
    }

    @Test
    void aFolderWithSpacesHasAProperAddress() {
        assertThat(RoomServer.at("https://rooms.example/my IRs")
                        .folderOf(KnownSpaces.named("live-room-physics-and-electronic-engineering-buildings")
                                .orElseThrow()))
                .hasToString("https://rooms.example/my%20IRs/"
                        + "Live%20Room%20%28Physics%20and%20Electronic%20Engineering%20Buildings%29/");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "rooms.example",
                "file:///tmp",
                "http://",
                "http://a.example/?b",
                "http://a.example:99999",
                "http://a:b@c.example",
                "http://["
            })
    void onlyAFolderOnTheWebIsAServer(String address) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RoomServer.at(address))
                .withMessageContaining("is not the web address of a folder");
    }

    @Test
    void theEnvironmentNamesTheProxyAndWhoGoesWithout() {
        String proxy = "http://proxy.example:3128/";
        assertThat(ProxyVariables.toReach(FOLDER, Map.of("HTTPS_PROXY", proxy, "no_proxy", "ooms.example")))
                .contains(new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved("proxy.example", 3128)));
        assertThat(ProxyVariables.toReach(FOLDER, Map.of("http_proxy", proxy))).isEmpty();
        assertThat(ProxyVariables.toReach(FOLDER, Map.of("https_proxy", proxy, "no_proxy", "a, .example")))
                .isEmpty();
        assertThat(ProxyVariables.toReach(URI.create("https://127.0.0.1/"), Map.of("https_proxy", proxy)))
                .isEmpty();
    }

    @Test
    void theReadMeGivesCreditAndLicence() {
        assertThat(
                        Credit.in(
                                "Format: wav\nAttribution:\n\n  The parish choir\nRecorded by its organist\nLicense: CC BY-NC 3.0\n"))
                .isEqualTo(new Credit(
                        "Open AIR, University of York; The parish choir; Recorded by its organist", "CC BY-NC 3.0"));
    }

    @Test
    void noLicenceIsClaimedThatTheReadMeDoesNotName() {
        Credit credit = Credit.in("Rate: 48 kHz\nSource: a balloon");
        assertThat(credit.credit()).isEqualTo("Open AIR, University of York");
        assertThat(credit.licence()).startsWith("none is named");
    }
}
