package apse.app.download;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code https_proxy}, {@code http_proxy} and {@code no_proxy}, which Java itself ignores. */
final class ProxyVariables {
    private static final Pattern HOST_AND_PORT =
            Pattern.compile("(?:http://)?(?:.*@)?([\\w.-]+|\\[[\\p{XDigit}:]+])(?::(\\d{1,5}))?/?");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d+){3}|\\[::1]");
    private static final Pattern COMMA = Pattern.compile("[,\\s]+");
    private static final int USUAL_PORT = 80;
    static final int LAST_PORT = 65_535;

    private ProxyVariables() {}

    static Optional<Proxy> toReach(URI server, Map<String, String> environment) {
        String host = server.getHost().toLowerCase(Locale.ROOT);
        boolean direct = LOOPBACK.matcher(host).matches()
                || COMMA.splitAsStream(variable("no_proxy", environment))
                        .map(domain -> domain.replaceFirst("^\\*?\\.", ""))
                        .anyMatch(domain -> domain.equals("*") || host.equals(domain) || host.endsWith("." + domain));
        Matcher proxy = HOST_AND_PORT.matcher(variable(server.getScheme() + "_proxy", environment));
        if (direct || !proxy.matches()) {
            return Optional.empty();
        }
        int port = proxy.group(2) == null ? USUAL_PORT : Integer.parseInt(proxy.group(2));
        return port > LAST_PORT
                ? Optional.empty()
                : Optional.of(new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.group(1), port)));
    }

    private static String variable(String name, Map<String, String> environment) {
        String inCapitals = environment.getOrDefault(name.toUpperCase(Locale.ROOT), "");
        return environment.getOrDefault(name, inCapitals).strip().toLowerCase(Locale.ROOT);
    }
}
