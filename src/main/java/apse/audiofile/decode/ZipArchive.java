package apse.audiofile.decode;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/**
 * A zip, read in place. Entry names are only ever keys, never paths, so a hostile one can reach nothing. An entry that
 * cannot be read spoils no other.
 */
public final class ZipArchive implements Closeable {
    private static final Set<Integer> METHODS = Stream.of(
                    ZipMethod.STORED, ZipMethod.DEFLATED, ZipMethod.ENHANCED_DEFLATED, ZipMethod.BZIP2)
            .map(ZipMethod::getCode)
            .collect(Collectors.toUnmodifiableSet());

    /**
     * Shared while it is open, so that a scan reads the directory once and not for each entry. Never between threads,
     * as interrupting one closes the file.
     */
    private static final ThreadLocal<WeakReference<ZipArchive>> LAST =
            ThreadLocal.withInitial(() -> new WeakReference<>(null));

    private record Version(Path file, long size, FileTime changed) {}

    private final Version version;
    private final FileChannel channel;
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> entries = new TreeMap<>();
    private final AtomicInteger users = new AtomicInteger(1);

    private ZipArchive(Version version, FileChannel channel) throws IOException {
        this.version = version;
        this.channel = channel;
        zip = ZipFile.builder()
                .setSeekableByteChannel(channel)
                .setIgnoreLocalFileHeader(true)
                .get();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            String name = name(entry);
            if (!name.isEmpty() && !name.endsWith("/")) {
                entries.put(name, entry);
            }
        }
    }

    public static ZipArchive open(Path file) throws IOException {
        Version version = new Version(file, Files.size(file), Files.getLastModifiedTime(file));
        ZipArchive last = LAST.get().get();
        if (last != null
                && last.version.equals(version)
                && last.channel.isOpen()
                && last.users.updateAndGet(count -> count == 0 ? 0 : count + 1) > 0) {
            return last;
        }
        FileChannel channel = FileChannel.open(file);
        try {
            ZipArchive archive = new ZipArchive(version, channel);
            LAST.set(new WeakReference<>(archive));
            return archive;
        } catch (IOException | RuntimeException problem) {
            channel.close();
            throw failure(problem, "no end header");
        }
    }

    /** The files, sorted, with forward slashes. */
    public List<String> names() throws ZipException {
        return List.copyOf(entries.keySet());
    }

    ZipArchiveEntry entry(String name) throws IOException {
        ZipArchiveEntry entry = entries.get(name);
        if (entry == null) {
            throw new NoSuchFileException(name);
        } else if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw new ZipException("encrypted");
        } else if (!METHODS.contains(entry.getMethod())) {
            throw new ZipException("unknown compression method");
        }
        return entry;
    }

    InputStream stream(ZipArchiveEntry entry) throws IOException {
        try {
            return zip.getInputStream(entry);
        } catch (IOException | RuntimeException problem) {
            throw failure(problem, "bad entry");
        }
    }

    @Override
    public void close() throws IOException {
        if (users.decrementAndGet() == 0) {
            zip.close();
        }
    }

    /** The library reports damage with all kinds of exceptions. */
    static IOException failure(Exception problem, String damage) {
        IOException failure =
                Thread.currentThread().isInterrupted() ? new InterruptedIOException() : new ZipException(damage);
        failure.addSuppressed(problem);
        return failure;
    }

    /** Unmarked names should be CP437, but macOS and Linux write UTF-8, which CP437 text hardly ever passes for. */
    private static String name(ZipArchiveEntry entry) {
        String name;
        try {
            name = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(entry.getRawName()))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            name = new String(entry.getRawName(), Charset.forName("IBM437"));
        }
        return name.replace('\\', '/');
    }
}
