package apse.audiofile;

import apse.audiofile.decode.ByteSource;
import apse.audiofile.decode.ZipArchive;
import apse.audiofile.pcm.Wav;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Opens audio in any supported format, in a file or inside a zip. Every failure is an {@link AudioFileException}. */
public final class AudioFiles {
    /** Samples reserved on a header's word alone (1 MB); more is reserved only as samples really arrive. */
    private static final int FIRST_RESERVE = 1 << 18;

    private static final int GROWTH = 4;
    private static final int COPY_BYTES = 1 << 16;
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** Where only decoding tells a file's length, a longer one than this is estimated. */
    private static final double MEASURED_SECONDS = 120;

    private AudioFiles() {}

    /** Reads the header, and leaves the samples to be streamed. */
    public static AudioReader open(AudioLocation location) throws AudioFileException {
        return open(location, Double.POSITIVE_INFINITY);
    }

    private static AudioReader open(AudioLocation location, double enoughSeconds) throws AudioFileException {
        ByteSource source = source(location);
        try {
            return new AudioReader(location, source, enoughSeconds);
        } catch (IOException | RuntimeException problem) {
            source.close();
            throw failure(location, problem);
        }
    }

    /** As {@link Wav#broadcastFields}. */
    static byte[] broadcastFields(AudioLocation location, int count) throws AudioFileException {
        try (ByteSource source = source(location)) {
            return Wav.broadcastFields(source, count);
        } catch (IOException | RuntimeException problem) {
            throw failure(location, problem);
        }
    }

    /** Reads the header alone. */
    public static AudioInfo info(AudioLocation location) throws AudioFileException {
        try (AudioReader reader = open(location, MEASURED_SECONDS)) {
            return reader.info();
        }
    }

    /** Reads the whole file; throws {@link TooLongException}, before decoding, if it lasts over {@code maxSeconds}. */
    public static AudioClip read(AudioLocation location, double maxSeconds) throws AudioFileException {
        try (AudioReader reader = open(location, maxSeconds)) {
            AudioInfo info = reader.info();
            if (info.seconds() > maxSeconds) {
                throw new TooLongException(location, info.seconds(), maxSeconds);
            }
            double bytes = (double) info.frames() * info.channels() * Float.BYTES;
            if (info.frames() >= LONGEST_ARRAY || bytes > Runtime.getRuntime().maxMemory() / 2.0) {
                throw tooLarge(location);
            }
            float[][] channels = readAll(reader);
            return new AudioClip(channels, info.rate(), info.withFrames(channels[0].length), reader.warnings());
        } catch (OutOfMemoryError full) {
            throw tooLarge(location);
        }
    }

    /** The first {@code count} bytes of any file, audio or not; fewer if it is shorter. */
    public static byte[] bytes(AudioLocation location, int count) throws AudioFileException {
        try (ByteSource source = source(location)) {
            return source.readUpTo(count);
        } catch (IOException | RuntimeException problem) {
            throw failure(location, problem);
        }
    }

    /** Writes the bytes of any file, audio or not, to {@code out}. */
    public static void copy(AudioLocation location, OutputStream out) throws IOException {
        try (ByteSource source = source(location)) {
            for (byte[] part = source.readUpTo(COPY_BYTES); part.length > 0; part = source.readUpTo(COPY_BYTES)) {
                out.write(part);
            }
        }
    }

    /** Every file in the same folder, audio or not, this one included, sorted by name. */
    public static List<AudioLocation> siblings(AudioLocation location) throws AudioFileException {
        String entry = location.entry();
        if (entry != null) {
            String folder = entry.substring(0, entry.lastIndexOf('/') + 1);
            return withZipEntries(
                    location.file(),
                    all -> all.stream()
                            .filter(other -> (folder + other.name()).equals(other.entry()))
                            .toList());
        }
        try (Stream<Path> files = Files.list(location.file().resolveSibling(""))) {
            return files.filter(Files::isRegularFile)
                    .sorted()
                    .map(AudioLocation::of)
                    .toList();
        } catch (IOException | UncheckedIOException problem) {
            throw failure(location, problem);
        }
    }

    /**
     * Hands every file in a zip, sorted by name, to {@code work}. Nothing is unpacked. The zip stays open meanwhile, so
     * that opening its entries does not read its directory again each time.
     */
    public static <T> T withZipEntries(Path zip, Function<List<AudioLocation>, T> work) throws AudioFileException {
        try (ZipArchive archive = ZipArchive.open(zip)) {
            return work.apply(archive.names().stream()
                    .map(name -> new AudioLocation(zip, name))
                    .toList());
        } catch (IOException problem) {
            throw failure(AudioLocation.of(zip), problem);
        }
    }

    /** Third-party decoders meet damage with unchecked exceptions, so those count as bad input too. */
    static AudioFileException failure(AudioLocation location, Exception problem) {
        if (problem instanceof AudioFileException ready) {
            return ready;
        } else if (problem instanceof UncheckedIOException && problem.getCause() instanceof IOException wrapped) {
            return failure(location, wrapped);
        }
        AudioFileException failure;
        if (problem instanceof NoSuchFileException) {
            Path file = location.file().toAbsolutePath();
            Path place = location.entry() == null ? file.getParent() : file;
            failure = new MissingFileException(location, "not found in " + place);
        } else if (problem instanceof IOException io) {
            failure = new AudioFileException(location, FileProblems.cause(io));
        } else {
            failure = new AudioFileException(location, "the file is damaged and cannot be decoded");
        }
        failure.initCause(problem);
        return failure;
    }

    private static ByteSource source(AudioLocation location) throws AudioFileException {
        try {
            // Opening a named pipe would block for ever.
            BasicFileAttributes attributes = Files.readAttributes(location.file(), BasicFileAttributes.class);
            if (!attributes.isRegularFile()) {
                throw new NotAudioException(
                        location, attributes.isDirectory() ? "it is a folder" : "not an ordinary file");
            }
            String entry = location.entry();
            return entry == null ? ByteSource.of(location.file()) : ByteSource.of(location.file(), entry);
        } catch (IOException | RuntimeException problem) {
            throw failure(location, problem);
        }
    }

    private static float[][] readAll(AudioReader reader) throws AudioFileException {
        float[][] channels = new float[reader.info().channels()][0];
        long stated = reader.info().frames();
        int filled = 0;
        for (long room = FIRST_RESERVE / channels.length;
                filled == channels[0].length && filled < stated;
                room *= GROWTH) {
            resize(channels, (int) Math.min(room, stated));
            filled += reader.read(channels, filled, channels[0].length - filled);
        }
        // Meeting the end completes the warnings and the zip's checksum.
        reader.read(channels, filled, 1);
        if (filled < channels[0].length) {
            resize(channels, filled);
        }
        return channels;
    }

    private static void resize(float[][] channels, int frames) {
        Arrays.setAll(channels, channel -> Arrays.copyOf(channels[channel], frames));
    }

    private static AudioFileException tooLarge(AudioLocation location) {
        return new AudioFileException(location, "its samples do not fit in the memory that Java was given");
    }
}
