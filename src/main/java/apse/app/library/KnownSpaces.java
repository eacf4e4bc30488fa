package apse.app.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import apse.audiofile.AudioLocation;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Open AIR's spaces, and how to know them by the names of their folders and files. It needs no network. */
public final class KnownSpaces {
    private static final Pattern SLUG = Pattern.compile("[a-z0-9]+([-_][a-z0-9]+)+");
    private static final Pattern SLUG_WORD = Pattern.compile("[-_]");
    private static final Pattern COLUMN = Pattern.compile(" \\|( |$)");

    private record FileStart(Pattern pattern, KnownSpace space) {}

    private static final Map<String, KnownSpace> BY_KEY = new LinkedHashMap<>();
    private static final List<FileStart> FILES = new ArrayList<>();

    static {
        try (InputStream table = requireNonNull(KnownSpaces.class.getResourceAsStream("open-air.txt"))) {
            new String(table.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .forEach(line -> add(COLUMN.split(line, -1)));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private KnownSpaces() {}

    /** In the order of their titles. */
    public static List<KnownSpace> all() {
        return List.copyOf(BY_KEY.values());
    }

    /** The space of this folder or {@linkplain KnownSpace#key key}, whatever its case and punctuation. */
    public static Optional<KnownSpace> named(String folder) {
        return Optional.ofNullable(BY_KEY.get(KnownSpace.keyOf(folder)));
    }

    /** The space that a file is from: by the nearest known folder or zip around it, or else by its own name. */
    public static Optional<KnownSpace> of(AudioLocation file) {
        return around(file).or(() -> withFile(file.name()));
    }

    static Optional<KnownSpace> around(AudioLocation file) {
        return ScannedFile.foldersAround(file).stream()
                .flatMap(folder -> named(folder).stream())
                .reduce((outer, inner) -> inner);
    }

    static Optional<String> ofFile(String name) {
        return withFile(name).map(KnownSpace::title);
    }

    /** A download is named in the manner of a web address: "gill-heads-mine". */
    static Optional<String> ofDownload(String folder) {
        return named(folder).map(KnownSpace::title).or(() -> inWords(folder));
    }

    static Optional<KnownSpace> withFile(String name) {
        return FILES.stream()
                .filter(start -> start.pattern().matcher(name).lookingAt())
                .map(FileStart::space)
                .findFirst();
    }

    private static Optional<String> inWords(String folder) {
        if (!SLUG.matcher(folder).matches()) {
            return Optional.empty();
        }
        return Optional.of(SLUG_WORD
                .splitAsStream(folder)
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(joining(" ")));
    }

    private static void add(String[] columns) {
        RoomKind kind = RoomKind.valueOf(columns[3].toUpperCase(Locale.ROOT));
        int megabytes = columns[4].isEmpty() ? 0 : Integer.parseInt(columns[4]);
        KnownSpace space = new KnownSpace(columns[0], columns[1], columns[2], kind, megabytes);
        BY_KEY.put(space.key(), space);
        if (!columns[5].isEmpty()) {
            FILES.add(new FileStart(Pattern.compile(columns[5], Pattern.CASE_INSENSITIVE), space));
        }
    }
}
