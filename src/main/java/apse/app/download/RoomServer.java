package apse.app.download;

import apse.app.library.KnownSpace;
import apse.audiofile.FileProblems;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Open AIR's folder of spaces on the web, or a copy of it. Making one touches no network. */
public final class RoomServer {
    /** Names a copy to use in place of York's own. */
    public static final String VARIABLE = "APSE_ROOMS_FROM";

    private static final String YORK = "https://webfiles.york.ac.uk/OPENAIR/IRs/";
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final URI root;
    private final Duration patience;
    private final @Nullable Proxy proxy;

    /** Without a {@code proxy}, the desktop's settings decide. */
    RoomServer(URI root, Duration patience, @Nullable Proxy proxy) {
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
                    || root.getPort() > ProxyVariables.LAST_PORT
                    || root.getUserInfo() != null
                    || root.getQuery() != null
                    || root.getFragment() != null) {
                throw new IllegalArgumentException(complaint);
            }
            // Java reads this once, when it first looks for a proxy.
            System.getProperties().putIfAbsent("java.net.useSystemProxies", "true");
            return new RoomServer(
                    root,
                    PATIENCE,
                    ProxyVariables.toReach(root, System.getenv()).orElse(null));
        } catch (URISyntaxException malformed) {
            throw new IllegalArgumentException(complaint, malformed);
        }
    }

    public URI folderOf(KnownSpace space) {
        return DirectoryIndex.resolve(root, space.folder() + "/");
    }

    /** Not yet sent. It gives up whenever nothing has come for as long as this server's patience. */
    HttpURLConnection request(URI address) throws IOException {
        URL url = address.toURL();
        HttpURLConnection request =
                (HttpURLConnection) (proxy == null ? url.openConnection() : url.openConnection(proxy));
        request.setConnectTimeout((int) patience.toMillis());
        request.setReadTimeout((int) patience.toMillis());
        request.setRequestProperty("Accept", "*/*");
        request.setRequestProperty("User-Agent", "Apse");
        return request;
    }
}
