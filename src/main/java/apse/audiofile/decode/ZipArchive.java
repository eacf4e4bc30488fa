package apse.audiofile.decode;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip, read in place. Entry names are only ever keys, never paths, so a hostile one can reach nothing. */
public final class ZipArchive implements Closeable {
    private final ZipFile zip;

    private ZipArchive(ZipFile zip) {
        this.zip = zip;
    }

    public static ZipArchive open(Path file) throws IOException {
        // ZipFile takes the path as text, which loses a name that is not in the system's encoding.
        if (Files.exists(file) && !file.toFile().exists()) {
            throw new IOException("its path is not in this system's character encoding; rename it");
        }
        // Unmarked names should be CP437, but macOS and Linux write UTF-8, which CP437 text hardly ever passes for.
        try {
            return open(file, StandardCharsets.UTF_8);
        } catch (ZipException notUtf8) {
            return open(file, Charset.forName("IBM437"));
        }
    }

    private static ZipArchive open(Path file, Charset unmarkedNames) throws IOException {
        return new ZipArchive(new ZipFile(file.toFile(), unmarkedNames));
    }

    /** The files, sorted, with forward slashes. */
    public List<String> names() throws ZipException {
        try {
            return zip.stream()
                    .map(ZipArchive::name)
                    .filter(name -> !name.isEmpty() && !name.endsWith("/"))
                    .distinct()
                    .sorted()
                    .toList();
        } catch (IllegalArgumentException undecodable) {
            throw new ZipException("its directory holds text that cannot be decoded");
        }
    }

    ZipEntry entry(String name) throws NoSuchFileException {
        for (String spelling : List.of(name, name.replace('/', '\\'))) {
            ZipEntry exact = zip.getEntry(spelling);
            if (exact != null) {
                return exact;
            }
        }
        return zip.stream()
                .filter(entry -> name(entry).equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchFileException(name));
    }

    InputStream stream(ZipEntry entry) throws IOException {
        return zip.getInputStream(entry);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private static String name(ZipEntry entry) {
        return entry.getName().replace('\\', '/');
    }
}
