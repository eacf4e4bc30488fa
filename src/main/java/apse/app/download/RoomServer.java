package apse.app.download;

import apse.app.library.KnownSpace;
import apse.audiofile.FileProblems;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;

/** Open AIR's folder of spaces on the web, or a copy of it. Making one touches no network. */
public final class RoomServer {
    /** Names a copy to use in place of York's own. */
    public static final String VARIABLE = "APSE_ROOMS_FROM";

    private static final String YORK = "https://webfiles.york.ac.uk/OPENAIR/IRs/";
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final URI root;
    private final Duration patience;
    private final Function<URI, ProxySelector> proxy;

    RoomServer(URI root, Duration patience, Function<URI, ProxySelector> proxy) {
        this.root = root;
        this.patience = patience;
        this.proxy = proxy;
    }

    public static String usualAddress() {
        String named = Objects.requireNonNullElse(System.getenv(VARIABLE), "");
        return named.isBlank() ? YORK : named;
    }

    /** Throws an {@link IllegalArgumentException}, with a message fit to show, if this is no folder on the web. */
    public static RoomServer at(String address) {
        String complaint = "'" + FileProblems.printable(address)
                + "' is not the web address of a folder, starting with https:// or http://";
        try {
            URI root = new URI(address.strip().replace(" ", "%20").replaceFirst("/*$", "/"));
            if (!String.valueOf(root.getScheme()).matches("https?")
                    || root.getHost() == null
                    || root.getPort() > SystemProxy.LAST_PORT
                    || root.getUserInfo() != null
                    || root.getQuery() != null
                    || root.getFragment() != null) {
                throw new IllegalArgumentException(complaint);
            }
            return new RoomServer(root, PATIENCE, SystemProxy::toReach);
        } catch (URISyntaxException malformed) {
            throw new IllegalArgumentException(complaint, malformed);
        }
    }

    public URI folderOf(KnownSpace space) {
        return Listing.resolve(root, space.folder() + "/");
    }

    Duration patience() {
        return patience;
    }

    HttpClient newClient() {
        return HttpClient.newBuilder()
                // HTTP/2 would read megabytes ahead, and gains nothing for one file.
                .version(HttpClient.Version.HTTP_1_1)
                .followRedirects(HttpClient.Redirect.NORMAL)
                .proxy(proxy.apply(root))
                .connectTimeout(patience)
                .build();
    }
}
