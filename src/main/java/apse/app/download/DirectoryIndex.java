package apse.app.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the page with which a web server lists a folder. Its links give only names; none is followed as it stands. */
final class DirectoryIndex {
    private static final Pattern LINK =
            Pattern.compile("(?i)href\\s{0,9}=\\s{0,9}([\"'])((?:(?!\\1)[^<>]){1,1000}+)\\1");
    /** One step down, and so no way up or out. A folder keeps its slash. */
    private static final Pattern NAME = Pattern.compile("[^./\\\\\\p{Cc}][^/\\\\\\p{Cc}]*/?");
    /** A link that sorts the page, points within it, or has a scheme of its own. */
    private static final Pattern NO_FILE = Pattern.compile("[?#]|^[a-z]+:(?!//)");

    private DirectoryIndex() {}

    /** The files and folders that lie directly in {@code folder}. */
    static List<String> names(String page, URI folder) {
        return LINK.matcher(page)
                .results()
                .map(link -> link.group(2).replace("&amp;", "&").replaceAll("&#(39|x27);", "'"))
                .filter(link -> !NO_FILE.matcher(link).find())
                .flatMap(link -> decoded(link).stream())
                .map(link -> within(folder, link))
                .filter(NAME.asMatchPredicate())
                .distinct()
                .toList();
    }

    /** The address of a name, or of several with slashes between them. */
    static URI resolve(URI folder, String name) {
        return URI.create(
                folder + URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("%2F", "/"));
    }

    private static Optional<String> decoded(String link) {
        try {
            return Optional.of(URLDecoder.decode(link.replace("+", "%2B"), UTF_8));
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    private static String within(URI folder, String link) {
        String origin = folder.getScheme() + "://" + folder.getAuthority();
        for (String start : List.of(origin + folder.getPath(), folder.getPath(), "./")) {
            if (link.regionMatches(true, 0, start, 0, start.length())) {
                return link.substring(start.length());
            }
        }
        return link;
    }
}
