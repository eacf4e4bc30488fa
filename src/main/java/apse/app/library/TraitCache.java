package apse.app.library;

import apse.app.store.WholeFile;
import apse.audiofile.AudioLocation;
import apse.audiofile.FileProblems;
import apse.log.Log;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * The traits that have been measured, and the file that remembers them. All of it can be measured again, so a file that
 * is damaged or of another version is simply replaced; gzip's checksum shows the damage. Any thread may call {@link
 * #get}, and only one the rest.
 */
final class TraitCache {
    /** The version must rise when the layout changes, and also when {@link TraitMeter} measures otherwise. */
    private static final String FORMAT = "apse-library-analysis 1";

    /** Up to this many, files that are no longer listed are kept: their disk may only be unplugged. */
    private static final int MOST_FILES = 50_000;

    /** What shows that a file, or the zip around it, has changed. */
    record Stamp(long bytes, long modifiedMillis) {
        static Stamp of(Path file) throws IOException {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stamp(attributes.size(), attributes.lastModifiedTime().toMillis());
        }
    }

    private record Measured(Stamp stamp, Traits traits) {}

    private final Path file;
    private final Map<AudioLocation, Measured> measured = new ConcurrentHashMap<>();
    private boolean loaded;
    private boolean unsaved;

    TraitCache(Path file) {
        this.file = file;
    }

    Optional<Traits> get(AudioLocation location) {
        return Optional.ofNullable(measured.get(location)).map(Measured::traits);
    }

    /** Whether the traits of the file as it is now are known. Those of an earlier state are forgotten. */
    boolean confirm(AudioLocation location, Stamp now) {
        return measured.computeIfPresent(location, (same, old) -> old.stamp().equals(now) ? old : null) != null;
    }

    void put(AudioLocation location, Stamp stamp, Traits traits) {
        measured.put(location, new Measured(stamp, traits));
        unsaved = true;
    }

    /** Only the first call reads the file. */
    void load() {
        if (!loaded && Files.isRegularFile(file)) {
            try (InputStream bytes = Files.newInputStream(file);
                    DataInputStream in = new DataInputStream(new BufferedInputStream(new GZIPInputStream(bytes)))) {
                measured.putAll(read(in));
            } catch (IOException | InvalidPathException unusable) {
                Log.info(
                        FileProblems.printable(file + " cannot be used, so the library is analysed anew: " + unusable));
            }
        }
        loaded = true;
    }

    private static Map<AudioLocation, Measured> read(DataInputStream in) throws IOException {
        if (!in.readUTF().equals(FORMAT)) {
            throw new IOException("it has another format");
        }
        Map<AudioLocation, Measured> read = new HashMap<>();
        // Meeting the end checks the checksum.
        while (in.read() >= 0) {
            Path path = Path.of(in.readUTF());
            String entry = in.readUTF();
            read.put(
                    new AudioLocation(path, entry.isEmpty() ? null : entry),
                    new Measured(
                            new Stamp(in.readLong(), in.readLong()),
                            new Traits(in.readDouble(), in.readBoolean(), in.readDouble(), in.readUTF())));
        }
        return read;
    }

    /** A failure costs only the time to measure again at the next start, so it goes no further than the log. */
    void save(Collection<AudioLocation> listed) {
        if (!unsaved) {
            return;
        }
        unsaved = false;
        if (measured.size() > MOST_FILES) {
            measured.keySet().retainAll(Set.copyOf(listed));
        }
        try {
            WholeFile.writeInOwnFolder(file, this::write);
        } catch (IOException failure) {
            Log.warning(String.valueOf(failure.getMessage()));
        }
    }

    private void write(Path draft) throws IOException {
        try (OutputStream bytes = Files.newOutputStream(draft);
                DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
            out.writeUTF(FORMAT);
            for (Map.Entry<AudioLocation, Measured> one : measured.entrySet()) {
                Stamp stamp = one.getValue().stamp();
                Traits traits = one.getValue().traits();
                out.writeBoolean(true); // Another follows.
                out.writeUTF(one.getKey().file().toString());
                out.writeUTF(Objects.toString(one.getKey().entry(), ""));
                out.writeLong(stamp.bytes());
                out.writeLong(stamp.modifiedMillis());
                out.writeDouble(traits.seconds());
                out.writeBoolean(traits.decays());
                out.writeDouble(traits.brightnessDb());
                out.writeUTF(traits.tail());
            }
        }
    }
}
